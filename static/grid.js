// Makes each list a grid: it grows as it is typed in, the keys move through it, and it takes a pasted block.

import { cellsIn, place } from "./grid-paste.js";
import { enter, entriesOf, headersOf, isBlank, rowsOf, tidy } from "./grid-rows.js";

const counted = (number, one, many) => `${number} ${number === 1 ? one : many}`;
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const isShown = (entry) => entry && !entry.closest("[hidden]");

// Says what was just done to a list. `before` is what its Undo button puts back.
function report(list, words, { misfits = [], before = [], isRefusal = false } = {}) {
  const notice = element("div", { className: `notice ${misfits.length || isRefusal ? "bad" : "good"}` });
  const summary = notice.appendChild(element("p", { textContent: `${words} ` }));
  if (misfits.length) {
    notice.appendChild(element("ul")).append(...misfits.map((textContent) => element("li", { textContent })));
  }
  if (before.length) {
    const undo = summary.appendChild(element("button", { type: "button", className: "link", textContent: "Undo" }));
    undo.addEventListener("click", () => {
      enter(list, before);
      const spare = rowsOf(list).slice(rowsOf(list).findLastIndex((row) => !isBlank(row)) + 1, -1);
      for (const row of spare) row.hidden = true;
      tidy(list);
      notice.remove();
      (isShown(before[0][0]) ? before[0][0] : entriesOf(rowsOf(list).at(-1))[0]).focus();
    });
  }
  list.querySelector("[data-report]").replaceChildren(notice);
}

// The row stays in the page, empty and unseen, since that is how a post says that it has gone.
function remove(list, row) {
  const index = rowsOf(list).indexOf(row);
  const called = entriesOf(row).find((entry) => entry.value)?.value;
  row.hidden = true;
  const emptied = entriesOf(row).map((entry) => [entry, ""]);
  const before = enter(list, emptied);
  if (called) report(list, `Removed the row “${called}”.`, { before });
  const next = rowsOf(list)[index] ?? rowsOf(list).at(-1);
  entriesOf(next).find(isShown).focus();
}

function paste(list, event) {
  const entry = event.target;
  const text = event.clipboardData.getData("text/plain");
  const lines = cellsIn(text);
  // A field that holds several lines, or several figures, takes a column or a row of them as its own.
  const isOwn = entry.matches("textarea") ? !text.includes("\t") : lines.length === 1 && entry.closest(".figures");
  if (isOwn || !lines.length || (lines.flat().length === 1 && !entry.options)) return;
  event.preventDefault();
  const { texts, filled, misfits, hasHeading } = place(lines, list, entry);
  const before = enter(list, texts);
  const replaced = before.filter(([each, old]) => old && old !== each.value).length;
  const how = hasHeading ? ", by their headings" : "";
  const over = replaced ? ` That replaced ${counted(replaced, "entry", "entries")}.` : "";
  report(list, `Pasted ${counted(filled, "row", "rows")}${how}.${over}`, { misfits, before });
}

// Whether a key has nowhere left to go within an entry, and so should leave it.
function isAtEdge(entry, key) {
  const isVertical = key === "ArrowUp" || key === "ArrowDown";
  if (entry.options || (isVertical && entry.matches("input"))) return true;
  const [from, to, end] = [entry.selectionStart, entry.selectionEnd, entry.value.length];
  if (from === 0 && to === end) return true;
  return from === to && from === (key === "ArrowUp" || key === "ArrowLeft" ? 0 : end);
}

// The entry that a key leads to, if it leads to one.
function destination(list, entry, key) {
  const row = entry.closest("[data-row]");
  const [rows, entries] = [rowsOf(list), entriesOf(row)];
  const [index, column] = [rows.indexOf(row), entries.indexOf(entry)];
  const inColumn = (some) => some.map((each) => entriesOf(each)[column]);
  if (key === "ArrowLeft") return entries.slice(0, column).findLast(isShown);
  if (key === "ArrowRight") return entries.slice(column + 1).find(isShown);
  if (key === "ArrowUp") return inColumn(rows.slice(0, index)).findLast(isShown);
  if (key === "Enter" && rows[index + 1] && isBlank(rows[index + 1])) return entriesOf(rows[index + 1]).find(isShown);
  return inColumn(rows.slice(index + 1)).find(isShown);
}

function move(list, event) {
  const entry = event.target;
  if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
  const isEnter = event.key === "Enter" && !entry.matches("textarea");
  if (!isEnter && !(event.key.startsWith("Arrow") && !event.shiftKey && isAtEdge(entry, event.key))) return;
  const next = destination(list, entry, event.shiftKey ? "ArrowUp" : event.key);
  // With nowhere to go, Enter would leave the page, and an arrow would change a choice.
  if (next || isEnter || entry.options) event.preventDefault();
  next?.focus();
  next?.select?.();
}

// A header has room for only the start of its column's help.
function hint(list, entry) {
  const header = headersOf(list)[entriesOf(entry.closest("[data-row]")).indexOf(entry)];
  const help = header.querySelector(".help").textContent;
  list.querySelector("[data-hint]").textContent = help && `${header.dataset.label}: ${help}`;
}

// Some systems draw no scroll bar, so the grid itself shows that it has more columns.
function markOverflow(list) {
  const box = list.querySelector(".scroll");
  const mark = () => list.classList.toggle("has-more", box.scrollWidth - box.scrollLeft > box.clientWidth + 4);
  box.addEventListener("scroll", mark);
  new ResizeObserver(mark).observe(box.firstElementChild);
}

for (const list of document.querySelectorAll("[data-list]")) {
  const onEntry = (type, handle) =>
    list.addEventListener(type, (event) => {
      if (event.target.matches("[data-row] :is(input, select, textarea)")) handle(event);
    });
  onEntry("input", (event) => event.target.closest(".blank") && tidy(list));
  onEntry("keydown", (event) => move(list, event));
  onEntry("paste", (event) => paste(list, event));
  onEntry("focusin", (event) => hint(list, event.target));
  list.addEventListener("click", (event) => {
    if (event.target.closest("[name=remove_row]")) {
      event.preventDefault();
      remove(list, event.target.closest("[data-row]"));
    } else if (event.target.matches("[data-none] :checked") && !rowsOf(list).every(isBlank)) {
      event.preventDefault();
      report(list, "To say that there are none, first remove the rows.", { isRefusal: true });
    }
  });
  document.addEventListener("saved", () => {
    const removed = new Set([...document.querySelectorAll("[data-removed]")].map((each) => each.dataset.removed));
    for (const row of rowsOf(list)) row.classList.toggle("removed", removed.has(row.dataset.row));
    tidy(list);
  });
  tidy(list);
  markOverflow(list);
}
