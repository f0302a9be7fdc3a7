/** A file on its way to being a plan. pylaser/worker/files.py writes the same JSON. */

import type { Box, Laser, Plan, Point, Zone } from "../types.js";

export type Role = "floor" | "obstacle" | "ignore";

/** How the bytes are read. */
export interface Reading {
  coordinates: string;
  page: number | null;
}

/** pylaser.formats.read.layers.Pixels, with `grey` in base64. */
export interface Pixels {
  width: number;
  height: number;
  grey: string;
  step: number;
  origin: Point;
  turn: number;
}

/** With `paper`, the units are those of the sheet and not of the building. */
export interface Drawing {
  format: string;
  box: Box;
  units: string | null;
  anchor: Point | null;
  paper: boolean;
  notes: string[];
  guess: string | null;
  levels: string[];
  layers: { name: string; kind: string; count: number }[];
  pixels: Pixels | null;
  has_lines: boolean;
  pages: number;
}

/** One unit of the drawing is `metres` long, and the plan is to be in `units`. */
export interface Scale {
  metres: number;
  units: string;
}

/** pylaser.formats.floor.choices.Choices, with the scale that the user set. */
export interface Choices {
  clicks: { point: Point; add: boolean }[];
  walls: string[] | null;
  shut: Laser[];
  opened: Laser[];
  level: string | null;
  door_width: number | null;
  gap_width: number | null;
  scale: Scale | null;
}

/** pylaser.formats.floor.choices.Floor, with the lines of each layer on its storey. */
export interface Floor {
  plan: Plan | null;
  area: number | null;
  notes: string[];
  /** What may be wrong, as a sentence with no full stop, and where to look. */
  doubts: { text: string; places: Point[] }[];
  question: string | null;
  /** The question is which of the file's shapes are floor, and not where its walls are. */
  about_shapes: boolean;
  walls: string[];
  level: string | null;
  rooms: Point[][][];
  zones: Zone[];
  metres: number | null;
  likely_units: string | null;
  lines: [layer: string, paths: Point[][]][];
}

/** pylaser.formats.floor.candidates.Candidates */
export interface Shapes {
  shapes: { rings: Point[][]; layer: string; name: string; area: number; role: Role }[];
  layers: string[];
  lines: Point[][];
  units: string | null;
  question: string | null;
  trace: boolean;
}

export interface Choice {
  roles: Role[];
  repair: boolean;
  part: number;
}

export interface Chosen {
  plan: Plan;
  area: number;
  notes: string[];
}
