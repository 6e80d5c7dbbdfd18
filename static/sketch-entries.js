// Writes what is placed or moved on a sketch into the form, as if it had been typed there. Autosave then stores it.
"use strict";

class SketchEntries {
  constructor(form) {
    this.form = form;
    this.history = [];
  }

  input(name) {
    return this.form.elements.namedItem(name);
  }

  // Whether a field, or each in a row, is as the server last drew it. If not, a handle may stand for the wrong line.
  isDrawn(entry) {
    const saved = Object.entries(JSON.parse(this.input("shown").value));
    const own = saved.filter(([name]) => (name === entry || name.startsWith(`${entry}.`)) && this.input(name));
    return own.every(([name, text]) => text.replaceAll("\r", "").trim() === this.input(name).value.trim());
  }

  // Sets the text of inputs, by their names, as one step to undo.
  write(texts) {
    const steps = Object.entries(texts).map(([name, text]) => ({ name, text, before: this.input(name).value }));
    this.history.push(steps);
    this.enter(texts);
  }

  enter(texts) {
    const inputs = Object.entries(texts).map(([name, text]) => Object.assign(this.input(name), { value: text }));
    for (const input of inputs) input.dispatchEvent(new Event("input", { bubbles: true }));
    for (const input of inputs) input.dispatchEvent(new Event("change", { bubbles: true }));
  }

  // Takes back the last step. False if its entries have been typed over since, and so are left alone.
  undo() {
    const steps = this.history.pop();
    const isUntouched = steps.every(({ name, text }) => this.input(name)?.value === text);
    if (isUntouched) this.enter(Object.fromEntries(steps.map(({ name, before }) => [name, before])));
    return isUntouched;
  }

  // The empty row that ends a list, as `list.key`. A long list has one only on its last page.
  emptyRow(list) {
    const last = [...this.form.querySelectorAll(`[data-row^="${list}."]:not([hidden])`)].at(-1);
    const isEmpty = last && [...last.querySelectorAll("input, select")].every((input) => !input.value);
    return isEmpty ? last.dataset.row : null;
  }

  setCoordinates(row, coordinates) {
    const texts = Object.entries(coordinates).map(([axis, value]) => {
      const name = `${row}.${axis}`;
      return [name, window.positions.write(value, axis, this.input(name).value)];
    });
    this.write(Object.fromEntries(texts));
  }

  // Adds lines to a field of outlines. An empty line before them starts a new outline.
  append(name, lines, { isNew }) {
    const text = this.input(name).value.trimEnd();
    this.write({ [name]: text ? `${text}${isNew ? "\n\n" : "\n"}${lines}` : lines });
  }

  moveCorner(name, index, [x, z]) {
    const lines = this.input(name).value.split("\n");
    const line = [...lines.keys()].filter((number) => SketchEntries.isCorner(lines[number]))[index];
    lines[line] = `${window.positions.write(x, "x", lines[line].split(/[,;\t]/)[0])}, ${z}`;
    this.write({ [name]: lines.join("\n") });
  }

  // `places` has every bulkhead, for a list that is typed in some way that only the server can split.
  moveBulkhead(index, x, places) {
    const typed = this.input("bulkheads").value.trim().split(/\s*[;\t]\s*|,\s+/);
    // A plain figure among figures in another unit would be refused.
    const canStay = (text) => !text.includes(",") && (!/[a-z"]/i.test(text) || window.positions.isAnchored(text));
    const isSplit = typed.length === places.length && typed.every(canStay);
    const texts = isSplit ? typed : places.map(String);
    texts[index] = window.positions.write(x, "x", texts[index]);
    this.write({ bulkheads: texts.join(", ") });
  }

  // Which corner of a field of outlines the caret is on, counting from 0. -1 if it is on none.
  static cornerAtCaret(textarea) {
    const lines = textarea.value.split("\n");
    const number = textarea.value.slice(0, textarea.selectionStart).split("\n").length - 1;
    return SketchEntries.isCorner(lines[number]) ? lines.slice(0, number).filter(SketchEntries.isCorner).length : -1;
  }

  // Any other line is empty, or is a heading that was pasted with the figures.
  static isCorner(line) {
    return /\p{N}/u.test(line);
  }
}
