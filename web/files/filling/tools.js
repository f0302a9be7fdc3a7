/** What a click or a stroke does to the drawing. Points here are in the drawing's coordinates. */

import { distance, inRings } from "../../canvas/hit.js";
import { doubtAt } from "./doubts.js";

/** @import { Laser, Point, Pointer } from "../../types.js" */
/** @import { Preview } from "./preview.js" */
/** @typedef {Pick<Pointer, "point" | "reach" | "touch"> & {event: {altKey: boolean}}} Press */
/** @typedef {keyof typeof TOOLS} ToolName */

export const TOOLS = /** @type {const} */ ({
  rooms: { title: "Rooms", key: "R", hint: "Pick a room to add it, or to take it out." },
  wall: { title: "Wall", key: "W", hint: "Draw across an opening to shut it." },
  door: { title: "Door", key: "D", hint: "Draw through a wall to open a door in it." },
  scale: { title: "Scale", key: "M", hint: "Type the width, or draw along a known length." },
});

/** A stroke that leans less than this is made level or upright. */
const LEAN = Math.tan((4 * Math.PI) / 180);

export class Tools {
  /** @type {ToolName} */
  name = "rooms";
  /** @type {Point | null} Where the stroke in hand began. */
  start = null;
  /** @type {Point | null} */
  tip = null;
  /** @type {Laser | null} The length that the user knows. */
  span = null;
  /** @type {Point[][] | undefined} The room that a click would add. */
  pointed;
  /** Whether the press that is under way began the stroke. */
  #fresh = false;
  #preview;

  /** @param {Preview} preview */
  constructor(preview) {
    this.#preview = preview;
  }

  /** @param {ToolName} name */
  pick(name) {
    this.name = name;
    this.span = null;
    this.pointed = undefined;
    this.drop();
  }

  /** Forgets the stroke in hand. */
  drop() {
    this.start = this.tip = null;
  }

  /** Says what a click there would do. @param {Press | null} pointer */
  hover(pointer) {
    if (this.name !== "rooms") {
      this.tip = pointer && (this.start || !pointer.touch) ? this.#aim(pointer) : null;
      return false;
    }
    this.pointed = undefined;
    if (!pointer || pointer.touch) return false;
    if (this.#onFloor(pointer.point))
      return doubtAt(this.#preview.floor, pointer.point, pointer.reach) ?? "Take this room out";
    this.pointed = this.#preview.floor.rooms.find((rings) => inRings(pointer.point, rings));
    return Boolean(this.pointed) && "Add this room";
  }

  /** @param {Point} point */
  click(point) {
    const add = !this.#onFloor(point);
    const { history, choices } = this.#preview;
    history.commit(add ? "Add a room" : "Take a room out", { clicks: [...choices.clicks, { point, add }] });
  }

  /** A stroke is one drag, or a click at each end. @param {Press} pointer */
  down(pointer) {
    this.#fresh = !this.start;
    this.start ??= this.#aim(pointer);
    this.tip = this.#aim(pointer);
  }

  /** @param {Press} pointer */
  up(pointer) {
    const [start, end] = [this.start, this.#aim(pointer)];
    if (!start) return;
    const long = distance(start, end) > pointer.reach / 2;
    if (long || !this.#fresh) this.drop();
    if (!long) return;
    const { history, choices } = this.#preview;
    if (this.name === "wall") history.commit("Shut an opening", { shut: [...choices.shut, [start, end]] });
    else if (this.name === "door") history.commit("Open a door", { opened: [...choices.opened, [start, end]] });
    else this.span = [start, end];
  }

  /** @param {Point} point */
  #onFloor(point) {
    const { plan } = this.#preview.floor;
    return Boolean(plan && inRings(point, [plan.outer, ...plan.holes]));
  }

  /** A known length snaps to corners, and any stroke to the axes, unless Alt is held. @param {Press} pointer @returns {Point} */
  #aim({ point, reach, event }) {
    if (event.altKey) return point;
    if (this.name === "scale") {
      const { plan, lines } = this.#preview.floor;
      let [corner, gap] = [point, reach * 0.7];
      for (const paths of [plan ? [plan.outer, ...plan.holes] : [], ...lines.map(([, paths]) => paths)]) {
        for (const path of paths) {
          for (const near of path) if (distance(near, point) < gap) [corner, gap] = [near, distance(near, point)];
        }
      }
      if (corner !== point) return corner;
    }
    if (!this.start) return point;
    const [dx, dy] = [Math.abs(point[0] - this.start[0]), Math.abs(point[1] - this.start[1])];
    return [dx < LEAN * dy ? this.start[0] : point[0], dy < LEAN * dx ? this.start[1] : point[1]];
  }
}
