// The line of buttons under a slide. Each names the key that does the same.
import { added } from "../../lessons/elements.js";

export class Footer {
  /**
   * @param {HTMLElement} parent
   * @param {(key: string) => void} press Does what a key does.
   */
  constructor(parent, press) {
    const element = added(parent, "footer");
    /** @type {(text: string, key: string, label?: string) => HTMLButtonElement} */
    const button = (text, key, label) => {
      const made = added(element, "button", "", text);
      made.onclick = () => press(key);
      return Object.assign(made, { ariaKeyShortcuts: key, ariaLabel: label ?? null });
    };
    button("←", "ArrowLeft", "Previous slide");
    this.place = added(element, "span", "place");
    button("→", "ArrowRight", "Next slide");
    this.status = Object.assign(added(element, "span", "status"), { role: "status" });
    this.tally = button("Tally (T)", "t");
    this.again = button("Vote again (V)", "v");
    this.room = button("", "r");
    button("Exit (Esc)", "Escape");
  }

  /**
   * @param {{place: string, status: string, room: string, canTally: boolean, canRepeat: boolean}} state
   */
  show({ place, status, room, canTally, canRepeat }) {
    this.place.textContent = place;
    if (this.status.textContent !== status) this.status.textContent = status;
    this.room.textContent = room;
    this.tally.hidden = !canTally;
    this.again.hidden = !canRepeat;
  }
}
