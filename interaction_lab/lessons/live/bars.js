// The four groups as stacked bars, of risks or of odds.
import { SCALES, sum } from "./arithmetic.js";
import { axisOf } from "./axis.js";
import { columnsOf, stacks } from "./columns.js";
import { ghostMarks } from "./ghosts.js";
import { guessMarks } from "./guesses.js";
import { box, CHARACTER, label } from "./marks.js";
import { formatChange, formatShort } from "./numbers.js";

/** @import {Frame, Mark, Picture, Scene} from "./types.js" */

/**
 * The stretches of the bars that make a measure's numerator and its denominator. Each is a corner
 * and two risks.
 * @param {Scene} scene
 * @returns {{numerator: number[][], denominator: number[][]} | undefined}
 */
function fractionOf({ risks: [p00, p10, p01, p11], description, view }) {
  if (view === "odds") return undefined;
  const interaction = [[3, sum(p10, p01, -p00), p11]];
  const effects = [p10, p01].map((risk, i) => [i + 1, p00, risk]);
  return {
    IC: { numerator: interaction, denominator: [] },
    RERI: { numerator: interaction, denominator: [[0, 0, p00]] },
    AP: { numerator: interaction, denominator: [[3, 0, p11]] },
    S: { numerator: [[3, p00, p11]], denominator: effects },
  }[description.lit];
}

/**
 * @param {Scene} scene
 * @param {Frame} frame
 * @returns {Picture}
 */
export function barsOf(scene, frame) {
  const { description, risks, groups, names } = scene;
  const { em } = frame;
  const scale = scene.view === "odds" ? "odds" : "probability";
  const per = scale === "odds" ? 1 : description.per;
  const axis = axisOf(description, scale, frame);
  const values = risks.map(SCALES[scale].to);
  /** @param {number} value */
  const y = (value) => axis.y(SCALES[scale].from(value));
  const { band, centres, marks: groupNames } = columnsOf(scene, frame);
  const width = 0.74 * band;
  const fraction = fractionOf(scene);
  const lit = fraction && [...fraction.numerator, ...fraction.denominator];
  const columns = stacks(values, description.plain);
  /** @type {Mark[]} */
  const shapes = [];
  /** @type {Mark[]} */
  const texts = [];

  columns.forEach((segments, corner) => {
    const [group, x] = [groups[corner], centres[corner]];
    for (const { part, from, to, size, missing } of segments) {
      const middle = (from + to) / 2;
      const dimmed = lit?.every(([at, one, other]) => {
        return at !== corner || (middle - one) * (middle - other) > 0;
      });
      const style = `${part} ${missing ? "missing" : "solid"}${dimmed ? " dimmed" : ""}`;
      shapes.push({ ...box(`bar ${group} ${part}`, [x, width, y(from), y(to)], style), group });

      // A part is labelled if it is whole, is not the entire bar, and has room clear of the handle.
      const isWhole = Math.abs(to - from - Math.abs(size)) < 1e-9;
      const isInteraction = part === "excess" || part === "shortfall";
      const holdsTotal = frame.bottom - y(values[corner]) <= 1.1 * em;
      const spare = holdsTotal ? 4.6 : 1.4;
      const clearance = missing ? spare : to >= values[corner] - 1e-9 ? 1.7 : 1.1;
      if (!isWhole || isInteraction || y(from) - y(to) < clearance * em) continue;
      if (!missing && segments.some((other) => other.missing)) continue; // the total stands there
      if (part === "background" && to >= values[corner] - 1e-9) continue;
      const number = part === "background" ? formatShort(size * per) : formatChange(size * per);
      const isReduced = sum(size, -values[0]) !== 0; // a protective effect was taken out of it
      const background = isReduced ? number : `${number} background`;
      const named = part === "a" || part === "b" ? `${number} from ${names[part]}` : background;
      const text = named.length * CHARACTER * em < width - 6 ? named : number;
      const at = (y(from) + y(to)) / 2 + (missing ? 0 : (clearance - 1.1) * 0.4 * em);
      const look = missing || dimmed ? "" : "inside";
      texts.push(label(`part ${group} ${part}`, text, x, at, look));
    }
    const total = formatShort(values[corner] * per);
    // Inside a dashed box, the total would be read as the size of that box.
    const top = y(values[corner]);
    const room = frame.bottom - top;
    const isUnder = segments.some(({ missing }) => missing) && room > 1.1 * em;
    const height = top + (isUnder ? Math.min(1.2 * em, room - 0.55 * em) : -1.2 * em);
    texts.push(label(`total ${group}`, total, x, height, "total"));
  });

  const outlines = Object.entries(fraction ?? {}).flatMap(([role, stretches]) =>
    stretches.map(([corner, one, other], i) => {
      const wider = role === "denominator" ? 12 : 4;
      return box(`${role} ${i}`, [centres[corner], width + wider, y(one), y(other)], role);
    }),
  );
  const gap = columns[3].find(({ part }) => part === "excess" || part === "shortfall");
  const interaction = gap && {
    words: [gap.size > 0 ? "Excess" : "Shortfall", formatChange(gap.size * per)],
    y: (y(gap.from) + y(gap.to)) / 2,
    style: gap.part,
  };
  const span = [centres[3] - width / 2, centres[3] + width / 2];
  const ghosts = ghostMarks(scene, frame, axis, span, interaction);
  const guesses = guessMarks(scene, axis, [centres[3], band, em]);
  return {
    marks: [...axis.marks, ...groupNames, ...shapes, ...outlines, ...ghosts, ...guesses, ...texts],
    points: risks.map((risk, corner) => ({ x: centres[corner], y: axis.y(risk) })),
    axis,
  };
}
