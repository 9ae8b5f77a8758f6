// The shapes of the slides and of a room's news, as the server sends them. This file holds no code.

/** @import {Block, Link, Runs, Step} from "../../lessons/player/types.js" */

/**
 * A `Slide` of order.py. `poll` is the kind of poll that its step has, if any.
 * @typedef {object} Slide
 * @property {string} step
 * @property {string} name
 * @property {string} title
 * @property {Runs[]} text
 * @property {Runs} note
 * @property {Block[]} panel
 * @property {string[]} options
 * @property {string} poll
 * @property {boolean} needsRoom
 * @property {string} guessesFrom
 */
/**
 * @typedef {object} DeckData
 * @property {string} page
 * @property {string} source
 * @property {string} main
 * @property {Link} onward
 * @property {Record<string, Step>} steps
 * @property {Slide[]} slides
 */
/**
 * What the lecturer has on the screen: a `Showing` of rooms.py.
 * @typedef {{page: string, source: string, step: string, stage: string}} Showing
 */
/**
 * How students reach a room. If they cannot, `problem` says why, and there is no QR code.
 * @typedef {{code: string, address: string, qr: string, problem: string[]}} Invitation
 */
/**
 * The answers to a poll. Each kind of poll in polls.py fills in its own fields.
 * @typedef {object} Tally
 * @property {number[][]} [rounds] The count for each option, in each round.
 * @property {number[]} [guesses]
 * @property {import("../../lessons/live/types.js").Settings} [settings] Those that show the middle guess.
 * @property {string} [drawing] HTML that the server drew.
 * @property {Runs} [sentence]
 */
/** @typedef {{showing: Showing | null, members: number, answered: number, tally: Tally | null}} News */

export {};
