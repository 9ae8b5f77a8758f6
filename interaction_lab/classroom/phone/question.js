// The view of the current question on a phone: options to tap, a bar to drag, or a trial to run.
import { added } from "../../lessons/elements.js";
import { LivePicture } from "../../lessons/live/picture.js";
import { moved, sceneOf } from "../../lessons/live/scene.js";

/** @import {Description, Dragged} from "../../lessons/live/types.js" */
/** @import {Question} from "./types.js" */

const HEADINGS = { vote: "", discuss: "Convince your neighbour", again: "Vote again" };

export class QuestionView {
  /** @type {HTMLInputElement[]} */
  inputs = [];
  /** @type {HTMLElement | undefined} */
  drawing;

  /**
   * @param {HTMLElement} element It is emptied first.
   * @param {Question} question
   * @param {(answer: number) => void} answer
   * @param {() => void} draw Asks for the student's own trial.
   */
  constructor(element, question, answer, draw) {
    this.element = element;
    this.question = question;
    this.answer = answer;
    element.replaceChildren();
    if (HEADINGS[question.stage]) added(element, "h2", "", HEADINGS[question.stage]);
    const prompt = question.prompt.map(([words]) => words).join("");
    if (question.kind === "vote") {
      this.addOptions(prompt);
      return;
    }
    added(element, "p", "", prompt);
    if (question.figure) {
      this.addBar(question.figure);
      return;
    }
    this.drawing = added(element, "div", "drawing");
    added(this.drawing, "button", "action main", "Run my trial").onclick = draw;
    if (question.answer !== null) draw();
  }

  /** @param {string} prompt */
  addOptions(prompt) {
    const group = added(this.element, "fieldset", "question");
    group.disabled = this.question.stage === "discuss";
    added(group, "legend", "", prompt);
    this.inputs = (this.question.options ?? []).map((option, i) => {
      const label = added(group, "label");
      const input = Object.assign(added(label, "input"), { type: "radio", name: "answer" });
      input.onchange = () => this.answer(i);
      added(label, "span", "", `${String.fromCharCode(65 + i)}. ${option}`);
      return input;
    });
    this.mark(this.question.answer);
  }

  /** @param {Description} figure */
  addBar(figure) {
    const { name } = /** @type {Dragged} */ (figure.risks[3]);
    let value = this.question.answer ?? Number(this.question.start);
    let isSent = this.question.answer !== null;
    const picture = new LivePicture(
      added(this.element, "div", "stage"),
      (group, to) => {
        value = Number(moved(figure, {}, group, to)[name]);
        picture.show(sceneOf(figure, { [name]: value }), false);
      },
      () => isSent && this.answer(value), // once sent, the guess follows the bar
    );
    picture.show(sceneOf(figure, { [name]: value }), false);
    added(this.element, "button", "action main", "Send my guess").onclick = () => {
      isSent = true;
      this.answer(value);
    };
  }

  /** @param {string} html The student's own trial, as the server drew it. */
  showTrial(html) {
    if (!this.drawing || this.inputs.length) return;
    this.drawing.innerHTML = html;
    this.addOptions("These are your 95% confidence intervals. What would you conclude?");
  }

  /** @param {number | null} answer The option to show as chosen. */
  mark(answer) {
    this.inputs.forEach((input, i) => {
      input.checked = i === answer;
    });
  }
}
