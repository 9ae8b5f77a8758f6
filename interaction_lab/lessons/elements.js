// Making the elements of a lesson or of the course's map.

/**
 * Add an element with plain text to a parent.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {string} className
 * @param {string} text
 */
export function added(parent, tag, className = "", text = "") {
  const element = document.createElement(tag);
  Object.assign(element, { className, textContent: text });
  return parent.appendChild(element);
}

const PATIENCE_MS = 3000;
export const traffic = {
  /** Whether the server has yet to answer a report. A component that sends any replaces this. */
  isAwaited: () => false,
  isLeaving: false,
};

/**
 * Wait until the server has answered everything, and say whether it did so in time. Streamlit fails
 * if a reply for one page arrives on the next, and can drop a click that is sent in between.
 */
export async function serverIsQuiet() {
  const start = Date.now();
  const isBusy = () =>
    traffic.isAwaited() || !document.querySelector("[data-test-script-state=notRunning]");
  traffic.isLeaving = true;
  while (isBusy() && Date.now() - start < PATIENCE_MS) {
    await new Promise((resume) => setTimeout(resume, 30));
  }
  traffic.isLeaving = false;
  return !isBusy();
}

/**
 * Go to a page of the app. It changes page as Back and Forward do, so the visit goes on. If the
 * server is too slow for that, the browser loads the page afresh.
 * @param {string} address
 */
export async function followLink(address) {
  if (traffic.isLeaving) return;
  if (!(await serverIsQuiet())) {
    location.assign(`./${address}`);
    return;
  }
  history.pushState({}, "", `./${address}`);
  dispatchEvent(new PopStateEvent("popstate"));
  document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
}

/**
 * Add a link to a page of the app.
 * @param {Element} parent
 * @param {{label: string, address: string}} link
 * @param {string} className
 */
export function addedLink(parent, { label, address }, className = "") {
  const link = Object.assign(added(parent, "a", className, label), { href: `./${address}` });
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    followLink(address);
  });
  return link;
}
