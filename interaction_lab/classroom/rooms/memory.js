// What a browser keeps about rooms, so that a reload loses nothing. docs/hosting.md has the format.

const ROOM_KEY = "interaction-lab.room";
const ROOM_VERSION = 1;

/**
 * @typedef {object} RoomRecord
 * @property {{code: string, key: string, expires: number}} [hosting] The room that it opened.
 * @property {string} [secret] What makes it the same member each time it joins.
 * @property {{code: string, ballot: string, answer: number}} [unsent] An answer with no receipt yet.
 */

/**
 * Stands in where storage is blocked, or holds a later version, which is left as it is.
 * @type {RoomRecord | undefined}
 */
let standIn;

/** @returns {RoomRecord} */
export function remembered() {
  /** @type {RoomRecord & {version?: number}} */
  let record = {};
  try {
    record = standIn ?? JSON.parse(localStorage.getItem(ROOM_KEY) ?? "{}") ?? {};
  } catch {
    // A damaged record is replaced by the next that is saved.
  }
  if (Number(record.version) > ROOM_VERSION) record = standIn = {};
  const { hosting, secret, unsent } = record;
  const isOpen = Number(hosting?.expires) > Date.now() / 1000;
  return { hosting: isOpen ? hosting : undefined, secret, unsent };
}

/** @param {RoomRecord} changes */
export function remember(changes) {
  const record = { ...remembered(), ...changes };
  try {
    if (standIn) standIn = record;
    else localStorage.setItem(ROOM_KEY, JSON.stringify({ version: ROOM_VERSION, ...record }));
  } catch {
    standIn = record;
  }
}
