// The window that slides fill. It is a modal dialog, so the page under it takes no key or click.

const FORWARD_KEYS = ["ArrowRight", "ArrowDown", "PageDown", " "];
const BACKWARD_KEYS = ["ArrowLeft", "ArrowUp", "PageUp", "Shift+ "];

/**
 * The direction in which a key moves through the slides: 1, -1, or 0 for neither.
 * @param {string} key
 */
export function directionOf(key) {
  return Number(FORWARD_KEYS.includes(key)) - Number(BACKWARD_KEYS.includes(key));
}

/**
 * Open the dialog, and send it the keys until `signal` is aborted. F fills the screen.
 *
 * A clicker must work after a ring has been dragged, so a ring keeps only the up and down arrows.
 * @param {HTMLDialogElement} dialog
 * @param {(key: string) => boolean} press Does what a key does, and says whether it did anything.
 * @param {AbortSignal} signal
 */
export function fillWindow(dialog, press, signal) {
  Object.assign(dialog, { className: "deck", ariaLabel: "Slides", tabIndex: -1 });
  dialog.oncancel = (event) => event.preventDefault();
  dialog.showModal();
  dialog.focus();
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (!dialog.isConnected || event.altKey || event.ctrlKey || event.metaKey) return;
    const target = /** @type {Element} */ (event.composedPath()[0]);
    if (/^Arrow(Up|Down)$/.test(event.key) && target.matches("[role=slider], input")) return;
    if (event.key === "Enter" && target.matches("button, a")) return;
    let key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (key === " " && event.shiftKey) key = "Shift+ ";
    if (key === "f") {
      if (document.fullscreenElement) document.exitFullscreen();
      else document.documentElement.requestFullscreen?.();
    } else if (press(key)) {
      event.preventDefault();
    }
    event.stopImmediatePropagation(); // Streamlit has its own uses for R and C
  };
  addEventListener("keydown", onKey, { capture: true, signal });
  // Some browsers press a focused button when the space bar comes up.
  addEventListener("keyup", (event) => event.key === " " && event.preventDefault(), { signal });
  // An element that fills the screen goes over any dialog that is already open.
  const raise = () => {
    dialog.close();
    dialog.showModal();
    dialog.focus();
  };
  document.addEventListener("fullscreenchange", raise, { signal });
}
