/** The screen for a drawing of walls, or a picture: its floor is filled in, and the user puts right what is not. */

import { boxOf } from "../../canvas/hit.js";
import { rectangle } from "../../state/rings.js";
import { METRES } from "../../state/units.js";
import { button, disclosure, numberField, segmented } from "../../ui/controls.js";
import { h, loadStyles, setText } from "../../ui/dom.js";
import * as words from "../../ui/words.js";
import { coordinatesMenu, menu, pageMenu, titleRow } from "../controls.js";
import { openNotes, openPlan, openToTrace, scaling } from "../documents.js";
import { doubtList } from "./doubts.js";
import { layerList } from "./layers.js";
import { inDrawing, paintFilling } from "./picture.js";
import { NO_CHOICES, Preview } from "./preview.js";
import { scaleForm, unitWarning } from "./scale.js";
import { TOOLS, Tools } from "./tools.js";

/** @import { App, Box, Mode, Point } from "../../types.js" */
/** @import { Ways } from "../opening.js" */
/** @import { Source } from "../source.js" */
/** @import { Drawing, Floor } from "../types.js" */
/** @import { Press, ToolName } from "./tools.js" */

const TOOL_NAMES = /** @type {ToolName[]} */ (Object.keys(TOOLS));
/** More notes than this would push the layers out of sight. */
const FEW_NOTES = 4;
/** In metres, as in pylaser/formats/floor/choices.py. */
const WIDTHS = /** @type {const} */ ([
  ["door_width", "Widest entrance to shut", 2.6],
  ["gap_width", "Narrowest gap to walk through", 0.4],
]);

/** The choices outlive the screen, so that the user can come back to them. @param {Source} source @param {Floor} floor @param {Ways} ways */
export function filler(source, floor, ways) {
  const preview = new Preview(source, floor);
  const box = firstView(source.drawing, floor);
  return {
    /** @param {App} app */
    async mount(app) {
      await loadStyles(new URL("filling.css", import.meta.url));
      return mount(app, source, preview, box, ways);
    },
  };
}

/** The whole drawing, unless the floor would be lost in it. @param {Drawing} drawing @param {Floor} floor @returns {Box} */
function firstView({ box }, { plan }) {
  if (!plan) return box;
  const [x0, y0, x1, y1] = boxOf(plan.outer);
  const margin = 0.25 * Math.max(x1 - x0, y1 - y0);
  const lost = Math.max(box[2] - box[0], box[3] - box[1]) > 10 * margin;
  return lost ? [x0 - margin, y0 - margin, x1 + margin, y1 + margin] : box;
}

/** @param {App} app @param {Source} source @param {Preview} preview @param {Box} box @param {Ways} ways @returns {Mode} */
function mount(app, source, preview, box, ways) {
  const { drawing } = source;
  const { history } = preview;
  const { canvas } = app.surface;
  const tools = new Tools(preview);
  /** @type {Parameters<typeof paintFilling>[3]} */
  const extras = { picture: source.backdrop([]), layer: null, loaded: () => app.redraw() };
  const scaled = () => scaling(drawing, preview.choices.scale);
  const backdrop = () => source.backdrop(preview.floor.lines.flatMap(([, paths]) => paths));

  /** @param {ToolName} name */
  function pick(name) {
    tools.pick(name);
    makeRoom();
    show();
  }
  function accept() {
    const { plan, doubts, zones } = preview.floor;
    const notes = [...doubts.map(({ text }) => `${text}.`), ...preview.floor.notes];
    const { scale } = preview.choices;
    if (plan)
      openPlan(app, source, { plan, notes, zones, scale, backdrop: backdrop(), again: () => ways.show("walls") });
  }

  const toolbar = segmented(
    "Tool",
    TOOL_NAMES.map((name) => [name, TOOLS[name].title]),
    pick,
  );
  const known = scaleForm(drawing, preview, tools, () => pick("rooms"));
  const wrongUnit = unitWarning(drawing, preview);
  const verdict = h("span", { id: "verdict", role: "status" });
  const stop = button("Stop", () => preview.stop());
  const measure = button("Set it", () => pick("scale"));
  const open = button("Open this plan", accept, { kind: "primary" });
  const check = button("", () => document.body.classList.remove("folded"));
  check.classList.add("check");
  for (const link of [stop, measure, check]) link.classList.add("link");
  const dock = h(
    "div.filling",
    wrongUnit.element,
    known.element,
    toolbar.element,
    h("p", verdict, " ", stop, measure, " ", check),
    open,
  );

  const question = h("p.note.warning");
  const doubts = doubtList();
  const notes = h("div.stack.tight.small.muted");
  const assumed = disclosure("What was assumed", notes);
  assumed.open = preview.floor.notes.length <= FEW_NOTES;
  const layers = layerList(drawing, preview, (layer) => {
    extras.layer = layer;
    app.redraw();
  });
  const storey = menu(
    "Storey",
    drawing.levels.map((level) => [level, level]),
    (level) => history.commit("Change the storey", { ...NO_CHOICES, scale: preview.choices.scale, level }),
  );
  const widths = WIDTHS.map(([key, label]) =>
    numberField(label, (value) => history.commit("Change a width", { [key]: value }), {
      check: (value) => !(value >= 0 && value <= 100) && "Give a width from 0 to 100 m.",
    }),
  );
  const panel = h(
    "div.stack",
    { id: "filler" },
    titleRow(app, source),
    pageMenu(source, ways),
    drawing.levels.length > 1 && storey.element,
    question,
    doubts.element,
    assumed,
    layers.element,
    disclosure(
      "Doors and gaps",
      widths.map(({ element }) => element),
    ),
    disclosure(
      "Other ways to read it",
      button("Trace over it", () => openToTrace(app, source, backdrop(), preview.choices.scale)),
      drawing.has_lines && [
        button("Choose among its shapes", () => ways.show("shapes")),
        coordinatesMenu(source, ways, "walls"),
      ],
    ),
  );

  function show() {
    const { floor, choices, fault, busy, doing } = preview;
    const { factor, units } = scaled();
    const found = floor.plan && !fault;
    toolbar.set(tools.name);
    for (const part of [known, wrongUnit, layers]) part.update();
    setText(verdict, doing ? `${doing}…` : (fault?.message ?? summary(floor, factor, units)));
    verdict.classList.toggle("error", Boolean(fault) && !doing);
    stop.hidden = !doing;
    measure.hidden = !found || Boolean(doing || units) || tools.name === "scale";
    open.disabled = !found || busy;
    panel.setAttribute("aria-busy", String(busy));
    setText(question, floor.question?.split("\n")[0] ?? ""); // any further lines are coordinates
    question.hidden = !floor.question;
    doubts.update(floor);
    setText(check, `${floor.doubts.length} to check`);
    check.hidden = !found || Boolean(doing) || floor.doubts.length === 0;
    notes.replaceChildren(...openNotes(floor.notes, choices.scale).map((note) => h("p", note)));
    storey.select.value = choices.level ?? floor.level ?? "";
    for (const [index, [key, , usual]] of WIDTHS.entries()) widths[index].set(choices[key] ?? usual, "m");
    app.hint(tools.span ? "Now type how long that really is." : TOOLS[tools.name].hint);
    canvas.style.cursor = tools.name === "rooms" ? "" : "crosshair";
    app.changed();
  }

  /** @param {Press} pointer @returns {Press} */
  function unscaled(pointer) {
    const { factor } = scaled();
    return { ...pointer, point: [pointer.point[0] / factor, pointer.point[1] / factor], reach: pointer.reach / factor };
  }
  /** @param {Press | null} pointer */
  function hover(pointer) {
    const before = [tools.pointed, tools.tip];
    const text = tools.hover(pointer && unscaled(pointer));
    if (tools.pointed !== before[0] || tools.tip !== before[1]) app.redraw();
    return text;
  }
  /** @param {Press} pointer */
  function up(pointer) {
    tools.up(unscaled(pointer));
    show();
    if (tools.span && !tools.start) setTimeout(() => known.input.focus());
  }
  /** With the keyboard, the middle of the view is the pointer. @param {KeyboardEvent} event */
  function pressMiddle(event) {
    const pointer = { point: app.surface.centre, reach: 4 / app.surface.view.scale, touch: false, event };
    if (tools.name === "rooms") return tools.click(unscaled(pointer).point);
    tools.down(unscaled(pointer));
    up(pointer);
  }

  if (!preview.floor.question && drawing.pages < 2) makeRoom();
  preview.onchange = show;
  queueMicrotask(show);
  return {
    panel,
    dock,
    history,
    plan() {
      const { factor, units } = scaled();
      const corners = [box.slice(0, 2), box.slice(2)].map(([x, y]) => /** @type {Point} */ ([x * factor, y * factor]));
      return { outer: rectangle(corners[0], corners[1]), holes: [], units, anchor: null };
    },
    draw(painter) {
      paintFilling(inDrawing(painter, scaled().factor), preview, tools, extras);
      if (canvas.matches(":focus-visible")) painter.dot(app.surface.centre, { outline: painter.colors.floor });
    },
    hover,
    tap: (pointer) => tools.click(unscaled(pointer).point),
    down(pointer) {
      if (tools.name !== "rooms") tools.down(unscaled(pointer));
      return tools.name !== "rooms";
    },
    drag: hover,
    up,
    cancel: () => tools.drop(),
    key(event) {
      const tool = TOOL_NAMES.find((name) => TOOLS[name].key === event.key.toUpperCase());
      if (tool) pick(tool);
      else if (event.key === "Enter" && event.target === canvas) pressMiddle(event);
      else if (event.key !== "Escape") return false;
      else if (preview.busy) preview.stop();
      else if (tools.name !== "rooms") pick(tools.start ? tools.name : "rooms");
      else if (!history.past.length) app.mounts.host(null);
      return true;
    },
    unmount() {
      preview.onchange = () => {};
      preview.stop();
    },
  };
}

/** On a phone, folds the panel away from the drawing. */
function makeRoom() {
  document.body.classList.add("folded");
}

/** "96 m² · 12 × 8 m", in metres or feet whatever the plan's own unit. @param {Floor} floor @param {number} factor @param {string | null} units */
function summary({ plan, area }, factor, units) {
  if (!plan || !area) return "No floor yet. Pick a room, or shut its openings.";
  if (!units) return "The floor has no scale yet.";
  const shown = ["in", "ft", "yd"].includes(units) ? "ft" : "m";
  const length = (factor * (METRES.get(units) ?? 1)) / (METRES.get(shown) ?? 1);
  const [x0, y0, x1, y1] = boxOf(plan.outer);
  const sides = [x1 - x0, y1 - y0].map((side) => words.number(side * length, { digits: 3 }));
  return `${words.size(area * length ** 2, "area", shown)} · ${sides.join("\u00a0×\u00a0")}\u00a0${shown}`;
}
