/** Pictures: from the browser's decoders to a PGM that Python reads, and from Python's pixels to a backdrop. */

import { toBase64 } from "../state/link.js";

/** @import { Backdrop } from "../types.js" */
/** @import { Pixels } from "./types.js" */

/** As in pylaser/formats/read/pictures.py, less the PGM. */
const MARKS = /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|BM.{4}\0{4})/s;
const EMBEDDED = /data:(?:image\/(?:png|jpe?g|gif|webp|bmp))?;base64,([^"']+)/g;
/** These two are as in pylaser/formats/limits.py. */
export const MAX_BYTES = 50_000_000;
const MAX_PIXELS = 100_000_000;
/** In pixels. A larger picture is shrunk, so that Python is quick and the autosave has room for it. */
const LONGEST_SIDE = 2400;

/** Whether it is for the browser to decode. @param {Uint8Array} bytes */
export function isPicture(bytes) {
  return MARKS.test(String.fromCharCode(...bytes.subarray(0, 12)));
}

/** @param {Blob} file @param {boolean} whole keeps every pixel, as a map of a stated resolution needs */
export async function toPgm(file, whole) {
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error("The picture is damaged or too large for this browser.");
  });
  if (bitmap.width * bitmap.height > MAX_PIXELS) {
    throw new Error(`It has more than ${MAX_PIXELS.toLocaleString("en")} pixels, which is the limit.`);
  }
  const ctx = onPaper(bitmap, whole ? Infinity : LONGEST_SIDE);
  bitmap.close();
  const { width, height, data } = ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height);
  const header = new TextEncoder().encode(`P5\n${width} ${height}\n255\n`);
  const pgm = new Uint8Array(header.length + width * height);
  pgm.set(header);
  for (let at = 0, to = header.length; at < data.length; at += 4) {
    pgm[to++] = 0.299 * data[at] + 0.587 * data[at + 1] + 0.114 * data[at + 2] + 0.5;
  }
  return pgm;
}

/**
 * An SVG with its largest embedded picture as a PGM. Anything else, and a picture that fails, stays as it is.
 * @param {Uint8Array} bytes
 */
export async function withPlainPicture(bytes) {
  const decoder = new TextDecoder("latin1"); // a character for each byte
  if (!/<svg\b/.test(decoder.decode(bytes.subarray(0, 10_000)))) return bytes;
  const [largest] = [...decoder.decode(bytes).matchAll(EMBEDDED)].sort((a, b) => b[0].length - a[0].length);
  if (!largest) return bytes;
  try {
    const data = Uint8Array.from(atob(largest[1].replace(/&#\w+;/g, "")), (letter) => letter.charCodeAt(0));
    const plain = `data:image/x-portable-graymap;base64,${toBase64(await toPgm(new Blob([data]), false))}`;
    const parts = [bytes.slice(0, largest.index), plain, bytes.slice(largest.index + largest[0].length)];
    const whole = new Blob(parts);
    return whole.size > MAX_BYTES ? bytes : new Uint8Array(await whole.arrayBuffer());
  } catch {
    return bytes;
  }
}

/** @param {Pixels} pixels @returns {Pick<Backdrop, "box" | "image" | "degrees">} */
export function pictureOf({ width, height, grey, step, origin, turn }) {
  const greys = atob(grey);
  const pixels = new ImageData(width, height);
  const { data } = pixels;
  for (let index = 0, at = 0; index < greys.length; index++, at += 4) {
    data[at] = data[at + 1] = data[at + 2] = greys.charCodeAt(index);
    data[at + 3] = 255;
  }
  const full = context(width, height);
  full.putImageData(pixels, 0, 0);
  const { canvas } = onPaper(full.canvas, LONGEST_SIDE);
  const [image] = [canvas.toDataURL("image/png"), canvas.toDataURL("image/jpeg", 0.8)].sort(
    (a, b) => a.length - b.length,
  );
  const [across, up] = [(width * step) / 2, (height * step) / 2];
  const x = origin[0] + across * Math.cos(turn) - up * Math.sin(turn);
  const y = origin[1] + across * Math.sin(turn) + up * Math.cos(turn);
  return { box: [x - across, y - up, x + across, y + up], image, ...(turn && { degrees: (turn * 180) / Math.PI }) };
}

/** On white, and shrunk if a side is too long. @param {ImageBitmap | HTMLCanvasElement} picture @param {number} longest */
function onPaper(picture, longest) {
  const shrink = Math.min(longest / Math.max(picture.width, picture.height), 1);
  const [width, height] = [picture.width, picture.height].map((side) => Math.max(Math.round(side * shrink), 1));
  const ctx = context(width, height);
  ctx.fillStyle = "white";
  ctx.fillRect(0, 0, width, height);
  ctx.imageSmoothingQuality = "high";
  ctx.drawImage(picture, 0, 0, width, height);
  return ctx;
}

/** @param {number} width @param {number} height */
function context(width, height) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
}
