// The view of one step. It can be given another step, and its live figure then glides to the new one.
import { added } from "../elements.js";
import { LivePicture } from "../live/picture.js";
import { moved, sceneOf } from "../live/scene.js";
import { addedBlock, write } from "./panel.js";
import { chosen } from "./wording.js";

/** @import {Description} from "../live/types.js" */
/** @import {Host, Step} from "./types.js" */

export class StepView {
  /** @type {((facts: import("./types.js").Facts) => void)[]} */
  updates = [];
  /** @type {Step | undefined} */
  step;
  /** @type {Description | string | undefined} */
  shown;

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
    const picture = chosen(step.pictures, settings) ?? "";
    const isLive = typeof picture === "object";
    this.stage.hidden = !isLive;
    if (picture !== this.shown) this.drawing.innerHTML = isLive ? "" : picture; // the server's own
    this.shown = picture;
    const scene = isLive ? { ...sceneOf(picture, settings), guesses } : undefined;
    for (const update of this.updates) update({ ...settings, ...scene?.facts });
    this.live.show(scene, glide);
  }

  /** @param {Step} step */
  build(step) {
    this.step = step;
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
