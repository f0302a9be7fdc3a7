/** What pointers, keys and buttons do to the user's lasers. */

import { boxOf, cellAt, distance, distanceToSegment, midpoint } from "../canvas/hit.js";
import { ARROWS, plainKey } from "../shell/keys.js";
import { MAX_LASERS } from "../state/doc.js";
import { count } from "../ui/words.js";

/** @import { App, Cell, Laser, Point, Pointer } from "../types.js" */
/** @import { Move } from "./types.js" */
/** @import { Placement } from "./placement.js" */

/** A key's step in pixels and degrees. Shift makes it finer. */
const STEP = { pixels: 8, degrees: 5, fine: 1 / 8 };

export class Hands {
  /** The index of the laser in hand, or -1. */
  selected = -1;
  /** @type {Point | null} Where the arrow keys have carried it, which may be inside a wall on the way through. */
  #grip = null;
  /** @type {{from: Point, label: string, moved: boolean, aim: (to: Point) => Move} | null} */
  #drag = null;
  /** @type {(() => void)[] | null} Until the last gesture is kept, the pointer's later events wait here. */
  #backlog = null;
  /** A run of the same key is one step of undo. */
  #lastNudge = "";
  #app;
  #placement;
  #changed;

  /** @param {App} app @param {Placement} placement @param {() => void} changed */
  constructor(app, placement, changed) {
    this.#app = app;
    this.#placement = placement;
    this.#changed = changed;
  }

  get holding() {
    return this.selected >= 0 && this.selected < (this.#placement.shown?.scene ?? this.#placement).lasers.length;
  }

  /** Whether the laser in hand is locked. */
  get fixed() {
    return this.#placement.locked.includes(this.selected);
  }

  /** @param {number} index */
  select(index) {
    [this.selected, this.#grip, this.#lastNudge] = [index, null, ""];
    this.#changed();
  }

  /** @param {number} by */
  selectNext(by) {
    this.#placement.after(() => {
      const { lasers, locked } = this.#placement;
      if (!lasers.length) return;
      this.select((Math.max(this.selected, by > 0 ? -1 : 0) + by + lasers.length) % lasers.length);
      this.#app.announce(`Laser ${this.selected + 1}${locked.includes(this.selected) ? ", locked" : ""}`);
    });
  }

  /** Cuts a cell across its longer side: the largest cell, through its middle, unless a point is given. @param {Point} [point] */
  add(point) {
    const placement = this.#placement;
    placement.after(async () => {
      const scene = (placement.shown ?? (await placement.measure()))?.scene;
      const cell = scene?.cells[point ? cellAt(scene, point) : scene.largest];
      if (!cell || !this.#hasRoom()) return;
      const through = point ?? (await this.#app.python.call("inner_point", { rings: cell.rings }));
      const index = placement.lasers.length;
      if (await placement.apply("Add a laser", { index, through, direction: across(cell) })) this.select(index);
    });
  }

  remove() {
    this.#withFree((index) => {
      this.select(-1);
      this.#app.announce(`Deleted laser ${index + 1}`);
      return this.#placement.apply("Delete a laser", { index });
    });
  }

  toggleLock() {
    this.#placement.after(() => {
      const { lasers, locked } = this.#placement;
      if (!lasers[this.selected]) return;
      const others = locked.filter((index) => index !== this.selected);
      const locking = others.length === locked.length;
      this.#placement.lock(locking ? [...locked, this.selected] : others, locking ? "Lock a laser" : "Unlock a laser");
    });
  }

  /** Anticlockwise about its middle. An axis-parallel laser makes a quarter turn. @param {number} degrees */
  turn(degrees) {
    this.#withFree((index, laser) => {
      const [dx, dy] = directionOf(laser);
      const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
      /** @type {Point} */
      const direction = this.#app.doc.settings.axis_parallel ? [-dy, dx] : [dx * cos - dy * sin, dx * sin + dy * cos];
      const onLaser = this.#grip && distanceToSegment(this.#grip, ...laser) * this.#app.surface.view.scale < 1;
      this.#grip = (onLaser && this.#grip) || midpoint(...laser);
      return this.#nudge("Turn a laser", { index, through: this.#grip, direction });
    });
  }

  /** @param {Point} by in pixels */
  shift([dx, dy]) {
    this.#withFree((index, laser) => {
      const [x, y] = this.#grip ?? midpoint(...laser);
      const { scale } = this.#app.surface.view;
      this.#grip = [x + dx / scale, y + dy / scale];
      return this.#nudge("Move a laser", { index, through: this.#grip, direction: directionOf(laser) });
    });
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const key = plainKey(event);
    const share = event.shiftKey ? STEP.fine : 1;
    const arrow = ARROWS[key];
    if (key === "Escape" && this.#drag) this.cancel();
    else if (this.#drag) return true;
    else if (key === "a") this.add();
    else if (key === "n") this.selectNext(event.shiftKey ? -1 : 1);
    else if (key === "e" || key === "r") this.turn((key === "e" ? 1 : -1) * STEP.degrees * share);
    else if (key === "l") this.toggleLock();
    else if (key === "Delete" || key === "Backspace") this.remove();
    else if (this.selected < 0 && !this.#placement.busy) return false;
    else if (arrow) this.shift([arrow[0] * STEP.pixels * share, arrow[1] * STEP.pixels * share]);
    else if (key === "Escape") this.select(-1);
    else return false;
    return true;
  }

  /** The laser within reach, and its end if that is too. The one in hand wins a near tie. @param {Pointer} pointer */
  hit({ point, reach }) {
    const { lasers } = this.#placement;
    const gaps = lasers.map((laser, at) => distanceToSegment(point, ...laser) - (at === this.selected ? reach / 3 : 0));
    const index = gaps.indexOf(Math.min(...gaps));
    if (index < 0 || gaps[index] > reach) return null;
    const near = Math.min(1.5 * reach, distance(...lasers[index]) / 4);
    return { index, end: lasers[index].findIndex((end) => distance(end, point) <= near) };
  }

  /** The cursor for what a press would take. @param {ReturnType<Hands["hit"]>} hit */
  cursor(hit) {
    return hit && (this.#placement.locked.includes(hit.index) ? "pointer" : hit.end < 0 ? "move" : "grab");
  }

  /** On a laser it takes that one, and on the floor it aims a new one. @param {Pointer} pointer */
  down(pointer) {
    const { shown } = this.#placement;
    if (!this.hit(pointer) && !(shown && cellAt(shown.scene, pointer.point) >= 0)) return false;
    this.#inTurn(() => this.#press(pointer));
    return true;
  }

  /** @param {Pointer} pointer */
  drag(pointer) {
    this.#inTurn(() => this.#move(pointer));
  }

  up() {
    this.#inTurn(() => this.#release());
  }

  cancel() {
    this.#inTurn(() => {
      this.#drag = null;
      this.#placement.revert();
    });
  }

  /** @param {() => void} event */
  #inTurn(event) {
    if (this.#backlog) this.#backlog.push(event);
    else event();
  }

  /** @param {Pointer} pointer */
  #press(pointer) {
    const { lasers, locked } = this.#placement;
    const from = pointer.point;
    const hit = this.hit(pointer);
    const upright = this.#app.doc.settings.axis_parallel;
    const index = hit?.index ?? lasers.length;
    this.select(hit ? index : -1);
    if (locked.includes(index)) return;
    /** @param {string} label @param {(to: Point) => Omit<Move, "index">} aim */
    const begin = (label, aim) => {
      this.#drag = { from, label, moved: false, aim: (to) => ({ index, ...aim(to) }) };
    };
    if (!hit) {
      begin("Add a laser", (to) => ({ through: from, direction: straightened(directionOf([from, to]), upright) }));
    } else if (hit.end >= 0 && !upright) {
      const pivot = lasers[index][1 - hit.end];
      begin("Turn a laser", (to) => ({ pivot, direction: directionOf([pivot, to]) }));
    } else {
      const direction = directionOf(lasers[index]);
      const [x, y] = nearestOnLine(from, lasers[index]);
      begin("Move a laser", (to) => ({ through: [to[0] + x - from[0], to[1] + y - from[1]], direction }));
    }
  }

  /** @param {Pointer} pointer */
  #move({ point, reach }) {
    const drag = this.#drag;
    if (!drag || (!drag.moved && distance(point, drag.from) < reach / 2)) return;
    const move = drag.aim(point);
    if (!drag.moved && move.index === this.#placement.lasers.length && !this.#hasRoom()) {
      this.#drag = null;
      return;
    }
    drag.moved = true;
    this.selected = move.index;
    this.#placement.preview(move);
  }

  #release() {
    const drag = this.#drag;
    this.#drag = null;
    if (drag?.moved) this.#placement.keep(drag.label);
    else if (drag && this.selected < 0) this.add(drag.from);
    else return;
    const backlog = /** @type {(() => void)[]} */ ([]);
    this.#backlog = backlog;
    this.#placement.after(() => {
      this.#backlog = null;
      for (const event of backlog) this.#inTurn(event);
    });
  }

  /** @param {string} label @param {Move} move */
  async #nudge(label, move) {
    const again = this.#lastNudge === label && this.#app.store.past.at(-1)?.label === label;
    if (await this.#placement.apply(again ? undefined : label, move)) this.#lastNudge = label;
  }

  /** @param {(index: number, laser: Laser) => unknown} change of the laser in hand, unless it is locked */
  #withFree(change) {
    this.#placement.after(() => {
      const { lasers, locked } = this.#placement;
      if (locked.includes(this.selected)) return this.#app.notify("This laser is locked. Unlock it first.");
      return lasers[this.selected] && change(this.selected, lasers[this.selected]);
    });
  }

  #hasRoom() {
    const { goal, lasers } = this.#app.doc.settings;
    const most = goal === "lasers" && this.#placement.strict ? lasers : MAX_LASERS;
    const room = this.#placement.lasers.length < most;
    if (!room) this.#app.notify(`You may place only ${count(most, "laser")}. Move or delete one.`);
    return room;
  }
}

/** @param {Laser} laser @returns {Point} */
function directionOf([a, b]) {
  return [b[0] - a[0], b[1] - a[1]];
}

/** Along an axis if it must be, or is within two degrees of one. @param {Point} direction @param {boolean} always @returns {Point} */
function straightened([dx, dy], always) {
  const [less, more] = [Math.abs(dx), Math.abs(dy)].sort((a, b) => a - b);
  if (!always && less > 0.035 * more) return [dx, dy];
  return Math.abs(dx) === more ? [dx, 0] : [0, dy];
}

/** @param {Cell} cell @returns {Point} */
function across({ rings }) {
  const [x0, y0, x1, y1] = boxOf(rings[0]);
  return x1 - x0 >= y1 - y0 ? [0, 1] : [1, 0];
}

/** @param {Point} point @param {Laser} laser @returns {Point} */
function nearestOnLine(point, laser) {
  const [[x, y], [dx, dy]] = [laser[0], directionOf(laser)];
  const along = ((point[0] - x) * dx + (point[1] - y) * dy) / (dx * dx + dy * dy);
  return [x + along * dx, y + along * dy];
}
