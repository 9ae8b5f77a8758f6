// The view of one slide: a step's picture, with a part of its words or the room's answers.
import { added } from "../../lessons/elements.js";
import { StepView } from "../../lessons/player/step.js";
import { addOptions, addRounds } from "./tally.js";

/** @import {Host, Step} from "../../lessons/player/types.js" */
/** @import {Slide, Tally} from "./types.js" */

export class SlideView extends StepView {
  /** @type {{slide: Slide, tally: string, step: Step} | undefined} */
  last;

  /**
   * @param {HTMLElement} parent
   * @param {Host} host
   */
  constructor(parent, host) {
    super(parent, host);
    // On a slide the title runs across the top, and all the other words share one box.
    const words = /** @type {HTMLElement} */ (this.text.parentElement);
    this.element.prepend(this.title);
    words.append(this.panel, this.note);
    this.title.ariaLive = "polite";
  }

  /**
   * @param {Slide} slide
   * @param {Step} step The step that it belongs to.
   * @param {Tally | undefined} tally The room's answers, once they may be shown.
   * @param {boolean} glide
   */
  showSlide(slide, step, tally, glide) {
    const counted = JSON.stringify(tally ?? null);
    const isNew = slide !== this.last?.slide || counted !== this.last.tally;
    if (isNew || !this.last)
      this.last = { slide, tally: counted, step: partOf(step, slide, tally) };
    this.show(this.last.step, glide, tally?.guesses);
    // A tap cannot define a term here, so the terms are plain words and take no focus.
    for (const term of this.element.querySelectorAll("[data-term]")) {
      for (const name of ["data-term", "role", "tabindex", "aria-expanded"])
        term.removeAttribute(name);
    }
    if (!isNew) return;
    this.element.classList.toggle("pictureless", !this.last.step.pictures.length);
    if (tally?.rounds) addRounds(this.panel, slide.options, tally.rounds);
    else if (slide.options.length) addOptions(this.panel, slide.options);
    else if (slide.name === "tally" && !tally) added(this.panel, "p", "", "Counting…");
  }
}

/**
 * The part of a step that a slide shows.
 * @param {Step} step
 * @param {Slide} slide
 * @param {Tally | undefined} tally
 * @returns {Step}
 */
function partOf(step, { name, title, text, note, panel, poll, needsRoom }, tally) {
  let { pictures } = step;
  if (tally?.drawing) pictures = [["", tally.drawing]];
  else if (poll === "trial" ? needsRoom : poll === "vote" && name === "tally") pictures = [];
  const said = name === "tally" && tally?.sentence ? [tally.sentence] : text;
  return { ...step, title, text: said, note, panel, pictures };
}
