// The view of one step. It can be given another step, and its live figure then glides to the new one.
import { added } from "../elements.js";
import { LivePicture } from "../live/picture.js";
import { moved, sceneOf } from "../live/scene.js";
import { FORMULAS } from "./formulas.js";
import { addedBlock, write } from "./panel.js";
import { pictureWith } from "./picturing.js";
import { SERVED, servedFacts } from "./served.js";
import { chosen } from "./wording.js";

/** @import {Description} from "../live/types.js" */
/** @import {Facts, Host, Step} from "./types.js" */

export class StepView {
  /** @type {((facts: Facts) => void)[]} */
  updates = [];
  /** @type {Step | undefined} */
  step;
  /** @type {Description | string | undefined} */
  shown;
  html = "";
  /** @type {Facts | undefined} */
  lastServed;

  /**
   * @param {HTMLElement} parent
   * @param {Host} host
   */
  constructor(parent, host) {
    this.host = host;
    this.element = added(parent, "section", "step");
    const words = added(this.element, "div", "words");
    this.title = Object.assign(added(words, "h2"), { tabIndex: -1 });
    this.text = added(words, "div");
    const picture = added(this.element, "div", "picture");
    this.stage = added(picture, "div", "stage");
    this.drawing = added(picture, "div", "drawing");
    this.note = added(picture, "p", "note");
    this.panel = added(this.element, "div", "panel");
    this.live = new LivePicture(
      this.stage,
      (group, value) => {
        if (typeof this.shown !== "object") return;
        this.panel.ariaBusy = "true"; // a screen reader waits for the final sentence
        host.move(moved(this.shown, host.settings(), group, value));
      },
      (byKey) => {
        this.panel.ariaBusy = "false";
        host.release(byKey);
      },
    );
  }

  /**
   * Show a step under the current settings.
   * @param {Step} step
   * @param {boolean} glide
   * @param {number[]} guesses A room's guesses for the fourth group, in the figure's units.
   */
  show(step, glide, guesses = []) {
    if (step !== this.step) this.build(step);
    const settings = this.host.settings();
    const facts = { ...settings, ...this.factsOf(step) };
    // Where a formula moves the marks, the axes under them stay still until a drag ends.
    const isHeld = step.facts && "name" in step.facts && this.panel.ariaBusy === "true";
    if (!isHeld) this.shown = chosen(step.pictures, facts);
    const picture = pictureWith(step, this.shown ?? "", facts);
    const isLive = typeof picture === "object";
    this.stage.hidden = !isLive;
    const html = isLive ? "" : picture;
    if (html !== this.html) this.drawing.innerHTML = html; // the server's own
    this.html = html;
    const scene = isLive ? { ...sceneOf(picture, settings), guesses } : undefined;
    for (const update of this.updates) update({ ...facts, ...scene?.facts });
    this.live.show(scene, glide);
  }

  /**
   * The step's own facts. While the server's are awaited, its last ones stand in, and are faded.
   * @param {Step} step
   */
  factsOf({ facts: source }) {
    const settings = this.host.settings();
    this.drawing.ariaBusy = "false";
    if (!source) return {};
    if ("name" in source) return FORMULAS[source.name](settings, source.constants);
    const facts = servedFacts(source, settings);
    if (!facts) addEventListener(SERVED, this.showAgain, { once: true });
    this.drawing.ariaBusy = String(!facts);
    this.lastServed = facts ?? this.lastServed ?? source.first;
    return { ...this.lastServed, waiting: Number(!facts) };
  }

  showAgain = () => {
    if (this.step?.facts && this.element.isConnected) this.show(this.step, false);
  };

  /** @param {Step} step */
  build(step) {
    this.step = step;
    this.panel.ariaBusy = "false";
    this.title.textContent = step.title;
    this.text.replaceChildren();
    for (const paragraph of step.text) write(added(this.text, "p"), paragraph);
    write(this.note, step.note);
    this.panel.replaceChildren();
    this.element.querySelector(".meaning")?.remove();
    this.updates = step.panel.flatMap((block) =>
      addedBlock(this.panel, block, step.name, this.host),
    );
  }
}
