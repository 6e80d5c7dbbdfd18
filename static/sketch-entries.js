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
    const line = [...lines.keys()].filter((number) => lines[number].trim())[index];
    lines[line] = `${window.positions.write(x, "x", lines[line].split(/[,;\t]/)[0])}, ${z}`;
    this.write({ [name]: lines.join("\n") });
  }

  // `places` has every bulkhead, for a list that is typed in some way that only the server can split.
  moveBulkhead(index, x, places) {
    const typed = this.input("bulkheads").value.trim().split(/\s*[;\t]\s*|,\s+/);
    const isSplit = typed.length === places.length && !typed.some((text) => text.includes(","));
    const texts = isSplit ? typed : places.map(String);
    texts[index] = window.positions.write(x, "x", texts[index]);
    this.write({ bulkheads: texts.join(", ") });
  }

  // Which corner of a field of outlines the caret is on, counting from 0. -1 on an empty line.
  static cornerAtCaret(textarea) {
    const lines = textarea.value.split("\n");
    const number = textarea.value.slice(0, textarea.selectionStart).split("\n").length - 1;
    return lines[number].trim() ? lines.slice(0, number).filter((line) => line.trim()).length : -1;
  }
}
