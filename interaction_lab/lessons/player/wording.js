// Live text: choosing a wording by its condition, and filling in its numbers.
// steps.py explains the markup and the conditions.
import { formatNumber, formatShort } from "../live/numbers.js";

/** @import {Facts} from "./types.js" */

const VALUE = /<(\|?)(\w+)\|?(?:\*(\d+))?(:g)?>/g;

/**
 * @param {string} name
 * @param {Facts} facts
 */
function fact(name, facts) {
  if (!(name in facts)) throw new Error(`The lesson has no quantity called ${name}.`);
  return facts[name];
}

/**
 * @param {string} condition
 * @param {Facts} facts
 */
export function holds(condition, facts) {
  return condition.split(" and ").every((clause) => {
    if (!clause) return true;
    const [name, comparison, other] = clause.split(" ");
    const value = fact(name, facts);
    if (typeof value !== "number") return comparison === "=" && String(value ?? "none") === other;
    return Math.sign(value - Number(other)) === "<=>".indexOf(comparison) - 1;
  });
}

/**
 * Whether some text has a value to fill in.
 * @param {string} text
 */
export function hasValue(text) {
  return text.search(VALUE) >= 0;
}

/**
 * Text with each value filled in.
 * @param {string} text
 * @param {Facts} facts
 */
export function filledIn(text, facts) {
  return text.replace(VALUE, (_, unsigned, name, times, short) => {
    const value = fact(name, facts);
    if (typeof value !== "number") return String(value ?? "undefined");
    const scaled = (unsigned ? Math.abs(value) : value) * Number(times ?? 1);
    return short ? formatShort(scaled) : formatNumber(scaled);
  });
}

/**
 * A drawing's HTML with its gaps filled in. `{name}` is a fact itself, and `{name 0 20}` is how far
 * that fact lies from 0 towards 20, as a percentage. A `!` after that keeps it within the plot.
 * @param {string} html
 * @param {Facts} facts
 */
export function drawnWith(html, facts) {
  return html.replace(/\{(\w+)(?: (\S+) ([^\s!}]+)(!?))?\}/g, (_, name, start, end, within) => {
    const value = fact(name, facts);
    if (!start) return String(value);
    const percent = (100 * (Number(value) - start)) / (end - start);
    return (within ? Math.min(100, Math.max(0, percent)) : percent).toFixed(1);
  });
}

/**
 * The first of some alternatives whose condition holds.
 * @template T
 * @param {[string, T][]} alternatives
 * @param {Facts} facts
 */
export function chosen(alternatives, facts) {
  return alternatives.find(([condition]) => holds(condition, facts))?.[1];
}
