// Shows the explorer's frames as text. Nothing here parses what it shows.

/**
 * @typedef {{text: string, cells: number, ink: string, classes: string}} Stretch Cells of one style.
 * @typedef {object} Frame
 * @property {Stretch[][]} rows
 * @property {string} message Stands in place of the rows, unless it is empty.
 * @property {[number, number] | null} caret
 * @property {{ink: string, paper: string, scheme: string}} colours
 * @property {number | null} tick The milliseconds from one step to the next, while playing.
 */

/** @param {string} id */
function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

class TextScreen {
  element = byId("screen");
  cell = { width: 1, height: 1 };
  /** What each row shows, to redraw only those that change. @type {string[]} */
  #shown = [];
  /** @type {Map<string, number>} */
  #widths = new Map();
  #ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  #font = "";

  /** Measures the font, and returns how many columns and rows fill the window. */
  fit() {
    // The message keeps the style sheet's size. The screen's is nudged, so that a cell is whole pixels wide.
    const style = getComputedStyle(byId("message"));
    this.#ruler.font = `${style.fontSize} ${style.fontFamily}`;
    const pixels = (this.#ruler.measureText("0".repeat(100)).width / 100) * devicePixelRatio;
    const size = (parseFloat(style.fontSize) * Math.round(pixels)) / pixels;
    this.element.style.fontSize = `${size}px`;
    this.#font = `${size}px ${style.fontFamily}`;
    this.#ruler.font = this.#font;
    this.#widths.clear();
    this.#shown = [];
    // Rows as high as the font's upright line leave no gaps in a frame.
    const line = this.#ruler.measureText("│");
    const upright = Math.floor(line.actualBoundingBoxAscent + line.actualBoundingBoxDescent);
    const height = Math.min(Math.max(upright - 1, Math.round(1.15 * size)), Math.round(1.35 * size));
    this.cell = { width: this.#width("0".repeat(100), false) / 100, height };
    this.element.style.setProperty("--row", `${height}px`);
    const room = document.body.clientHeight - byId("buttons").offsetHeight;
    return { columns: Math.floor(document.body.clientWidth / this.cell.width), rows: Math.floor(room / height) };
  }

  /** @param {Frame} frame */
  show({ rows, message, caret, colours }) {
    const root = document.documentElement.style;
    root.setProperty("--ink", colours.ink);
    root.setProperty("--paper", colours.paper);
    root.colorScheme = colours.scheme;
    if (byId("message").textContent !== message) byId("message").textContent = message;
    const lines = this.element.children;
    while (lines.length > rows.length) lines[rows.length].remove();
    while (lines.length < rows.length) this.element.append(document.createElement("div"));
    this.#shown.length = rows.length;
    rows.forEach((row, number) => {
      const written = JSON.stringify(row);
      if (this.#shown[number] !== written) lines[number].replaceChildren(...row.map((stretch) => this.#span(stretch)));
      this.#shown[number] = written;
    });
    const [column, row] = caret ?? [0, 0];
    Object.assign(byId("typing").style, { left: `${column * this.cell.width}px`, top: `${row * this.cell.height}px` });
  }

  /** @param {MouseEvent} event */
  cellAt(event) {
    return { column: Math.floor(event.pageX / this.cell.width), row: Math.floor(event.pageY / this.cell.height) };
  }

  /**
   * @param {string} text
   * @param {boolean} isBold
   */
  #width(text, isBold) {
    const key = `${isBold}${text}`;
    let width = this.#widths.get(key);
    if (width === undefined) {
      this.#ruler.font = `${isBold ? "bold " : ""}${this.#font}`;
      width = this.#ruler.measureText(text).width;
      this.#widths.set(key, width);
    }
    return width;
  }

  /**
   * A glyph from another font has another width. Spacing makes up for it, and keeps the row searchable.
   * @param {Stretch} stretch Either ASCII, or one symbol again and again.
   */
  #span({ text, cells, ink, classes }) {
    const span = document.createElement("span");
    span.textContent = text;
    span.className = classes;
    span.style.setProperty("--own", ink);
    const [first] = text;
    const isAscii = /^[ -~]*$/.test(text);
    const repeats = isAscii || text.replaceAll(first, "") === "" ? text.length / first.length : 1;
    const natural = this.#width(isAscii ? "0" : repeats > 1 ? first : text, classes.includes("bold"));
    const spacing = (cells / repeats) * this.cell.width - natural;
    if (Math.abs(spacing) > 0.01) span.style.letterSpacing = `${spacing}px`;
    return span;
  }
}
