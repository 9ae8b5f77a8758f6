// The facts that the server has sent, and those that are still wanted. They are kept on the window,
// because a step reads them in one component, and asking.js fetches them in another.

/** @import {Settings} from "../live/types.js" */
/** @import {Facts, Served} from "./types.js" */

export const WANTED = "interaction-lab-wanted";
export const SERVED = "interaction-lab-served";

/**
 * Facts are named by the query string of the settings that they are for.
 * @returns {{known: Map<string, Facts>, wanted: string[]}}
 */
export function servedStore() {
  if (!Reflect.has(window, SERVED)) Reflect.set(window, SERVED, { known: new Map(), wanted: [] });
  return Reflect.get(window, SERVED);
}

/**
 * The facts at some settings, if they have come. Those at every position of the slider are asked
 * for too, so that a drag does not have to wait.
 * @param {Served} source
 * @param {Settings} settings
 */
export function servedFacts({ slider, defaults, first }, settings) {
  /** @type {(values: Settings) => string} */
  const queryOf = (values) =>
    Object.keys(defaults)
      .map((name) => `${name}=${values[name]}`)
      .join("&");
  const store = servedStore();
  store.known.set(queryOf(defaults), first);
  store.wanted = [queryOf(settings)];
  for (let value = slider.minimum; value <= slider.maximum; value += slider.step) {
    store.wanted.push(queryOf({ ...settings, [slider.name]: value }));
  }
  dispatchEvent(new Event(WANTED));
  return store.known.get(queryOf(settings));
}
