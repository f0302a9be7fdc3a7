/** A file as Python has read it. Python keeps only the last one, and forgets it in a restart, so it may be sent again. */

import { newId } from "../state/doc.js";
import { toBase64 } from "../state/link.js";
import { isPicture, MAX_BYTES, pictureOf, toPgm, withPlainPicture } from "./pictures.js";

/** @import { App, Backdrop, Point } from "../types.js" */
/** @import { CallOptions } from "../runtime/client.js" */
/** @import { Choice, Choices, Chosen, Drawing, Floor, Reading, Shapes } from "./types.js" */
/** @typedef {{name: string, data: string, beside: Record<string, string>}} Content in base64 */

/** These open at any size, since Python needs only their start. */
const OWN_EXPORT = /^(\{"type": "FeatureCollection", "pylaser"|<svg [^\n]*\n<title>[^\n]*\n<metadata><result )/;

/** @param {File} file @param {File[]} others the pictures that it may name @returns {Promise<Content>} */
export async function contentOf(file, others) {
  /** @param {File} one */
  async function encoded(one) {
    const allowed = one.size <= MAX_BYTES || OWN_EXPORT.test(await one.slice(0, 4000).text());
    if (!allowed) throw new Error(`It is larger than ${MAX_BYTES / 1e6} MB, which is the limit.`);
    const bytes = new Uint8Array(await one.slice(0, MAX_BYTES + 1).arrayBuffer());
    return toBase64(isPicture(bytes) ? await toPgm(one, one !== file) : await withPlainPicture(bytes));
  }
  const beside = await Promise.all(others.map(async (other) => [other.name, await encoded(other)]));
  return { name: file.name, data: await encoded(file), beside: Object.fromEntries(beside) };
}

export class Source {
  #app;
  #content;
  #key = newId();
  /** @type {Floor | undefined} */
  #last;
  /** @type {Pick<Backdrop, "box" | "image" | "degrees"> | undefined} */
  #picture;
  /** Set by `read`. */
  drawing = /** @type {Drawing} */ (/** @type {unknown} */ (null));

  /** @param {App} app @param {Content} content @param {Reading} reading */
  constructor(app, content, reading = { coordinates: "auto", page: null }) {
    this.#app = app;
    this.#content = content;
    this.reading = reading;
    this.name = content.name;
    this.title = content.name.replace(/(?<=.)\.\w{1,8}$/, "").slice(0, 200);
  }

  /** The same file, still to be read in another way. @param {Partial<Reading>} change */
  reread(change) {
    return new Source(this.#app, this.#content, { ...this.reading, ...change });
  }

  /** Resolves to one of our own results, if that is what the file holds. @param {CallOptions} options */
  async read(options) {
    const found = await this.#call("open_file", { ...this.#content, ...this.reading }, options);
    this.drawing = found.drawing;
    return found.drawing ? null : found;
  }

  /** @param {Choices} choices @param {CallOptions} options @returns {Promise<Floor>} */
  async findFloor({ scale, ...choices }, options) {
    const last = this.#last;
    const args = { choices: { ...choices, metres: scale?.metres }, drawn: last?.level };
    const floor = await this.#ask("find_floor", args, options);
    floor.lines ??= last?.lines;
    this.#last = floor;
    return floor;
  }

  /** @param {CallOptions} options @returns {Promise<Shapes>} */
  listShapes(options) {
    return this.#ask("list_shapes", {}, options);
  }

  /** @param {Choice} choice @returns {Promise<Chosen>} */
  chooseShapes(choice) {
    return this.#ask("choose_shapes", choice, {});
  }

  /** @param {Point[][]} lines @returns {Backdrop} */
  backdrop(lines) {
    const { pixels, box, units, anchor } = this.drawing;
    this.#picture ??= pixels ? pictureOf(pixels) : { box, image: null };
    return { ...this.#picture, lines, units, anchor };
  }

  /** @param {string} operation @param {object} args @param {CallOptions} options */
  async #ask(operation, args, options) {
    for (;;) {
      const answer = await this.#call(operation, args, options);
      if (answer) return answer;
      await this.read(options);
    }
  }

  /** @param {string} operation @param {object} args @param {CallOptions} options */
  async #call(operation, args, options) {
    const answer = await this.#app.python.call(operation, { ...args, key: this.#key }, options);
    options.signal?.throwIfAborted();
    return answer;
  }
}
