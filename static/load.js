// Checks a load as it is entered. Without this script, the form's own button checks it.
"use strict";

const loadForm = document.querySelector("form[data-load]");
if (loadForm) checkAsEntered(loadForm);

function checkAsEntered(form) {
  const PAUSE = 500;
  const SIGNED_OUT = "Not checked: you are signed out. Keep this page open, and sign in again in another tab.";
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
      if (response.redirected || response.status === 403) return signedOut(edit);
      if (!response.ok) throw new Error(response.statusText);
      const answered = new DOMParser().parseFromString(await response.text(), "text/html");
      if (edit === edits) show(answered);
    } catch {
      say(edit, "Not checked. Press the button.");
    }
  }

  // Signing in again changes the form's token, so the new one is fetched when the master comes back to this tab.
  function signedOut(edit) {
    say(edit, SIGNED_OUT);
    window.addEventListener("focus", resume, { once: true });
  }

  async function resume() {
    const response = await fetch(location.pathname).catch(() => null);
    const page = new DOMParser().parseFromString((await response?.text()) ?? "", "text/html");
    const token = page.querySelector("[data-load] [name=csrfmiddlewaretoken]");
    if (token) form.elements.csrfmiddlewaretoken.value = token.value;
    checks = checks.then(() => check(edits));
  }

  function say(edit, words) {
    if (edit === edits) standing.textContent = words;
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
