// The shapes of a lesson as the server sends it. This file holds no code. steps.py has the meanings.

/** @import {Description, Settings} from "../live/types.js" */

/** @typedef {[words: string, style: string, term: string][]} Runs */
/** @typedef {[condition: string, runs: Runs][]} Texts */
/** @typedef {Record<string, number | string | boolean | null>} Facts */
/** @typedef {{label: string, address: string}} Link */
/**
 * @typedef {{kind: "slider", name: string, label: string, when: string, minimum: number,
 *   maximum: number, step: number}} Slider
 */
/** @typedef {{kind: "switches", label: string, options: [string, string, string][]}} Switches */
/** @typedef {{kind: "scenarios", label: string, options: [string, Settings][]}} Scenarios */
/** @typedef {{name: string, constants: any[]}} Formula */
/** @typedef {{slider: Slider, defaults: Settings, first: Facts}} Served */
/**
 * @typedef {{kind: "sentence", texts: Texts}
 *   | {kind: "cards", cards: [Runs, Texts][]}
 *   | {kind: "buttons", name: string, label: string, options: [string, string, boolean][]}
 *   | {kind: "again", name: string, label: string, minimum: number, maximum: number}
 *   | Slider | Switches | Scenarios
 *   | {kind: "question", prompt: Runs, answers: [string, Runs][]}
 *   | {kind: "link"} & Link} Block
 */
/**
 * @typedef {object} Step
 * @property {string} name
 * @property {string} title
 * @property {Runs[]} text
 * @property {Runs} note
 * @property {[condition: string, picture: Description | string][]} pictures A string is HTML.
 * @property {Block[]} panel
 * @property {Formula | Served | null} [facts]
 */
/**
 * @typedef {object} LessonData
 * @property {string} page
 * @property {{place: string, onward: Link} | null} course
 * @property {boolean} keepsAnswers Whether its answers are saved. Those about a user's table are not.
 * @property {Step[]} steps
 * @property {Record<string, string>} terms The meaning of each term of the glossary.
 */
/**
 * What a step asks of the player.
 * @typedef {object} Host
 * @property {() => Settings} settings
 * @property {(changes: Settings) => void} choose Change settings, with a glide.
 * @property {(settings: Settings) => void} move Take the settings of a drag in progress.
 * @property {(afterPause: boolean) => void} release
 * @property {(step: string) => string | undefined} answerTo
 * @property {(step: string, option: string) => void} answer
 */
/**
 * The server's side of the settings, which bridge.js leaves on the window.
 * @typedef {Component<{page: string, settings: Settings, acknowledged: number}>} Bridge
 */

export {};
