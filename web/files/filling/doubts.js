/** What may be wrong with the floor: a lettered list in the panel, and a ring with that letter at each place. */

import { distance } from "../../canvas/hit.js";
import { h } from "../../ui/dom.js";

/** @import { Painter } from "../../canvas/painter.js" */
/** @import { Point } from "../../types.js" */
/** @import { Floor } from "../types.js" */

/** In pixels. */
const RADIUS = 15;

const letter = (/** @type {number} */ index) => String.fromCharCode(65 + index);

export function doubtList() {
  const list = h("ul.stack.tight");
  const element = h("section.note.warning.doubts", { "aria-label": "To check" }, h("strong", "To check"), list);
  /** @param {Floor} floor */
  function update({ doubts }) {
    element.hidden = doubts.length === 0;
    const sign = (/** @type {number} */ index) => (doubts.length > 1 ? letter(index) : "○");
    list.replaceChildren(...doubts.map(({ text }, index) => h("li", h("b", sign(index)), `${text}.`)));
  }
  return { element, update };
}

/** The rings are open, so that what is in doubt shows through. @param {Painter} painter @param {Floor} floor */
export function paintDoubts(painter, { doubts }) {
  const color = painter.colors.warning;
  for (const [index, { places }] of doubts.entries()) {
    for (const place of places) {
      painter.disk(place, (RADIUS * painter.zoom) / painter.view.scale, { color, width: 2.5 });
      const beside = { color, dx: 1.3 * RADIUS, dy: -1.3 * RADIUS, optional: true };
      if (doubts.length > 1) painter.label(place, letter(index), beside);
    }
  }
}

/** @param {Floor} floor @param {Point} point @param {number} reach */
export function doubtAt({ doubts }, point, reach) {
  return doubts.find(({ places }) => places.some((place) => distance(place, point) < reach))?.text;
}
