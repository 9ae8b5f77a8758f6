// A lesson's slides as a Streamlit component. Moving through them never waits for the server, which
// hears of each move afterwards and puts it into the address.
import { added, followLink, serverIsQuiet, traffic } from "../../lessons/elements.js";
import { Reporting } from "../../lessons/player/reporting.js";
import { Footer } from "./footer.js";
import { RoomHost } from "./host.js";
import { showInvitation } from "./invitation.js";
import { SlideView } from "./slide.js";
import { directionOf, fillWindow } from "./window.js";

/** @import {Settings} from "../../lessons/live/types.js" */
/** @import {DeckData, Slide} from "./types.js" */

const STAGES = ["vote", "discuss", "again", "tally"];
const ARRIVAL = "interaction-lab-slides";
const OVERDUE_MS = 3000;

class Deck extends Reporting {
  /** Whether Back or Forward has been pressed since the lecturer last changed anything. */
  isInHistory = false;
  isInviting = false;
  ending = new AbortController();

  /**
   * @param {HTMLDialogElement} root
   * @param {DeckData} lesson
   * @param {() => void} leave
   */
  constructor(root, lesson, leave) {
    super(root, lesson.page);
    this.lesson = lesson;
    this.leave = leave;
    this.view = new SlideView(root, this);
    this.invitation = Object.assign(added(root, "section", "invitation"), { hidden: true });
    this.footer = new Footer(root, (key) => this.press(key));
    dispatchEvent(new Event(ARRIVAL)); // so that the last lesson lets go of the room first
    this.room = new RoomHost(() => this.draw(true));
    const { signal } = this.ending;
    fillWindow(root, (key) => this.press(key), signal);
    addEventListener(ARRIVAL, () => this.end(), { signal });
    addEventListener("popstate", () => Object.assign(this, { isInHistory: true }), { signal });
    document.addEventListener("visibilitychange", () => this.room.announce(), { signal });
    const watch = setInterval(() => (root.isConnected ? this.mendAddress() : this.end()), 200);
    signal.onabort = () => clearInterval(watch);
  }

  end() {
    this.ending.abort();
    this.room.leave();
  }

  /**
   * Only Back and Forward may move the slides. A server that has restarted knows an older slide.
   * @param {Settings} settings
   */
  take(settings) {
    if (!this.current || this.isInHistory) super.take(settings);
  }

  /** Report the slide again if the address still lacks it, as after a break in the connection. */
  mendAddress() {
    const query = new URLSearchParams(location.search);
    const isStale = ["step", "slide"].some((name) => query.get(name) !== this.settings()[name]);
    const isOverdue = this.lastReport > 0 && Date.now() - this.lastReport > OVERDUE_MS;
    if (!isStale || !isOverdue || this.isInHistory) return;
    this.unreported = true;
    this.release(false);
  }

  /** @param {boolean} afterPause */
  release(afterPause) {
    this.isInHistory = false;
    super.release(afterPause);
  }

  // A slide lists a question's options, and takes no answer itself.
  answerTo = () => undefined;
  answer() {}

  get slides() {
    const hasRoom = Boolean(this.room.code);
    return this.lesson.slides.filter(({ needsRoom }) => hasRoom || !needsRoom);
  }

  /** The slide that the settings name. A link with `reveal` opens on the lesson's main figure. */
  get slide() {
    const { step, slide, reveal } = this.settings();
    const { slides } = this;
    const asked = reveal && step === slides[0].step ? this.lesson.main : step;
    const wanted = reveal ? ["try"] : [slide, STAGES.includes(String(slide)) && "vote"];
    const own = slides.filter((one) => one.step === asked);
    const named = wanted.flatMap((name) => own.filter((one) => one.name === name));
    return named[0] ?? own[0] ?? slides[0];
  }

  /** @param {boolean} glide */
  draw(glide) {
    if (!this.current || this.ending.signal.aborted) return;
    const { slide, slides, room, lesson } = this;
    const stage = STAGES.includes(slide.name) ? slide.name : slide.guessesFrom && "tally";
    const step = stage === slide.name ? slide.step : slide.guessesFrom;
    room.show(stage ? { page: lesson.page, source: lesson.source, step, stage } : null);
    const tally = room.current?.tally ?? undefined;
    this.current = { ...this.current, ...tally?.settings };
    this.view.element.hidden = this.isInviting;
    this.invitation.hidden = !this.isInviting;
    if (this.isInviting) showInvitation(this.invitation, room);
    else this.view.showSlide(slide, lesson.steps[slide.step], tally, glide);

    const isVoting = Boolean(room.code) && ["vote", "again"].includes(slide.name);
    const count = room.current && `${room.current.answered} of ${room.current.members} answered`;
    const isLast = slide === slides.at(-1);
    let status = isVoting ? (count ?? "") : isLast ? lesson.onward.label : "";
    if (room.code && room.trouble) status = "No connection";
    else if (room.trouble && !room.connection) status ||= "No room is open";
    this.footer.show({
      place: `${slides.indexOf(slide) + 1}/${slides.length}`,
      status,
      room: `${room.code ?? "Open a room"} (R)`,
      canTally: slide.name !== "tally" && Boolean(this.stage("tally")),
      canRepeat: slide.name === "tally" && Boolean(this.stage("again")),
    });
  }

  /**
   * The slide for a stage of the poll that is under way, if it has that stage.
   * @param {string} name
   */
  stage(name) {
    const { slide } = this;
    if (!STAGES.includes(slide.name)) return undefined;
    return this.slides.find((one) => one.step === slide.step && one.name === name);
  }

  /**
   * Do what a key does, and return whether it does anything.
   * @param {string} key
   */
  press(key) {
    const direction = directionOf(key);
    if (!this.current || traffic.isLeaving || !location.pathname.endsWith(`/${this.page}`))
      return false;
    if (key === "r" || (this.isInviting && (direction || key === "Escape"))) {
      this.isInviting = !this.isInviting;
      if (this.isInviting) this.room.open();
      this.draw(false);
    } else if (direction) this.advance(direction);
    else if (key === "Home") this.open(this.slides[0]);
    else if (key === "End") this.open(this.slides.at(-1));
    else if (key === "t") this.open(this.stage("tally"));
    else if (key === "v") this.open(this.stage("again"));
    else if (key === "Enter") this.view.panel.querySelector("button")?.click();
    else if (key === "Escape") serverIsQuiet().then(this.leave);
    else return false;
    return true;
  }

  /**
   * Move on or back. A slide with one row of buttons goes through them first, for a clicker's sake.
   * @param {number} direction
   */
  advance(direction) {
    const { slide, slides, lesson } = this;
    const buttons = buttonsOf(slide);
    const place = buttons?.values.indexOf(String(this.settings()[buttons.name])) ?? -1;
    const option = buttons?.values[place + direction];
    const next = slides[slides.indexOf(slide) + direction];
    if (buttons && option) this.open(slide, { [buttons.name]: option });
    else if (next?.step !== slide.step && next && direction > 0) {
      const ahead = buttonsOf(lesson.steps[next.step]);
      this.open(next, ahead && { [ahead.name]: ahead.values[0] });
    } else if (next) this.open(next);
    else if (direction > 0) {
      const { address } = lesson.onward;
      followLink(`${address}${address.includes("?") ? "&" : "?"}present=1`);
    }
  }

  /**
   * @param {Slide | undefined} slide
   * @param {Settings} [changes]
   */
  open(slide, changes) {
    if (!slide) return;
    this.isInviting = false;
    this.choose({ ...changes, step: slide.step, slide: slide.name, reveal: false });
    this.release(false);
    this.root.focus();
  }
}

/**
 * The setting and the values of a panel's row of buttons, if it has exactly one.
 * @param {Pick<Slide, "panel">} holder
 */
function buttonsOf({ panel }) {
  const rows = panel.filter((block) => block.kind === "buttons");
  if (rows.length !== 1) return undefined;
  const offered = rows[0].options.filter(([, , onlyFromLink]) => !onlyFromLink);
  return { name: rows[0].name, values: offered.map(([value]) => value) };
}

/** @type {WeakMap<Element, Deck>} */
const DECKS = new WeakMap();

/** @param {Component<DeckData>} component */
export default function ({ parentElement, data, setTriggerValue }) {
  const root = /** @type {HTMLDialogElement} */ (parentElement.querySelector("dialog"));
  const deck = DECKS.get(root) ?? new Deck(root, data, () => setTriggerValue("leave", true));
  DECKS.set(root, deck);
  deck.receive();
}
