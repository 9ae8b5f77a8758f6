// The shapes of what the server tells a phone. This file holds no code.

/** @import {Description} from "../../lessons/live/types.js" */
/** @import {Runs} from "../../lessons/player/types.js" */

/**
 * The question that is on the lecturer's screen. polls.py describes each kind.
 * @typedef {object} Question
 * @property {"vote" | "guess" | "trial"} kind
 * @property {"vote" | "discuss" | "again"} stage
 * @property {string} ballot The name of its round, which goes back with an answer.
 * @property {number | null} answer This student's, as the room holds it.
 * @property {Runs} prompt
 * @property {string[]} [options]
 * @property {Description} [figure]
 * @property {number} [start] Where the bar of a guess starts.
 */
/** @typedef {{ballot: string, sent: number, held: number | null}} Receipt */

export {};
