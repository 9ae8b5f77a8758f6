// The live figure: a scene drawn in one of its views, with its handles, gliding between scenes.
import { barsOf } from "./bars.js";
import { blend, Drawing } from "./drawing.js";
import { Handles } from "./handles.js";
import { linesOf } from "./lines.js";
import { formatShort } from "./numbers.js";
import { peopleOf } from "./people.js";

/** @import {Frame, Picture, Scene} from "./types.js" */

const GLIDE_MS = 550;
/**
 * How each view of four columns is drawn. Every other view is a pair of lines.
 * @type {Record<string, ((scene: Scene, frame: Frame) => Picture) | undefined>}
 */
export const COLUMN_VIEWS = { bars: barsOf, odds: barsOf, people: peopleOf };

export class LivePicture {
  /** @type {Scene | undefined} */
  scene;
  /** @type {Picture | undefined} */
  onScreen;
  /** @type {{from: Picture, start: number} | undefined} */
  glide;
  size = { width: 0, height: 0, em: 16 };
  nextFrame = 0;

  /**
   * @param {HTMLElement} stage
   * @param {(group: number, value: number) => void} move Called with the value of its setting.
   * @param {(byKey: boolean) => void} release Called when a movement ends.
   */
  constructor(stage, move, release) {
    stage.innerHTML = '<svg role="img"></svg>';
    this.drawing = new Drawing(/** @type {SVGSVGElement} */ (stage.firstElementChild));
    this.handles = new Handles(stage, move, release);
    new ResizeObserver(() => {
      const em = Number.parseFloat(getComputedStyle(stage).fontSize) || 16;
      this.size = { width: stage.clientWidth, height: stage.clientHeight, em };
      this.draw();
    }).observe(stage);
  }

  /**
   * @param {Scene | undefined} scene Nothing, while a step shows some other picture.
   * @param {boolean} glide Whether to move there smoothly, unless reduced motion is asked for.
   */
  show(scene, glide) {
    const from = scene && glide && this.onScreen;
    const moves = from && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.glide = moves ? { from, start: performance.now() } : undefined;
    this.scene = scene;
    this.draw();
  }

  draw() {
    cancelAnimationFrame(this.nextFrame);
    const { scene } = this;
    if (!scene || !this.size.width) {
      this.onScreen = undefined;
      return;
    }
    let picture = (COLUMN_VIEWS[scene.view] ?? linesOf)(scene, this.frameFor(scene));
    const { points } = picture;
    picture.points = points.map((_, group) => points[scene.groups.indexOf(group)]);
    const elapsed = this.glide ? (performance.now() - this.glide.start) / GLIDE_MS : 1;
    if (this.glide && elapsed < 1) {
      picture = blend(this.glide.from, picture, (1 - Math.cos(Math.PI * elapsed)) / 2);
      this.nextFrame = requestAnimationFrame(() => this.draw());
    }
    this.onScreen = picture;
    this.drawing.show(picture.marks);
    this.drawing.svg.setAttribute("aria-label", altText(scene));
    this.handles.show(scene, picture);
  }

  /**
   * The plotting area, which leaves room for the axis on the left and the callouts on the right.
   * @param {Scene} scene
   * @returns {Frame}
   */
  frameFor({ view, description }) {
    const { width, height, em } = this.size;
    const hasLongTicks = view === "logit" && description.top < 0.1;
    const left = (view === "people" ? 0.5 : hasLongTicks ? 4 : 2.6) * em;
    // A low figure, as on a slide, is also wide, so its groups' names need only two lines.
    const isLow = height < 19 * em && width > 30 * em;
    const bottom = height - (isLow ? 3 : 3.9) * em;
    return { left, right: width - 6.2 * em, top: 3.1 * em, bottom, width, em };
  }
}

/** @param {Scene} scene */
function altText({ risks, names, description: { per, title } }) {
  const groups = risks.map((risk, corner) => `${names.groups[corner]} ${formatShort(risk * per)}`);
  return `${title}: ${groups.join("; ")}.`;
}
