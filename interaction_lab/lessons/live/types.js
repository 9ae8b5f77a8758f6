// The shapes of the data that the live figure's modules share. This file holds no code.

/**
 * A group whose risk follows a setting: the risk is `settings[name] * times / per`.
 * @typedef {{name: string, times: number, step: number, minimum: number, maximum: number}} Dragged
 */
/** @typedef {{a: string, b: string, notA: string, notB: string, groups: string[]}} Names */
/** @typedef {Record<string, number | string | boolean>} Settings */
/**
 * The fields of `Figure` in figure.py. The names are already recoded to its reference group.
 * @typedef {object} Description
 * @property {(number | Dragged)[]} risks
 * @property {Names} names
 * @property {number} top
 * @property {string} title
 * @property {string} view
 * @property {number} per
 * @property {number} people
 * @property {string[]} ghosts
 * @property {[label: string, setting: string][]} marked
 * @property {boolean} plain
 * @property {string} lit
 * @property {string} snap
 * @property {number} reference
 */
/**
 * The four groups as they now stand, in the order neither, A only, B only, both.
 * @typedef {object} Scene
 * @property {Description} description
 * @property {number[]} risks
 * @property {number[]} groups Each corner's position before recoding, which identifies its marks.
 * @property {Names} names
 * @property {string} view
 * @property {[label: string, risk: number][]} marked
 * @property {number[]} [guesses] A room's guesses for the fourth group, in the units of `per`.
 * @property {Record<string, number | null>} facts The quantities that a text can mention.
 */
/**
 * The plotting area in pixels, and the size of the font.
 * @typedef {{left: number, right: number, top: number, bottom: number, width: number, em: number}} Frame
 */
/**
 * One SVG element. Between views, marks with the same key glide, and the others fade.
 * @typedef {object} Mark
 * @property {string} key
 * @property {"rect" | "line" | "text" | "path" | "circle"} tag
 * @property {string} style Its classes.
 * @property {Record<string, number | string>} at Its attributes.
 * @property {string} [text]
 * @property {number} [group] The group that dragging this mark moves.
 */
/**
 * A vertical axis, which turns a risk into a height in pixels and back.
 * @typedef {{y: (risk: number) => number, risk: (y: number) => number, marks: Mark[]}} Axis
 */
/**
 * A view of the scene. `points` has the place of each corner's handle.
 * @typedef {{marks: Mark[], points: {x: number, y: number}[], axis: Axis}} Picture
 */

export {};
