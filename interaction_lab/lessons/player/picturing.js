// A step's picture under some facts, for the screen and for paper alike.
import { drawnWith } from "./wording.js";

/** @import {Description} from "../live/types.js" */
/** @import {Facts, Step} from "./types.js" */

/**
 * One of a step's pictures, with the gaps of a drawing filled in, or with the risks of its formula.
 * @param {Step} step
 * @param {Description | string} picture
 * @param {Facts} facts
 * @returns {Description | string}
 */
export function pictureWith(step, picture, facts) {
  if (!step.facts) return picture;
  if (typeof picture === "string") return drawnWith(picture, facts);
  return { ...picture, risks: Array.isArray(facts.risks) ? facts.risks : picture.risks };
}
