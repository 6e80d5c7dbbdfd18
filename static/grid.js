// Keeps an empty row at the end of each list.
"use strict";

document.addEventListener("input", (event) => {
  const row = event.target.closest("[data-row]");
  if (!row || row.nextElementSibling?.matches("[data-row]") || !event.target.value) return;
  const key = `~${crypto.getRandomValues(new Uint32Array(1))[0].toString(16).padStart(8, "0")}`;
  row.insertAdjacentHTML("afterend", row.outerHTML.replaceAll(row.dataset.row.split(".").at(-1), key));
  const added = row.nextElementSibling;
  added.ariaLabel = row.ariaLabel.replace(/\d+$/, (number) => Number(number) + 1);
});
