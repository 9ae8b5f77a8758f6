// The sentences, cards, buttons and questions of a step.
import { added, addedLink } from "../elements.js";
import { addedScenarios, addedSlider, addedSwitches } from "./controls.js";
import { chosen, filledIn } from "./wording.js";

/** @import {Block, Facts, Host, Runs, Texts} from "./types.js" */

/**
 * A function that brings one element up to date.
 * @typedef {(facts: Facts) => void} Update
 */

/**
 * Write runs of text into an element. A term of the glossary becomes a button that defines it.
 * @param {HTMLElement} element
 * @param {Runs} runs
 */
export function write(element, runs) {
  element.replaceChildren();
  for (const [words, style, term] of runs) {
    const run = added(element, "span", style, words);
    if (!term) continue;
    // A real button could not break across lines.
    Object.assign(run, { role: "button", tabIndex: 0, ariaExpanded: "false" });
    run.dataset.term = term;
  }
}

/**
 * @param {HTMLElement} element
 * @param {Texts} texts
 * @returns {Update}
 */
function liveText(element, texts) {
  /** @type {Runs | undefined} */
  let shown;
  return (facts) => {
    const wording = chosen(texts, facts);
    /** @type {Runs} */
    const runs = (wording ?? []).map(([words, ...rest]) => {
      return [filledIn(words, facts), ...rest];
    });
    if (wording !== shown) write(element, runs);
    shown = wording;
    // Within one wording only the numbers change, and the browser lays those out far faster.
    runs.forEach(([words], i) => {
      const text = element.children[i].firstChild;
      if (text && text.nodeValue !== words) text.nodeValue = words;
    });
  };
}

/**
 * Add a radio button to a group, and return it.
 * @param {HTMLElement} group
 * @param {string} name
 * @param {string} text
 * @param {() => void} onChoice
 */
function addedOption(group, name, text, onChoice) {
  const option = added(group, "label");
  const input = Object.assign(added(option, "input"), { type: "radio", name, onchange: onChoice });
  added(option, "span", "", text);
  return input;
}

/**
 * Add one block to a step's panel.
 * @param {HTMLElement} panel
 * @param {Block} block
 * @param {string} step The step's name.
 * @param {Host} host
 * @returns {Update[]}
 */
export function addedBlock(panel, block, step, host) {
  switch (block.kind) {
    case "sentence": {
      const last = panel.lastElementChild;
      const paragraph = last instanceof HTMLParagraphElement ? last : added(panel, "p", "live");
      Object.assign(paragraph, { ariaLive: "polite", ariaAtomic: "true" });
      paragraph.append(" ");
      return [liveText(added(paragraph, "span"), block.texts)];
    }
    case "cards": {
      const cards = added(panel, "dl", "cards");
      return block.cards.map(([label, texts]) => {
        const card = added(cards, "div");
        write(added(card, "dt"), label);
        return liveText(added(card, "dd"), texts);
      });
    }
    case "buttons": {
      const group = added(panel, "fieldset", "buttons");
      added(group, "legend", "", block.label);
      return block.options.map(([value, text, onlyFromLink]) => {
        const choose = () => host.choose({ [block.name]: value });
        const input = addedOption(group, `${step} ${block.name}`, text, choose);
        return (facts) => {
          input.checked = facts[block.name] === value;
          input.parentElement?.toggleAttribute("hidden", onlyFromLink && !input.checked);
        };
      });
    }
    case "again": {
      const { name, label, minimum, maximum } = block;
      added(panel, "button", "action", label).onclick = () => {
        const now = Number(host.settings()[name]);
        host.choose({ [name]: now < maximum ? now + 1 : minimum });
      };
      return [];
    }
    case "slider":
      return [addedSlider(panel, block, host)];
    case "switches":
      return addedSwitches(panel, block, host);
    case "scenarios":
      return addedScenarios(panel, block, host);
    case "question": {
      const group = added(panel, "fieldset", "question");
      write(added(group, "legend"), block.prompt);
      const reply = Object.assign(added(added(panel, "div"), "p", "live"), { role: "status" });
      for (const [option, feedback] of block.answers) {
        const input = addedOption(group, `${step} question`, option, () => {
          write(reply, feedback);
          host.answer(step, option);
          reply.scrollIntoView({ block: "nearest" });
        });
        input.checked = host.answerTo(step) === option;
        if (input.checked) write(reply, feedback);
      }
      return [];
    }
    case "link":
      addedLink(panel, block, "onward");
      return [];
  }
}
