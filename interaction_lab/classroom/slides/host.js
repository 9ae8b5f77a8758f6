// The lecturer's hold on a room. The key that controls it stays in this browser's storage.
import { Connection } from "../rooms/connection.js";
import { remember, remembered } from "../rooms/memory.js";

/** @import {Invitation, News, Showing} from "./types.js" */

export class RoomHost {
  /** @type {Connection | undefined} */
  connection;
  /** @type {Invitation | undefined} */
  invitation;
  /** @type {News | undefined} */
  news;
  /** @type {Showing | null} */
  showing = null;
  /** Why there is no room, or no word from it. */
  trouble = "";

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    if (this.code) this.open();
  }

  /** The code of this browser's room, which is known before the server has confirmed it. */
  get code() {
    return remembered().hosting?.code;
  }

  /** Open a room, or return to the one that this browser has. */
  open() {
    if (this.connection) return;
    this.trouble = "";
    this.connection = new Connection({
      greeting: () => ({ role: "host", ...remembered().hosting }),
      hear: (message) => this.hear(message),
      lose: (reason, isFinal) => {
        this.trouble = reason;
        if (isFinal) this.forget();
        this.onChange();
      },
    });
  }

  /** @param {{invitation?: Invitation, key?: string, expires?: number, news?: News}} message */
  hear({ invitation, key, expires, news }) {
    this.trouble = "";
    if (invitation && key && expires) {
      this.invitation = invitation;
      remember({ hosting: { code: invitation.code, key, expires } });
      this.announce();
    }
    this.news = news ?? this.news;
    this.onChange();
  }

  /** @param {Showing | null} showing The poll on the screen, which the phones then follow. */
  show(showing) {
    if (JSON.stringify(showing) === JSON.stringify(this.showing)) return;
    this.showing = showing;
    this.announce();
  }

  /** Tell the room what is on the screen, unless this is a forgotten tab behind another. */
  announce() {
    if (!document.hidden) this.connection?.send({ show: this.showing });
  }

  /** The news of the poll on the screen. Any about an earlier slide is ignored. */
  get current() {
    const isCurrent = JSON.stringify(this.news?.showing) === JSON.stringify(this.showing);
    return isCurrent ? this.news : undefined;
  }

  /** End the room for everyone, and delete its answers. */
  close() {
    this.connection?.send({ close: true });
  }

  /** Stop following the room, which stays open for the next lesson. */
  leave() {
    this.show(null);
    this.connection?.end();
    this.connection = undefined;
  }

  forget() {
    remember({ hosting: undefined });
    this.connection = this.invitation = this.news = undefined;
  }
}
