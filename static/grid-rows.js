// The rows and cells of a list, as `parts/grid.html` lays them out.

const ENTRY = "input, select, textarea";

export const rowsOf = (list) => [...list.querySelectorAll("[data-row]:not([hidden])")];
export const entriesOf = (row) => [...row.querySelectorAll(ENTRY)];
export const isBlank = (row) => entriesOf(row).every((entry) => !entry.value);
export const headersOf = (list) => [...list.querySelectorAll("[data-column]")];

// Adds an empty row below the last, if the list has room for one.
export function addRow(list) {
  if (rowsOf(list).length >= Number(list.dataset.room)) return null;
  const last = list.querySelector("[data-row]:last-child");
  const row = last.cloneNode(true);
  const oldKey = last.dataset.row.split(".").at(-1);
  const key = `~${crypto.getRandomValues(new Uint32Array(1))[0].toString(16).padStart(8, "0")}`;
  for (const part of [row, ...row.querySelectorAll("*")]) {
    for (const attribute of part.attributes) attribute.value = attribute.value.replaceAll(oldKey, key);
    if (part.matches("[data-live]")) part.replaceChildren();
  }
  for (const entry of entriesOf(row)) {
    entry.value = "";
    entry.removeAttribute("aria-invalid");
    entry.classList.remove("refreshed");
  }
  row.hidden = false;
  row.className = "row";
  last.after(row);
  return row;
}

// Ends the list's last page with an empty row, numbers its rows, and shows each column that has a cell to show.
export function tidy(list) {
  const last = rowsOf(list).at(-1);
  if (!last || (!isBlank(last) && !list.matches("[data-continues]"))) addRow(list);
  const rows = rowsOf(list);
  list.dataset.first ??= rows[0].ariaLabel.match(/\d+$/)[0];
  rows.forEach((row, index) => {
    const number = Number(list.dataset.first) + index;
    row.ariaLabel = row.ariaLabel.replace(/\d+$/, number);
    row.classList.toggle("blank", isBlank(row));
    for (const part of row.querySelectorAll("[data-number]")) part.textContent = number;
  });
  const cells = rows.map((row) => row.querySelectorAll(".cell"));
  headersOf(list).forEach((header, column) => {
    header.hidden = cells.every((row) => row[column].firstElementChild.hidden);
    for (const row of cells) row[column].hidden = header.hidden;
  });
  const none = list.querySelector("[data-none] [type=checkbox]");
  if (none && !rows.every(isBlank)) none.checked = false;
}

// Sets entries, each given with its text, and has them saved. Returns what they held before, in the same form.
export function enter(list, texts) {
  const before = texts.map(([entry]) => [entry, entry.value]);
  for (const [entry, text] of texts) {
    // A choice that is not on offer is kept too, for the draft to mark as an error.
    if (entry.options && ![...entry.options].some((option) => option.value === text)) entry.add(new Option(text));
    entry.value = text;
    if (text) entry.closest(".field").hidden = entry.closest("[data-row]").hidden = false;
  }
  tidy(list);
  for (const type of ["input", "change"]) texts[0]?.[0].dispatchEvent(new Event(type, { bubbles: true }));
  return before;
}
