// Ties a drawing's outlines to their rows: a ticked one is filled, and a click on one ticks it.
"use strict";

for (const row of document.querySelectorAll("tr[data-outline]")) {
  const outline = document.querySelector(`path[data-outline="${row.dataset.outline}"]`);
  const fill = () => (outline.dataset.use = row.querySelector(":checked")?.name ?? "");
  const point = (isPointed) => () => [row, outline].forEach((each) => each.classList.toggle("pointed", isPointed));

  for (const each of [row, outline]) {
    each.addEventListener("pointerenter", point(true));
    each.addEventListener("pointerleave", point(false));
  }
  row.addEventListener("focusin", point(true));
  row.addEventListener("focusout", point(false));
  row.addEventListener("change", fill);
  outline.addEventListener("click", () => {
    (row.querySelector(":checked") ?? row.querySelector("input")).click();
    const list = row.closest(".dxf-list");
    list.scrollTop = row.offsetTop - list.clientHeight / 2;
  });
  fill();
}
