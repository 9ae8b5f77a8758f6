// A component that draws nothing, and fetches the facts that a step wants. It asks for one set at a
// time, so that a change of settings never waits behind more than one slow answer.
import { SERVED, servedStore, WANTED } from "./served.js";

/** @type {WeakMap<object, {asked: string, ask: () => void}>} */
const ASKERS = new WeakMap();

/** @param {Component<{query: string, facts: import("./types.js").Facts | null}>} component */
export default function ({ parentElement, data, setStateValue }) {
  const store = servedStore();
  const last = ASKERS.get(parentElement);
  if (last) removeEventListener(WANTED, last.ask);
  if (data.facts) store.known.set(data.query, data.facts);
  const asker = {
    asked: last?.asked ?? "",
    ask() {
      const next = store.wanted.find((query) => !store.known.has(query));
      if (!next || (asker.asked && !store.known.has(asker.asked))) return;
      asker.asked = next;
      setStateValue("query", next);
    },
  };
  ASKERS.set(parentElement, asker);
  addEventListener(WANTED, asker.ask);
  dispatchEvent(new Event(SERVED));
  asker.ask();
  return () => removeEventListener(WANTED, asker.ask);
}
