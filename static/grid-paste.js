// Works out where each cell of a block from a spreadsheet goes in a list. Whatever has no place is reported.

import { addRow, entriesOf, headersOf, rowsOf } from "./grid-rows.js";

const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;
const NUMERIC = /^[-+−]?[.,]?\d/;
const NO_UNIT = /^(.*[\d¼-¾⅐-⅞]\.?) ?(a|aft|f|fwd|forward|p|port|s|stbd|starboard)?\.?$/i;
const FRAME_ALONE = /^fr\D*[\d.]+$/i;
const TOTAL = /^(grand |sub-?)?totals?:?$/i;
const NAME_COLUMN = ["item", "description"];
const SAME_WORDS = { y: "yes", true: "yes", n: "no", false: "no" };

const plain = (text) => text.toLowerCase().replace(/[\s_-]+/g, " ").trim();
const quoted = (cells) => cells.map((cell) => `“${cell}”`).join(", ");

// A spreadsheet separates cells by tabs, and quotes any that holds a tab or a line break.
export function cellsIn(text) {
  const lines = [[]];
  for (const [, inQuotes, bare, end] of text.replace(/\r\n?/g, "\n").matchAll(CELL)) {
    lines.at(-1).push((inQuotes?.replaceAll('""', '"') ?? bare).trim());
    if (!end) break;
    if (end === "\n") lines.push([]);
  }
  while (lines.length && !lines.at(-1).some(Boolean)) lines.pop();
  return lines;
}

// The column that a heading names, with the words that follow its name. Those are taken for its unit.
function columnNamed(heading, headers) {
  const words = plain(heading);
  const names = headers.flatMap(({ dataset: { label, column } }, index) =>
    [label, column, ...(column === "name" ? NAME_COLUMN : [])].map((name) => [plain(name), index]),
  );
  for (const [name, index] of names.sort(([a], [b]) => b.length - a.length)) {
    if (words === name) return { index, unit: "" };
    const rest = heading.toLowerCase().startsWith(name) && heading.slice(name.length).match(/^[\s,([]+(.+?)[)\]]?$/);
    if (rest && headers[index].dataset.unit) return { index, unit: rest[1] };
  }
  return null;
}

// If the block starts with a heading, takes that off it, and gives the column for each of its own.
function takeHeading(lines, headers) {
  const columns = lines[0].map((heading) => columnNamed(heading, headers));
  const named = columns.filter(Boolean).length;
  const isHeading = named >= Math.min(2, lines[0].length) && !lines[0].some((cell) => NUMERIC.test(cell));
  if (!isHeading || lines.length < 2) return null;
  const headings = lines.shift();
  const isMeasured = (at) => Boolean(columns[at] && headers[columns[at].index].dataset.unit);
  const units = lines[0].map((cell) => cell.replace(/^[([]|[)\]]$/g, ""));
  if (units.some(Boolean) && units.every((unit, at) => !unit || (isMeasured(at) && !/\d{2}|^\W?\d|\s\d/.test(unit)))) {
    lines.shift();
    units.forEach((unit, at) => unit && (columns[at].unit = `${columns[at].unit} ${unit}`.trim()));
  }
  // Of two headings for one column, neither is taken.
  const isAlone = (column) => columns.filter((other) => other?.index === column.index).length === 1;
  return { headings, columns: columns.map((column) => (column && isAlone(column) ? column : null)) };
}

// A choice is found by its words. A figure takes its heading's unit, for the draft to convert or to refuse.
function textFor(entry, cell, unit, header) {
  if (entry.options) {
    const words = SAME_WORDS[plain(cell)] ?? plain(cell);
    return [...entry.options].find((option) => [option.text, option.value].map(plain).includes(words))?.value;
  }
  const text = entry.matches("textarea") ? cell : cell.replace(/\s+/g, " ");
  if (!unit || unit === header.dataset.unit) return text;
  const withUnit = (part) =>
    FRAME_ALONE.test(part) ? part : part.replace(NO_UNIT, (_, size, side = "") => `${size} ${unit} ${side}`.trim());
  return text.split(/(; ?|, )/).map(withUnit).join("");
}

// The row that already has each line's name. Fills, persons and damage results belong to a row, so a list that is
// pasted back in another order must not hand its rows to other names. The server guards those too (pasted_over.py),
// but only here is it known which cells were pasted: the columns that a paste leaves out must stay with their names.
function namesakes(lines, rows, at, index) {
  const free = new Set(rows);
  return lines.map((line) => {
    const name = line.length > 1 && plain(line[at] ?? "");
    const row = name && [...free].find((each) => plain(entriesOf(each)[index].value) === name);
    free.delete(row);
    return row || null;
  });
}

// Gives each entry's text for a block that is pasted at `start`, how many rows that fills, and what did not fit.
export function place(lines, list, start) {
  const headers = headersOf(list);
  const first = start.closest("[data-row]");
  const rows = rowsOf(list).slice(rowsOf(list).indexOf(first));
  const heading = takeHeading(lines, headers);
  const onward = headers.map((_, index) => ({ index, unit: "" })).slice(entriesOf(first).indexOf(start));
  const columns = heading?.columns ?? onward.filter(({ index }) => !headers[index].hidden);
  const [texts, misfits, strays, beyond] = [[], [], new Map(), []];
  const nameIndex = headers.findIndex(({ dataset }) => dataset.column === "name");
  const nameAt = columns.findIndex((column) => column?.index === nameIndex);
  const own = namesakes(lines, rows, nameAt, nameIndex);
  const spare = rows.filter((row) => !own.includes(row));
  let filled = 0;
  let isInOrder = true;
  for (const [number, line] of lines.entries()) {
    if (heading && !line.some(Boolean)) continue;
    if (TOTAL.test(line[0])) {
      misfits.push(`Left out as a total: ${quoted(line.filter(Boolean))}.`);
      continue;
    }
    const row = own[number] ?? spare.shift() ?? addRow(list);
    if (!row) {
      beyond.push(line.filter(Boolean).join(", "));
      continue;
    }
    isInOrder &&= !own[number] || row === rows[filled];
    filled += 1;
    const entries = entriesOf(row);
    const called = !own[number] && line.length > 1 && line[nameAt] && entries[nameIndex].value;
    if (called) {
      const isPasted = (index) => columns.slice(0, line.length).some((column) => column?.index === index);
      const kept = headers.filter((_, index) => entries[index].value && !isPasted(index));
      const labels = kept.map(({ dataset }) => dataset.label).join(", ");
      if (labels) misfits.push(`“${line[nameAt]}” took the row of “${called}”, and still has its ${labels}.`);
    }
    line.forEach((cell, at) => {
      if (!columns[at]) return cell && strays.set(at, [...(strays.get(at) ?? []), cell]);
      const { index, unit } = columns[at];
      const text = textFor(entries[index], cell, unit, headers[index]);
      if (text === undefined) misfits.push(`“${cell}” is not a choice for ${headers[index].dataset.label}.`);
      texts.push([entries[index], text ?? cell]);
    });
  }
  if (!isInOrder) misfits.push("Rows that were already here were matched by name, and keep their order.");
  for (const [at, cells] of strays) {
    const column = heading?.headings[at] ? `“${heading.headings[at]}”` : at + 1;
    misfits.push(`Your column ${column} has no place here, and was left out: ${quoted(cells)}.`);
  }
  if (beyond.length) misfits.push(`The list is full. These rows were left out: ${quoted(beyond)}.`);
  return { texts, filled, misfits, hasHeading: Boolean(heading) };
}
