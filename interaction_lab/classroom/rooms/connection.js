// The browser's end of a room's socket, which connects again by itself. sockets.py has the messages.

const LOST = "The connection to the server is lost. This page keeps trying.";
// A phone that has slept, or changed network, can hold a socket that will never answer again.
const REPLY_MS = 6000;

/**
 * @typedef {object} Party
 * @property {() => object} greeting The first message on each new socket.
 * @property {(message: any) => void} hear
 * @property {(reason: string, isFinal: boolean) => void} lose
 */

export class Connection {
  /** @type {WebSocket | undefined} */
  socket;
  failures = 0;
  timer = 0;

  /** @param {Party} party */
  constructor(party) {
    this.party = party;
    this.connect();
    document.addEventListener("visibilitychange", this.wake);
    addEventListener("online", this.wake);
  }

  /** Start afresh on coming back to the page. */
  wake = () => {
    if (!document.hidden && this.socket?.readyState !== WebSocket.CONNECTING) this.connect();
  };

  connect() {
    this.drop();
    const address = new URL("join/socket", location.href);
    address.protocol = location.protocol === "https:" ? "wss:" : "ws:";
    const socket = new WebSocket(address);
    this.socket = socket;
    this.expectReply();
    socket.onopen = () => socket.send(JSON.stringify(this.party.greeting()));
    socket.onclose = () => this.retry(LOST);
    socket.onmessage = ({ data }) => {
      clearTimeout(this.timer);
      const message = JSON.parse(data);
      if (message.final) {
        this.end();
        this.party.lose(message.refused, true);
      } else if (message.refused) {
        this.retry(message.refused);
      } else {
        this.failures = 0;
        this.party.hear(message);
      }
    };
  }

  /** Connect again unless the server says something soon. */
  expectReply() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.retry(LOST), REPLY_MS * (1 + this.failures));
  }

  /** @param {string} reason */
  retry(reason) {
    this.drop();
    // The wait is random, so that a whole class does not come back in the same instant.
    const wait = Math.min(4000, 400 * 2 ** this.failures++) * (0.5 + Math.random());
    this.timer = setTimeout(() => this.connect(), wait);
    this.party.lose(reason, false);
  }

  /**
   * Send a message if the socket is open. A party repeats what matters when it next hears.
   * @param {object} message
   */
  send(message) {
    if (this.socket?.readyState !== WebSocket.OPEN) return false;
    this.socket.send(JSON.stringify(message));
    return true;
  }

  /** @param {object} message One that the server always replies to. */
  ask(message) {
    if (this.send(message)) this.expectReply();
  }

  drop() {
    clearTimeout(this.timer);
    if (this.socket) Object.assign(this.socket, { onclose: null, onmessage: null }).close();
    this.socket = undefined;
  }

  end() {
    this.drop();
    document.removeEventListener("visibilitychange", this.wake);
    removeEventListener("online", this.wake);
  }
}
