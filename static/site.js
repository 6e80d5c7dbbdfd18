// Saves a step in the background as its fields change. Without this script, the step's own button saves it.
"use strict";

document.addEventListener("click", (event) => {
  const question = event.target.closest("[data-confirm]")?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

const form = document.querySelector("form[data-autosave]");
if (form) autosave(form);

function autosave(form) {
  const status = form.querySelector("[data-saved]");
  let unsaved = false;
  let waiting = 0;
  let saves = Promise.resolve();

  // One save at a time, since each needs the version that the last one made.
  function save() {
    waiting += 1;
    saves = saves.then(send).finally(() => (waiting -= 1));
    return saves;
  }

  async function send() {
    if (!unsaved) return;
    unsaved = false;
    try {
      const body = new FormData(form);
      const response = await fetch(location.pathname, { method: "POST", body, headers: { Accept: "application/json" } });
      if (!response.ok) throw new Error(response.statusText);
      show(await response.json());
      status.textContent = "Saved";
    } catch {
      unsaved = true;
      status.textContent = "Not saved. Press “Save and continue” to see why.";
    }
    status.classList.toggle("failed", unsaved && status.textContent !== "Saved");
  }

  function show({ version, fields }) {
    form.elements.version.value = version;
    for (const wrapper of form.querySelectorAll("[data-field]")) {
      const state = fields[wrapper.dataset.field];
      if (!state) continue;
      const input = document.getElementById(wrapper.dataset.field);
      const error = wrapper.querySelector(".error");
      wrapper.hidden = !state.needed && !input.value && input !== document.activeElement;
      error.textContent = state.error;
      input.setAttribute("aria-invalid", Boolean(state.error));
      input.setAttribute("aria-describedby", `${input.id}_helptext ${error.id}`);
    }
  }

  form.addEventListener("input", () => (unsaved = true));
  form.addEventListener("change", save);

  // Leaving by a link or another form first finishes saving. If that fails, the step's own submit says why.
  async function saveThen(event, leave) {
    event.preventDefault();
    await save();
    if (unsaved) form.requestSubmit();
    else leave();
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    const plain = !event.ctrlKey && !event.metaKey && !event.shiftKey;
    if (link && plain && (unsaved || waiting)) saveThen(event, () => location.assign(link.href));
  });

  document.addEventListener("submit", (event) => {
    const again = () => setTimeout(() => event.target.requestSubmit(event.submitter));
    if (event.target !== form) {
      if (unsaved || waiting) saveThen(event, again);
    } else if (waiting) {
      event.preventDefault();
      saves.then(again);
    } else {
      unsaved = false;
    }
  });

  window.addEventListener("beforeunload", (event) => {
    if (unsaved) event.preventDefault();
  });
}
