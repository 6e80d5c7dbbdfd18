// Saves a step in the background as its fields change. Without this script, the step's own button saves it.
"use strict";

(() => {
  const form = document.querySelector("form[data-autosave]");
  const status = form.querySelector("[data-saved]");
  let unsaved = "unsaved" in form.dataset;
  let waiting = 0;
  let saves = Promise.resolve();

  // One save at a time, since each is compared with what the last one sent.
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
      const address = location.pathname + location.search; // The query says which page of a long list this is.
      const response = await fetch(address, { method: "POST", body, headers: { "X-Autosave": "1" } });
      if (!response.ok || response.redirected) throw new Error(response.statusText);
      body.delete("shown");
      form.elements.shown.value = JSON.stringify(Object.fromEntries(body));
      show(new DOMParser().parseFromString(await response.text(), "text/html"));
      status.textContent = "Saved";
      form.dispatchEvent(new Event("saved", { bubbles: true }));
    } catch {
      unsaved = true;
      status.textContent = "Not saved. Press “Save and continue” to see why.";
    }
    status.classList.toggle("failed", unsaved && status.textContent !== "Saved");
  }

  // Takes from the saved page which fields are needed and what is said of them, and never touches an entry.
  function show(saved) {
    for (const part of document.querySelectorAll("[data-shown]")) {
      const fresh = saved.getElementById(part.id);
      const filled = [...part.querySelectorAll("input, select, textarea")].some((input) => input.value);
      if (fresh) part.hidden = fresh.hidden && !filled && !part.contains(document.activeElement);
    }
    for (const part of document.querySelectorAll("[data-live]")) {
      const fresh = saved.getElementById(part.id);
      if (fresh?.innerHTML !== part.innerHTML) part.replaceChildren(...(fresh?.childNodes ?? []));
    }
    for (const error of form.querySelectorAll(".field .error")) {
      const input = document.getElementById(error.id.replace(/_error$/, ""));
      input.setAttribute("aria-invalid", Boolean(error.textContent));
      input.setAttribute("aria-describedby", `${input.id}_helptext ${error.id}`);
    }
  }

  form.addEventListener("input", () => (unsaved = true));
  form.addEventListener("change", () => {
    unsaved = true;
    save();
  });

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
})();
