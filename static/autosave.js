// Saves a step in the background as its fields change. Without this script, the step's own button saves it.
"use strict";

(() => {
  const SIGNED_OUT = "Not saved: you are signed out. Press “Save and continue” to sign in. Your entries are kept.";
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
    const body = new FormData(form);
    const { page, failure } = await post(body);
    if (failure) {
      unsaved = true;
      return say(failure, "failed");
    }
    takeEntries(Object.fromEntries(body), JSON.parse(page.querySelector("[name=shown]").value));
    show(page);
    if (page.querySelector("[data-removed]")) say("Saved, except for what was removed elsewhere.", "failed");
    else say(unsaved ? "" : "Saved"); // More may have been typed meanwhile.
    form.dispatchEvent(new CustomEvent("saved", { bubbles: true, detail: { page } }));
  }

  // Gives the page as it was saved, or else the words for why it was not.
  async function post(body) {
    let conflict;
    try {
      const address = location.pathname + location.search; // The query says which page of a long list this is.
      const response = await fetch(address, { method: "POST", body, headers: { "X-Autosave": "1" } });
      if (response.redirected) return { failure: SIGNED_OUT };
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      if (response.ok && page.querySelector("[name=shown]")) return { page };
      conflict = page.querySelector("[data-conflict]")?.textContent;
    } catch {
      // The site cannot be reached.
    }
    return { failure: `Not saved. ${conflict ?? ""} Press “Save and continue” to ${conflict ? "choose" : "see why"}.` };
  }

  function say(words, kind) {
    status.textContent = words;
    status.classList.toggle("failed", kind === "failed");
  }

  // An entry that the draft has otherwise than it was sent is brought up to date, unless it has been changed again.
  function takeEntries(sent, stored) {
    const before = JSON.parse(form.elements.shown.value);
    const shown = { ...stored };
    for (const input of form.querySelectorAll("input[name]:not([type=hidden]), select[name], textarea[name]")) {
      const { name } = input;
      if (!(name in sent) || !(name in before || name in stored || input.closest("[data-row]"))) continue;
      if (!(name in stored) || textOf(input) !== sent[name]) shown[name] = sent[name];
      else if (stored[name] !== sent[name]) refresh(input, stored[name]);
    }
    for (const { name } of form.querySelectorAll("[data-emptied]")) shown[name] = "";
    form.elements.shown.value = JSON.stringify(shown);
  }

  const textOf = (input) => (input.type === "checkbox" && !input.checked ? "" : input.value);

  function refresh(input, text) {
    if (input.options && ![...input.options].some((option) => option.value === text)) input.add(new Option(text));
    if (input.type === "checkbox") input.checked = Boolean(text);
    else input.value = text;
    input.classList.add("refreshed");
  }

  // If the focus is in what is replaced, it goes to the same link, or else to whatever has taken its place.
  function renew(part, fresh) {
    const controls = () => [...part.querySelectorAll("a[href], button, input, select, textarea, summary, [tabindex]")];
    const focused = document.activeElement;
    const place = controls().indexOf(focused);
    part.replaceChildren(...(fresh?.cloneNode(true).childNodes ?? []));
    if (place < 0) return;
    const present = controls();
    const same = present.find((each) => each.href && each.href === focused.href);
    if (!present.length) part.tabIndex = -1;
    (same ?? present[place] ?? present.at(-1) ?? part).focus({ preventScroll: true });
  }

  // Takes from the saved page which fields are needed and what is said of them.
  function show(saved) {
    for (const part of document.querySelectorAll("[data-shown]")) {
      const fresh = saved.getElementById(part.id);
      const filled = [...part.querySelectorAll("input, select, textarea")].some(textOf);
      if (fresh) part.hidden = fresh.hidden && !filled && !part.contains(document.activeElement);
    }
    for (const part of document.querySelectorAll("[data-live]")) {
      const fresh = saved.getElementById(part.id);
      if (fresh?.innerHTML !== part.innerHTML) renew(part, fresh);
    }
    for (const error of form.querySelectorAll(".error[id$=_error]")) {
      const input = document.getElementById(error.id.replace(/_error$/, ""));
      const described = saved.getElementById(input.id)?.getAttribute("aria-describedby");
      input.setAttribute("aria-invalid", Boolean(error.textContent));
      if (described) input.setAttribute("aria-describedby", described);
    }
  }

  form.addEventListener("input", (event) => {
    unsaved = true;
    event.target.classList.remove("refreshed");
    if (status.textContent === "Saved") say("");
  });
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
    if (link?.matches("[data-discard]")) unsaved = false;
    else if (link && plain && (unsaved || waiting)) saveThen(event, () => location.assign(link.href));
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
