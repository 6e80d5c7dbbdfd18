// A page of comments or decisions has many forms, and only one is sent at a time. This keeps what was typed in the
// others, for this user and this tab, until the page is opened again.
"use strict";

(() => {
  const scope = document.currentScript.dataset.scope;
  const fields = [...document.querySelectorAll("form textarea[id]")];
  const key = (field) => `unsent ${scope} ${field.id}`;

  for (const field of fields) {
    const kept = sessionStorage.getItem(key(field));
    if (kept && !field.value) {
      field.value = kept;
      field.closest("details")?.setAttribute("open", "");
    }
    field.addEventListener("input", () => sessionStorage.setItem(key(field), field.value));
  }
  window.addEventListener("submit", (event) => {
    if (event.defaultPrevented) return;
    for (const field of fields) if (field.form === event.target) sessionStorage.removeItem(key(field));
  });
})();
