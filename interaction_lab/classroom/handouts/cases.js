// The settings at which a step is worth printing. Paper has no buttons, so it shows what they do.
import { capitalised } from "../../lessons/live/marks.js";
import { formatShort } from "../../lessons/live/numbers.js";
import { COLUMN_VIEWS } from "../../lessons/live/picture.js";
import { moved, sceneOf } from "../../lessons/live/scene.js";
import { FORMULAS } from "../../lessons/player/formulas.js";
import { pictureWith } from "../../lessons/player/picturing.js";
import { chosen, hasValue } from "../../lessons/player/wording.js";

/** @import {Description, Settings} from "../../lessons/live/types.js" */
/** @import {Facts, Runs, Step} from "../../lessons/player/types.js" */

/**
 * Some settings, and what to call them. A target is the only place at which a drag gets its wording.
 * @typedef {{label: string, settings: Settings, isTarget?: boolean}} Case
 */

/**
 * The settings, with the step's own facts. Paper has no server, so document.py has listed those
 * that it would serve.
 * @param {Step & {served?: [string, Facts][]}} step
 * @param {Settings} settings
 * @returns {Facts}
 */
function ownFactsAt({ facts: source, served }, settings) {
  if (!source) return settings;
  if ("name" in source)
    return { ...settings, ...FORMULAS[source.name](settings, source.constants) };
  return { ...settings, ...(chosen(served ?? [], settings) ?? source.first), waiting: 0 };
}

/**
 * @param {Step} step
 * @param {Settings} settings
 */
export function pictureAt(step, settings) {
  return pictureWith(step, chosen(step.pictures, settings) ?? "", ownFactsAt(step, settings));
}

/**
 * Everything that a step's text can mention, under some settings.
 * @param {Step} step
 * @param {Settings} settings
 * @returns {Facts}
 */
export function factsAt(step, settings) {
  const picture = pictureAt(step, settings);
  const ofFigure = typeof picture === "object" ? sceneOf(picture, settings).facts : {};
  return { ...ownFactsAt(step, settings), ...ofFigure };
}

/**
 * A text that is the same for two settings just when the step words its sentences in the same way.
 * @param {Step} step
 * @param {Settings} settings
 */
function wordingAt(step, settings) {
  const facts = factsAt(step, settings);
  return JSON.stringify(step.panel.map((b) => b.kind === "sentence" && chosen(b.texts, facts)));
}

/**
 * A case for each option in a step's first row of buttons. For a button that runs something again,
 * they are the first run and the last that is worded differently.
 * @param {Step} step
 * @param {Settings} settings
 * @returns {Case[] | undefined} Nothing, if the step has no buttons.
 */
export function pressedCases(step, settings) {
  const control = step.panel.find((block) => block.kind === "buttons" || block.kind === "again");
  if (!control) return undefined;
  /** @param {string | number} value */
  const at = (value) => ({ ...settings, [control.name]: value });
  if (control.kind === "buttons") {
    const offered = control.options.filter(([, , onlyFromLink]) => !onlyFromLink);
    return offered.map(([value, label]) => ({ label, settings: at(value) }));
  }
  const first = wordingAt(step, at(control.minimum));
  let last = control.maximum;
  while (last > control.minimum && wordingAt(step, at(last)) === first) last--;
  const runs = [control.minimum, last > control.minimum ? last : control.maximum];
  return runs.map((run) => ({ label: `Run ${run - control.minimum + 1}`, settings: at(run) }));
}

/**
 * What a figure calls a group. Columns have names, but a point on a line has only its two levels.
 * @param {Description} figure
 * @param {number} corner
 */
function nameOfGroup({ names, view }, corner) {
  if (view in COLUMN_VIEWS) return names.groups[corner];
  return `${corner & 1 ? names.a : names.notA}, ${corner & 2 ? names.b : names.notB}`;
}

/**
 * A case for each stretch over which the wording stays the same, as the last ring is dragged from
 * bottom to top. Each is worded for the middle of its stretch.
 * @param {Step} step
 * @param {Settings} settings
 * @returns {Case[] | undefined} Nothing, if no drag changes the wording.
 */
export function draggedCases(step, settings) {
  const figure = chosen(step.pictures, settings);
  if (typeof figure !== "object") return undefined;
  const group = figure.risks.findLastIndex((risk) => typeof risk === "object");
  const ring = figure.risks[group];
  if (typeof ring !== "object") return undefined;
  /** @type {{wording: string, places: Settings[]}[]} */
  const stretches = [];
  for (let value = ring.minimum; value < ring.maximum + ring.step / 2; value += ring.step) {
    const place = moved(figure, settings, group, value);
    const wording = wordingAt(step, place);
    if (wording !== stretches.at(-1)?.wording) stretches.push({ wording, places: [] });
    stretches.at(-1)?.places.push(place);
  }
  if (stretches.length < 2) return undefined;
  const name = `“${capitalised(nameOfGroup(figure, group ^ figure.reference))}”`;
  return stretches.map(({ places }) => {
    const heights = places.map((place) => formatShort(Number(place[ring.name]) * ring.times));
    const middle = Math.floor(places.length / 2);
    const isTarget = places.length === 1;
    const range = isTarget ? "at" : `from ${heights[0]} to ${heights.at(-1)}, such as`;
    return { label: `${name} ${range} ${heights[middle]}`, settings: places[middle], isTarget };
  });
}

/**
 * The sentences that only a drag can bring up, in a step whose cases are those of its buttons.
 * A sentence with a live value is left out, since no settings are known at which to fill it in.
 * @param {Step} step
 * @param {Case[]} cases
 * @returns {Runs[]}
 */
export function unreachedByButtons(step, cases) {
  const figure = pictureAt(step, cases[0].settings);
  if (typeof figure !== "object" || figure.risks.every((risk) => typeof risk === "number"))
    return [];
  const facts = cases.map(({ settings }) => factsAt(step, settings));
  return step.panel.flatMap((block) => {
    if (block.kind !== "sentence") return [];
    const reached = facts.map((known) => chosen(block.texts, known));
    return block.texts
      .map(([, runs]) => runs)
      .filter((runs) => !reached.includes(runs) && runs.some(([words]) => words))
      .filter((runs) => !runs.some(([words]) => hasValue(words)));
  });
}
