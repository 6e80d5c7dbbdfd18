// Asks before a form's changes are left behind. A limit that was typed and not saved would be missing from the letter.
"use strict";

for (const form of document.querySelectorAll("form[data-guarded]")) {
  let changed = form.dataset.guarded === "unsaved";
  form.addEventListener("input", () => (changed = true));
  form.addEventListener("submit", () => (changed = false));
  window.addEventListener("beforeunload", (event) => changed && event.preventDefault());
}
