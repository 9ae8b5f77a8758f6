// A student's side of a room: entering its code, and then answering whatever the lecturer shows.
import { added } from "../../lessons/elements.js";
import { formatShort } from "../../lessons/live/numbers.js";
import { Connection } from "../rooms/connection.js";
import { remember, remembered } from "../rooms/memory.js";
import { QuestionView } from "./question.js";

/** @import {Question, Receipt} from "./types.js" */

const CODE = /^[A-Z]{6}$/;

class Phone {
  /** @type {Connection | undefined} */
  connection;
  /** @type {QuestionView | undefined} */
  view;
  code = "";
  wantsTrial = false;

  /** @param {HTMLElement} root */
  constructor(root) {
    root.className = "join";
    this.body = added(root, "section");
    this.status = Object.assign(added(root, "p", "live"), { role: "status" });
    this.change = added(root, "button", "switch");
    this.change.onclick = () => this.askForCode("");
    const linked = new URLSearchParams(location.search).get("room") ?? "";
    this.askForCode(linked);
    if (linked) this.join(linked);
  }

  /**
   * @param {string} typed
   * @param {string} problem
   */
  askForCode(typed, problem = "") {
    this.connection?.end();
    this.view = undefined;
    this.change.hidden = true;
    this.status.textContent = problem;
    this.body.replaceChildren();
    const form = added(this.body, "form");
    const label = added(form, "label", "", "Type the code on the lecturer's screen");
    const box = Object.assign(added(label, "input", "entry"), { value: typed, spellcheck: false });
    Object.assign(box, { autocomplete: "off", autocapitalize: "characters" });
    added(form, "button", "action main", "Join");
    added(form, "p", "note", "You need no account, and nobody sees which answer is yours.");
    form.onsubmit = (event) => {
      event.preventDefault();
      this.join(box.value);
    };
  }

  /** @param {string} typed */
  join(typed) {
    this.connection?.end();
    this.code = typed.toUpperCase().replace(/[\s-]/g, "");
    if (!CODE.test(this.code)) {
      this.status.textContent = "A room's code has six letters, and no digits.";
      return;
    }
    this.status.textContent = "Joining…";
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    const secret = String(remembered().secret ?? btoa(String.fromCharCode(...bytes)));
    remember({ secret });
    this.connection = new Connection({
      greeting: () => ({ role: "member", code: this.code, secret }),
      hear: (message) => this.hear(message),
      lose: (reason, isFinal) => {
        if (isFinal) this.askForCode(typed, reason);
        else this.status.textContent = reason;
      },
    });
  }

  /** @param {{question?: Question | null, receipt?: Receipt, drawing?: string}} message */
  hear({ question, receipt, drawing }) {
    if (question !== undefined) this.show(question);
    if (drawing) this.view?.showTrial(drawing);
    if (!receipt) return;
    const { ballot, sent, held } = receipt;
    const { unsent } = this;
    if (unsent && (unsent.ballot !== ballot || unsent.answer !== sent)) return; // a later one follows
    remember({ unsent: undefined });
    if (this.view?.question.ballot === ballot) this.confirm(held);
    if (held !== sent) this.status.textContent = "That vote had closed before your answer arrived.";
  }

  /** The answer in this room that has no receipt yet. */
  get unsent() {
    const { unsent } = remembered();
    return unsent?.code === this.code ? unsent : undefined;
  }

  /** @param {Question | null} question */
  show(question) {
    history.replaceState(history.state, "", `?room=${this.code}`);
    Object.assign(this.change, { hidden: false, textContent: `Leave room ${this.code}` });
    const shown = this.view?.question;
    if (!question) {
      this.view = undefined;
      this.body.replaceChildren();
      added(this.body, "h2", "", "You are in");
      added(this.body, "p", "", "Watch the screen. The next question will appear here by itself.");
    } else if (question.ballot !== shown?.ballot || question.stage !== shown.stage) {
      this.wantsTrial = false;
      const answer = (/** @type {number} */ value) => this.send(question.ballot, value);
      this.view = new QuestionView(this.body, question, answer, () => this.askForTrial());
    } else if (this.wantsTrial) {
      this.askForTrial();
    }
    const { unsent } = this;
    this.confirm(question?.answer ?? null);
    if (unsent) this.send(unsent.ballot, unsent.answer);
  }

  askForTrial() {
    this.wantsTrial = true;
    this.connection?.ask({ draw: true });
  }

  /**
   * @param {string} ballot
   * @param {number} answer
   */
  send(ballot, answer) {
    remember({ unsent: { code: this.code, ballot, answer } });
    this.status.textContent = "Sending…";
    this.connection?.ask({ ballot, answer });
  }

  /** @param {number | null} answer What the room holds as this student's answer. */
  confirm(answer) {
    const question = this.view?.question;
    this.view?.mark(answer);
    if (question) question.answer = answer;
    let text = "";
    if (question?.stage === "discuss") {
      text = "Find someone who chose differently, and explain your choice. You will vote again.";
    } else if (question && answer !== null) {
      const named = question.figure ? formatShort(answer) : String.fromCharCode(65 + answer);
      text = `Your answer, ${named}, is counted. You can still change it.`;
    }
    this.status.textContent = text;
  }
}

/** @type {WeakSet<Element>} */
const STARTED = new WeakSet();

/** @param {{parentElement: ParentNode}} component */
export default function ({ parentElement }) {
  const root = /** @type {HTMLElement} */ (parentElement.querySelector("article"));
  if (STARTED.has(root)) return;
  STARTED.add(root);
  const phone = new Phone(root);
  const watch = setInterval(() => {
    if (root.isConnected) return;
    phone.connection?.end();
    clearInterval(watch);
  }, 500);
}
