/** Paints a drawing with its floor filled in, and the user's marks on it. */

import { boxOf, midpoint } from "../../canvas/hit.js";
import { Painter } from "../../canvas/painter.js";
import { drawUnderlay } from "../../canvas/underlay.js";
import { paintDoubts } from "./doubts.js";

/** @import { Backdrop, Point } from "../../types.js" */
/** @import { Preview } from "./preview.js" */
/** @import { Tools } from "./tools.js" */

/** The canvas is in the plan's units, so that its scale bar is true. This paints on it in the drawing's. @param {Painter} painter @param {number} factor */
export function inDrawing({ ctx, view, zoom, colors }, factor) {
  const toScreen = (/** @type {Point} */ [x, y]) => view.toScreen([x * factor, y * factor]);
  const scaled = Object.create(view, { scale: { value: view.scale * factor }, toScreen: { value: toScreen } });
  return new Painter(ctx, scaled, { zoom, colors });
}

/**
 * @param {Painter} painter @param {Preview} preview @param {Tools} tools
 * @param {{picture: Backdrop, layer: string | null, loaded: () => void}} extras `layer` is the one to light up
 */
export function paintFilling(painter, { floor, choices, fault }, tools, { picture, layer, loaded }) {
  const { accent, ink, muted, good, warning, floor: paper } = painter.colors;
  const rings = floor.plan ? [floor.plan.outer, ...floor.plan.holes] : [];
  painter.fill(rings, paper);
  painter.fill(rings, accent, 0.2);
  if (tools.pointed) painter.fill(tools.pointed, accent, 0.1);
  drawUnderlay(painter, picture, loaded, 0.75);
  const walls = new Set(choices.walls ?? floor.walls);
  /** @param {(name: string) => boolean} wanted */
  const linesOf = (wanted) => floor.lines.flatMap(([name, paths]) => (wanted(name) ? paths : []));
  const [ignored, built] = [false, true].map((isWall) => linesOf((name) => walls.has(name) === isWall));
  painter.stroke(ignored, { color: muted, width: 0.7, alpha: 0.5 });
  painter.stroke(built, { color: ink, width: 1 });
  for (const zone of floor.zones) painter.fill(zone, warning, 0.3);
  painter.stroke(rings, { color: accent, width: 1.8, closed: true });
  painter.stroke(
    linesOf((name) => name === layer),
    { color: warning, width: 2 },
  );
  painter.stroke(choices.shut, { color: ink, width: 3.5 });
  painter.stroke(choices.opened, { color: good, width: 3, dash: [2, 5] });
  paintDoubts(painter, floor);

  const color = { rooms: accent, wall: ink, door: good, scale: warning }[tools.name];
  const ends = (tools.start ? [tools.start, tools.tip] : (tools.span ?? [tools.tip])).filter((end) => end !== null);
  painter.stroke([ends], { color, width: 3.5 });
  if (tools.name === "scale" && !tools.start && !tools.span && floor.plan) {
    const [x0, y0, x1, y1] = boxOf(floor.plan.outer);
    const [left, right] = [x0, x1].map((x) => /** @type {Point} */ ([x, (y0 + y1) / 2]));
    painter.stroke([[left, right]], { color, width: 2, dash: [7, 5] });
    for (const end of [left, right]) painter.dot(end, { color, outline: paper });
    painter.label(midpoint(left, right), "width");
  }
  for (const end of ends) painter.dot(end, { color, outline: paper, radius: 5 });
  if (fault?.place) painter.fault(fault.place);
}
