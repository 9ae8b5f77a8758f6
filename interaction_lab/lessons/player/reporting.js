// A lesson's settings, which the browser changes by itself and reports when a movement ends.
// Reports are numbered, and the server's settings are taken only once it has acknowledged the
// latest, so that a slow reply cannot pull a handle back.
import { traffic } from "../elements.js";

/** @import {Settings} from "../live/types.js" */
/** @import {Bridge} from "./types.js" */

// A run of key presses or clicks is reported once, this long after the last.
const PAUSE_MS = 400;

/** What the player and the slides have in common. Each supplies its own `draw`. */
export class Reporting {
  /** @type {Settings | undefined} */
  current;
  /** @type {Bridge | undefined} */
  bridge;
  lastReport = 0;
  unreported = false;
  timer = 0;

  /**
   * @param {HTMLElement} root
   * @param {string} page
   */
  constructor(root, page) {
    this.root = root;
    this.page = page;
    traffic.isAwaited = () => (this.bridge?.data.acknowledged ?? 0) < this.lastReport;
    addEventListener("interaction-lab-bridge", this.receive);
  }

  /** @param {boolean} _glide Whether the figure should move smoothly to its new state. */
  draw(_glide) {}

  receive = () => {
    if (!this.root.isConnected && this.current) {
      removeEventListener("interaction-lab-bridge", this.receive);
      return;
    }
    /** @type {Bridge | undefined} */
    const bridge = Reflect.get(window, "interactionLabBridge");
    if (bridge?.data.page !== this.page) return;
    this.bridge = bridge;
    const { settings, acknowledged } = bridge.data;
    if (this.current && (acknowledged < this.lastReport || this.unreported)) return;
    if (JSON.stringify(settings) !== JSON.stringify(this.current)) this.take(settings);
  };

  /** @param {Settings} settings The server's, which differ from those on show. */
  take(settings) {
    this.current = settings;
    this.draw(true);
  }

  settings() {
    return this.current ?? {};
  }

  /** @param {Settings} changes */
  choose(changes) {
    this.current = { ...this.current, ...changes };
    this.unreported = true;
    this.draw(true);
    this.release(true);
  }

  /** @param {Settings} settings */
  move(settings) {
    if (JSON.stringify(settings) === JSON.stringify(this.current)) return;
    clearTimeout(this.timer);
    this.current = settings;
    this.unreported = true;
    this.draw(false);
  }

  /** @param {boolean} afterPause */
  release(afterPause) {
    clearTimeout(this.timer);
    if (afterPause) {
      const address = location.pathname;
      this.timer = setTimeout(() => address === location.pathname && this.release(false), PAUSE_MS);
    } else if (this.unreported && this.root.isConnected) {
      this.unreported = false;
      this.lastReport = Math.max(this.lastReport + 1, Date.now());
      this.bridge?.setStateValue("report", { number: this.lastReport, settings: this.current });
    }
  }
}
