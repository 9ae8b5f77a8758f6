// A room's guesses for the fourth group, as a dot for each student.

/** @import {Axis, Mark, Scene} from "./types.js" */

/**
 * Guesses of about the same height stand side by side, and overlap if their row would be too wide.
 * @param {Scene} scene
 * @param {Axis} axis
 * @param {number[]} place The centre of the fourth group, its width, and the size of the font.
 * @returns {Mark[]}
 */
export function guessMarks({ guesses = [], description }, axis, [centre, width, em]) {
  const radius = (guesses.length > 80 ? 0.13 : 0.2) * em;
  /** @type {Map<number, number[]>} */
  const rows = new Map();
  for (const guess of guesses) {
    const y = axis.y(guess / description.per);
    const row = Math.round(y / (2 * radius));
    rows.set(row, [...(rows.get(row) ?? []), y]);
  }
  return [...rows].flatMap(([row, heights]) => {
    const apart = Math.min(2.2 * radius, width / heights.length);
    return heights.map((cy, i) => {
      const at = { cx: centre + (i - (heights.length - 1) / 2) * apart, cy, r: radius };
      return /** @type {Mark} */ ({ key: `guess ${row} ${i}`, tag: "circle", style: "guess", at });
    });
  });
}
