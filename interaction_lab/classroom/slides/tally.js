// A question's options, and how the room voted on them.
import { added } from "../../lessons/elements.js";

const ROUND_NAMES = ["First vote", "Second vote"];

/**
 * Add the options under their letters, which are the same on the phones.
 * @param {HTMLElement} parent
 * @param {string[]} options
 */
export function addOptions(parent, options) {
  const list = added(parent, "ol", "options");
  for (const option of options) added(list, "li", "", option);
}

/**
 * Add a table with a row for each option, and a column of bars for each round that had votes.
 * @param {HTMLElement} parent
 * @param {string[]} options
 * @param {number[][]} rounds
 */
export function addRounds(parent, options, rounds) {
  const held = rounds
    .map((counts, i) => ({ name: ROUND_NAMES[i], counts, total: counts.reduce((a, b) => a + b) }))
    .filter(({ total }) => total > 0);
  if (!held.length) {
    addOptions(parent, options);
    added(parent, "p", "", "Nobody has voted.");
    return;
  }
  const table = added(parent, "table", "rounds");
  const head = added(added(table, "thead"), "tr");
  added(head, "td");
  for (const { name, total } of held) added(head, "th", "", `${name}, of ${total}`).scope = "col";
  const body = added(table, "tbody");
  options.forEach((option, i) => {
    const row = added(body, "tr");
    const heading = Object.assign(added(row, "th"), { scope: "row" });
    added(heading, "b", "", `${String.fromCharCode(65 + i)}. `);
    heading.append(option);
    for (const { counts, total } of held) {
      const share = (100 * counts[i]) / total;
      const cell = added(row, "td", "", `${counts[i]} (${Math.round(share)}%)`);
      added(cell, "div", "share").style.width = `${share}%`;
    }
  });
}
