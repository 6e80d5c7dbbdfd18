// Checks a load as it is entered. Without this script, the form's own button checks it.
"use strict";

const loadForm = document.querySelector("form[data-load]");
if (loadForm) checkAsEntered(loadForm);

function checkAsEntered(form) {
  const PAUSE = 500;
  const standing = document.getElementById("standing");
  let edits = 0;
  let timer;
  let checks = Promise.resolve();

  // An answer must never stand beside entries that it was not given for.
  form.addEventListener("input", (event) => {
    if (event.target.name === "note") return;
    const edit = ++edits;
    form.dataset.stale = "";
    standing.textContent = "Checking…";
    clearTimeout(timer);
    timer = setTimeout(() => (checks = checks.then(() => check(edit))), PAUSE);
  });

  async function check(edit) {
    if (edit !== edits) return;
    try {
      const body = new URLSearchParams(new FormData(form));
      const response = await fetch(location.pathname, { method: "POST", body, headers: { "X-Live": "1" } });
      if (!response.ok || response.redirected) throw new Error(response.statusText);
      const answered = new DOMParser().parseFromString(await response.text(), "text/html");
      if (edit === edits) show(answered);
    } catch {
      if (edit === edits) standing.textContent = "Not checked. Press the button.";
    }
  }

  function show(answered) {
    for (const part of form.querySelectorAll("[data-live]")) {
      part.replaceChildren(...answered.getElementById(part.id).childNodes);
    }
    for (const error of form.querySelectorAll(".field .error")) {
      const input = document.getElementById(error.id.replace(/_error$/, ""));
      input.setAttribute("aria-invalid", Boolean(error.textContent));
      input.setAttribute("aria-describedby", `${input.id}_helptext ${error.id}`);
    }
    delete form.dataset.stale;
  }
}
