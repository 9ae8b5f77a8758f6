// The sliders, switches and scenarios of a step.
import { added } from "../elements.js";
import { holds } from "./wording.js";

/** @import {Update} from "./panel.js" */
/** @import {Host, Scenarios, Slider, Switches} from "./types.js" */

/**
 * Add a slider. Consecutive sliders share a grid.
 * @param {HTMLElement} panel
 * @param {Slider} slider
 * @param {Host} host
 * @returns {Update}
 */
export function addedSlider(panel, { name, label, when, minimum, maximum, step }, host) {
  const last = panel.lastElementChild;
  const row = added(last?.matches(".sliders") ? last : added(panel, "div", "sliders"), "label");
  const value = added(added(row, "div", "", `${label}: `), "b");
  const input = added(row, "input");
  Object.assign(input, { type: "range", min: minimum, max: maximum, step, ariaLabel: label });
  input.oninput = () => {
    panel.ariaBusy = "true"; // a screen reader waits for the final sentence
    host.move({ ...host.settings(), [name]: input.valueAsNumber });
  };
  const release = () => {
    panel.ariaBusy = "false";
    host.choose({});
  };
  // A drag that ends where it began makes no change event.
  Object.assign(input, { onchange: release, onpointerup: release });
  return (facts) => {
    row.hidden = !holds(when, facts);
    input.valueAsNumber = Number(facts[name]);
    // A link's value can lie between two steps, and is then written as it is.
    value.textContent = Number(facts[name]).toLocaleString("en");
    input.ariaValueText = value.textContent;
  };
}

/**
 * Add a labelled row for buttons that stay pressed. Checkboxes would not do, because on a slide the
 * space bar moves on, and only Enter is left to press them with.
 * @param {HTMLElement} panel
 * @param {string} label
 */
function addedToggles(panel, label) {
  const group = added(panel, "fieldset", "toggles");
  added(group, "legend", "", label);
  return group;
}

/**
 * @param {HTMLElement} panel
 * @param {Switches} switches
 * @param {Host} host
 * @returns {Update[]}
 */
export function addedSwitches(panel, { label, options }, host) {
  const group = addedToggles(panel, label);
  return options.map(([name, text, picture]) => {
    const button = added(group, "button", "", text);
    button.insertAdjacentHTML("afterbegin", picture); // the server's own
    button.onclick = () => host.choose({ [name]: !host.settings()[name] });
    return (facts) => button.setAttribute("aria-pressed", String(facts[name]));
  });
}

/**
 * @param {HTMLElement} panel
 * @param {Scenarios} scenarios
 * @param {Host} host
 * @returns {Update[]}
 */
export function addedScenarios(panel, { label, options }, host) {
  const group = addedToggles(panel, label);
  return options.map(([text, settings]) => {
    const button = added(group, "button", "", text);
    button.onclick = () => host.choose(settings);
    return (facts) => {
      const isShown = Object.entries(settings).every(([name, value]) => facts[name] === value);
      button.ariaPressed = String(isShown);
    };
  });
}
