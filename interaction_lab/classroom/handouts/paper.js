// Drawing the pictures and filling in the live sentences of a handout or of a lecturer's notes.
// The player's own code does both, so that paper and screen always agree.
import { added } from "../../lessons/elements.js";
import { LivePicture } from "../../lessons/live/picture.js";
import { sceneOf } from "../../lessons/live/scene.js";
import { chosen, filledIn } from "../../lessons/player/wording.js";
import { draggedCases, factsAt, pictureAt, pressedCases, unreachedByButtons } from "./cases.js";

/** @import {Settings} from "../../lessons/live/types.js" */
/** @import {Facts, Runs, Step} from "../../lessons/player/types.js" */
/** @import {Case} from "./cases.js" */

/**
 * A step, with the names of any settings whose bars are left for the student to draw.
 * @typedef {Step & {blank?: string[]}} PrintedStep
 */

/**
 * @param {HTMLElement} parent
 * @param {Runs | undefined} runs
 * @param {Facts} facts
 */
function addRuns(parent, runs, facts) {
  for (const [words, style] of runs ?? []) added(parent, "span", style, filledIn(words, facts));
  parent.append(" ");
}

/**
 * Add the sentences of a step in one case, and then the values on its cards.
 * @param {Element} parent
 * @param {Step} step
 * @param {Case} shown
 */
function addResponse(parent, step, { label, settings }) {
  const facts = factsAt(step, settings);
  const [sentences, values] = [added(parent, "p"), added(parent, "p", "values")];
  if (label) added(sentences, "span", "case", label);
  for (const block of step.panel) {
    if (block.kind === "sentence") addRuns(sentences, chosen(block.texts, facts), facts);
    if (block.kind !== "cards") continue;
    for (const [name, texts] of block.cards) {
      const card = added(values, "span");
      addRuns(card, [...name, [":", "", ""]], facts);
      addRuns(added(card, "b"), chosen(texts, facts), facts);
    }
  }
  for (const paragraph of [sentences, values]) if (!paragraph.hasChildNodes()) paragraph.remove();
}

/**
 * Add a step's picture. Its size is fixed in millimetres, so printing needs no second drawing.
 * @param {Element} parent
 * @param {PrintedStep} step
 * @param {Settings} settings
 */
function addPicture(parent, step, settings) {
  const picture = pictureAt(step, settings);
  if (typeof picture === "string") {
    added(parent, "div", "drawing").innerHTML = picture; // the server's own
    return;
  }
  const stage = added(parent, "div", "stage");
  picture.risks.forEach((risk, group) => {
    const isBlank = typeof risk === "object" && step.blank?.includes(risk.name);
    if (isBlank) stage.classList.add(`blank-${group}`);
  });
  const still = () => {};
  new LivePicture(stage, still, still).show(sceneOf(picture, settings), false);
}

/**
 * The cases of a step in a handout. A drag is shown at each of its wordings, unless one is a target
 * that the student is meant to find.
 * @param {Step} step
 * @param {Settings} settings
 * @returns {Case[]}
 */
function handoutCases(step, settings) {
  const dragged = draggedCases(step, settings);
  const shown = dragged?.some(({ isTarget }) => isTarget) ? undefined : dragged;
  return pressedCases(step, settings) ?? shown ?? [{ label: "", settings }];
}

/**
 * A text for each case, which is the same for two cases just when their pictures are.
 * @param {Step} step
 * @param {Case[]} cases
 */
function picturesOf(step, cases) {
  return cases.map(({ settings }) => {
    const picture = pictureAt(step, settings);
    return JSON.stringify(typeof picture === "object" ? sceneOf(picture, settings) : picture);
  });
}

/**
 * Fill a step of a handout. If its cases differ in their pictures, each is drawn, unless the step
 * before has just drawn them all.
 * @param {Element} sheet
 * @param {Element} responses
 * @param {PrintedStep} step
 * @param {PrintedStep | undefined} before
 * @param {Settings} settings
 */
function fillHandout(sheet, responses, step, before, settings) {
  const cases = handoutCases(step, settings);
  const pictures = picturesOf(step, cases);
  const hasSeveral = new Set(pictures).size > 1;
  const drawn = before ? picturesOf(before, handoutCases(before, settings)) : [];
  const isRepeat = hasSeveral && pictures.every((picture) => drawn.includes(picture));
  if (isRepeat) added(responses, "p", "note", "Use the same pictures as in the step before.");
  if (hasSeveral) sheet.classList.add(isRepeat ? "pictureless" : "several");
  else addPicture(sheet, step, cases[0].settings);
  for (const shown of cases) {
    const cell = added(responses, "div");
    if (hasSeveral && !isRepeat) addPicture(cell, step, shown.settings);
    addResponse(cell, step, shown);
  }
}

/**
 * Fill a step of the lecturer's notes with everything that it can say.
 * @param {Element} responses
 * @param {Step} step
 * @param {Settings} settings
 */
function fillNotes(responses, step, settings) {
  const pressed = pressedCases(step, settings);
  const cases = pressed ?? draggedCases(step, settings) ?? [{ label: "", settings }];
  for (const shown of cases) addResponse(responses, step, shown);
  for (const runs of pressed ? unreachedByButtons(step, pressed) : []) {
    const paragraph = added(responses, "p");
    added(paragraph, "span", "case", "A drag can also give");
    addRuns(paragraph, runs, {});
  }
}

/** @type {{settings: Settings, steps: PrintedStep[]}} */
const LESSON = JSON.parse(document.getElementById("lesson")?.textContent ?? "");

document.querySelectorAll(".sheet").forEach((sheet, i) => {
  const { steps, settings } = LESSON;
  const responses = /** @type {Element} */ (sheet.querySelector(".responses"));
  if (sheet.classList.contains("notes")) fillNotes(responses, steps[i], settings);
  else fillHandout(sheet, responses, steps[i], steps[i - 1], settings);
  // Values that are the same in every case are given once, after the last.
  const values = [...responses.querySelectorAll(".values")];
  const isConstant = values.every(({ textContent }) => textContent === values[0].textContent);
  if (isConstant) for (const repeated of values.slice(0, -1)) repeated.remove();
});
