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

/**
 * Go to a page of the app. It changes page as Back and Forward do, so the visit goes on.
 * @param {string} address
 */
export function followLink(address) {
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
