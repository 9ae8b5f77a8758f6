// A lesson as a Streamlit component, for a learner who reads it step by step or whole.
import { added, addedLink } from "../elements.js";
import { progressOf, saveProgress } from "../progress/store.js";
import { Reporting } from "./reporting.js";
import { StepView } from "./step.js";

/** @import {LessonData} from "./types.js" */

class Player extends Reporting {
  /** @type {StepView[]} */
  views = [];
  /** @type {(() => void)[]} */
  updates = [];
  layout = "";

  /**
   * @param {HTMLElement} root
   * @param {LessonData} lesson
   */
  constructor(root, lesson) {
    super(root, lesson.page);
    this.lesson = lesson;
    root.onclick = (event) => this.define(event);
    root.onkeydown = (event) => {
      if (event.key === "Enter" || event.key === " ") this.define(event);
    };
  }

  /** @param {string} step */
  answerTo(step) {
    return this.lesson.keepsAnswers ? progressOf(this.page).answers?.[step] : undefined;
  }

  /**
   * @param {string} step
   * @param {string} option
   */
  answer(step, option) {
    const { page, steps, keepsAnswers } = this.lesson;
    const answers = { ...progressOf(page).answers, [step]: option };
    if (keepsAnswers) saveProgress(page, { answers });
    if (step === steps.at(-1)?.name) saveProgress(page, { done: true });
  }

  /** The position of the open step. */
  get position() {
    const names = this.lesson.steps.map(({ name }) => name);
    return Math.max(0, names.indexOf(String(this.settings().step)));
  }

  /** @param {boolean} glide */
  draw(glide) {
    const layout = this.settings().reveal ? "whole" : "stepped";
    if (layout !== this.layout) this.build(layout);
    const { steps } = this.lesson;
    this.views.forEach((view, i) => {
      view.show(steps[layout === "whole" ? i : this.position], glide);
    });
    if (glide) for (const update of this.updates) update(); // a drag never changes the step
  }

  /** @param {string} layout */
  build(layout) {
    const { steps, course, page } = this.lesson;
    const isWhole = layout === "whole";
    this.layout = layout;
    this.root.className = layout;
    this.root.replaceChildren();
    this.updates = [];
    const top = course && added(this.root, "div", "top");
    this.views = (isWhole ? steps : [steps[0]]).map(() => new StepView(this.root, this));
    if (!top) return;

    addedLink(top, { label: course.place, address: "course" });
    const count = added(top, "span");
    const label = isWhole ? "Show one step at a time" : "Show the whole lesson";
    added(top, "button", "switch", label).onclick = () => {
      this.choose({ reveal: !isWhole });
      /** @type {HTMLElement} */ (this.root.querySelector(".switch")).focus();
    };
    const foot = added(this.views[this.views.length - 1].element, "nav");
    foot.ariaLabel = "Steps";
    const back = added(foot, "button", "action", "Back");
    const next = added(foot, "button", "action main", "Next");
    const onward = addedLink(foot, course.onward, "action main");
    onward.addEventListener("click", () => saveProgress(page, { done: true }));
    back.onclick = () => this.open(this.position - 1);
    next.onclick = () => this.open(this.position + 1);
    this.updates.push(() => {
      const isLast = isWhole || this.position === steps.length - 1;
      const text = isWhole ? "" : `Step ${this.position + 1} of ${steps.length}`;
      if (count.textContent !== text) count.textContent = text;
      back.hidden = isWhole || this.position === 0;
      next.hidden = isLast;
      onward.hidden = !isLast;
    });
  }

  /** @param {number} position */
  open(position) {
    const step = this.lesson.steps[position].name;
    this.choose({ step, reveal: false });
    this.release(false);
    saveProgress(this.lesson.page, { step });
    const { title, element } = this.views[0];
    title.focus({ preventScroll: true });
    const { top, bottom } = element.getBoundingClientRect();
    if (top < 60 || (bottom > innerHeight && innerWidth < 800)) this.root.scrollIntoView();
  }

  /**
   * Show or hide the meaning of the term that was pressed, under its paragraph.
   * @param {Event} event
   */
  define(event) {
    const word = /** @type {HTMLElement} */ (event.target);
    const { term } = word.dataset;
    if (!term) return;
    event.preventDefault();
    const wasOpen = word.ariaExpanded === "true";
    this.root.querySelector(".meaning")?.remove();
    for (const other of this.root.querySelectorAll("[data-term]")) other.ariaExpanded = "false";
    if (wasOpen) return;
    word.ariaExpanded = "true";
    const meaning = Object.assign(added(this.root, "div", "meaning"), { role: "status" });
    word.closest("p, dl, legend")?.after(meaning);
    added(meaning, "b", "", `${term}. `);
    meaning.append(this.lesson.terms[term]);
  }
}

/** @type {WeakMap<Element, Player>} */
const PLAYERS = new WeakMap();

/** @param {Component<LessonData>} component */
export default function ({ parentElement, data }) {
  const root = /** @type {HTMLElement} */ (parentElement.querySelector("article"));
  const player = PLAYERS.get(root) ?? new Player(root, data);
  PLAYERS.set(root, player);
  player.receive();
}
