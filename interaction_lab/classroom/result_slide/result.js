// A result as a slide. The text is never made smaller: rows and sentences that do not fit go on to
// a further slide, and the footer says so.
import { added } from "../../lessons/elements.js";
import { directionOf, fillWindow } from "../slides/window.js";

/**
 * content.py describes these.
 * @typedef {{style: string, start: number, end: number, text: string}} Mark
 * @typedef {{runs: string[], paragraph: number, isWarning: boolean}} Said
 * @typedef {{cells: string[], marks: Mark[]}} Row
 * @typedef {{title: string, header: string[], rows: Row[], ticks: Mark[], sentences: Said[]}} Result
 */

const MAX_ROWS = 6;

/**
 * @param {HTMLElement} parent
 * @param {Row} row
 */
function addRow(parent, { cells, marks }) {
  const row = added(parent, "tr");
  for (const [i, text] of cells.entries()) added(row, i ? "td" : "th", "", text);
  const track = added(added(row, "td"), "div", "track");
  for (const { style, start, end, text } of marks) {
    const mark = added(track, "span", style, text);
    mark.style.left = `${100 * start}%`;
    if (!text) mark.style.width = `${100 * (end - start)}%`;
  }
}

class ResultView {
  position = 0;
  count = 1;

  /**
   * @param {HTMLDialogElement} root
   * @param {Result} result
   * @param {() => void} leave
   */
  constructor(root, result, leave) {
    this.result = result;
    this.leave = leave;
    const slide = added(root, "section", "result");
    this.title = added(slide, "h2");
    this.table = added(slide, "table");
    this.words = added(slide, "div", "said");
    const footer = added(root, "footer");
    this.back = added(footer, "button", "", "← Back");
    this.back.onclick = () => this.press("ArrowLeft");
    added(footer, "span", "status");
    this.more = added(footer, "button", "more");
    this.more.onclick = () => this.press("ArrowRight");
    added(footer, "button", "", "Exit (Esc)").onclick = leave;

    const ending = new AbortController();
    fillWindow(root, (key) => this.press(key), ending.signal);
    new ResizeObserver(() => (root.isConnected ? this.draw() : ending.abort())).observe(root);
    document.fonts.ready.then(() => this.draw());
  }

  /** @param {string} key */
  press(key) {
    if (key === "Escape") this.leave();
    else if (!directionOf(key)) return false;
    this.position = Math.max(0, Math.min(this.count - 1, this.position + directionOf(key)));
    this.draw();
    return true;
  }

  /** Lay out every slide, to learn where each starts, and then show the current one. */
  draw() {
    const { title, rows, sentences } = this.result;
    const tables = Math.ceil(rows.length / MAX_ROWS);
    const size = Math.ceil(rows.length / tables);
    this.title.textContent = title;
    this.table.style.setProperty("--spare", "0px");
    /** @type {(slide: number, first: number) => number} */
    const fill = (slide, first) => {
      this.showRows(rows.slice(size * Math.min(slide, tables - 1)).slice(0, size));
      return this.showSentences(first);
    };
    const starts = [0];
    for (;;) {
      const start = starts[starts.length - 1];
      const end = fill(starts.length - 1, start);
      if (end === sentences.length && starts.length >= tables) break;
      starts.push(end < sentences.length ? end : start);
    }
    this.count = starts.length;
    this.position = Math.min(this.position, this.count - 1);
    const unsaid = sentences.slice(fill(this.position, starts[this.position]));
    this.spreadRows();
    const warns = unsaid.some(({ isWarning }) => isWarning);
    const next = warns ? "Read on for a warning" : unsaid.length ? "Read on" : "More subgroups";
    this.more.textContent = `${next} (${this.position + 1}/${this.count}) →`;
    this.more.hidden = this.position === this.count - 1;
    this.back.hidden = this.position === 0;
  }

  /** Give the rows most of the height that the sentences leave over. */
  spreadRows() {
    const last = this.words.lastElementChild ?? this.words;
    const spare = this.words.getBoundingClientRect().bottom - last.getBoundingClientRect().bottom;
    this.table.style.setProperty("--spare", `${Math.max(0, spare) / this.table.rows.length}px`);
  }

  /** @param {Row[]} rows */
  showRows(rows) {
    const { header, ticks } = this.result;
    this.table.replaceChildren();
    const headings = added(added(this.table, "thead"), "tr");
    for (const text of header) added(headings, "th", "", text);
    const body = added(this.table, "tbody");
    for (const row of rows) addRow(body, row);
    if (!ticks.length) return;
    addRow(added(this.table, "tfoot"), { cells: header.slice(1).map(() => ""), marks: ticks });
  }

  /**
   * Show as many sentences as fit, but at least one, and return the position of the next.
   * @param {number} first
   */
  showSentences(first) {
    const { words } = this;
    const { sentences } = this.result;
    words.replaceChildren();
    for (let i = first; i < sentences.length; i++) {
      const { runs, paragraph, isWarning } = sentences[i];
      const opens = i === first || paragraph !== sentences[i - 1].paragraph;
      if (opens) added(words, "p", isWarning ? "warning" : "");
      const holder = /** @type {Element} */ (words.lastElementChild);
      const sentence = added(holder, "span", "", opens ? "" : " ");
      for (const [j, run] of runs.entries()) added(sentence, j % 2 ? "b" : "span", "", run);
      if (i > first && words.scrollHeight > words.clientHeight + 1) {
        (opens ? holder : sentence).remove();
        return i;
      }
    }
    return sentences.length;
  }
}

/** @type {WeakMap<Element, ResultView>} */
const RESULT_VIEWS = new WeakMap();

/** @param {Component<Result>} component */
export default function ({ parentElement, data, setTriggerValue }) {
  const root = /** @type {HTMLDialogElement} */ (parentElement.querySelector("dialog"));
  const view =
    RESULT_VIEWS.get(root) ?? new ResultView(root, data, () => setTriggerValue("leave", true));
  RESULT_VIEWS.set(root, view);
  view.result = data;
  view.draw();
}
