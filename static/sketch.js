// Joins the sketch to the form beside it: marks the entry that is being edited, and places and moves points.
"use strict";

(() => {
  const HULL_WAIT = 1500; // milliseconds between looks at a hull that is still being drawn
  const HINTS = {
    openings: "Click the opening's lowest point in any view.",
    profile: "Click each corner in the profile. Press the button again to finish the outline.",
    sail_profile: "Click each corner in the profile. Press the button again to finish the sail.",
  };
  const sketch = document.getElementById("sketch");
  const form = sketch.closest("form");
  const entries = new SketchEntries(form);
  const undo = sketch.querySelector("[data-undo]");
  const copyHull = sketch.querySelector("[data-copy-hull]");
  const say = (words) => sketchViews[0].say(words);
  const drawn = (entry) => [...sketch.querySelectorAll(`[data-of="${CSS.escape(entry)}"]`)];
  let tool = null; // the field that a click adds to
  let begun = null; // the row of the opening, or the field of the outline, that the tool has started
  let stepsBefore = 0; // how many steps there were to undo before it started that
  let marked = { entry: "" };
  let polling = Promise.resolve();

  function mark(entry, corner = -1) {
    marked = { entry, corner };
    for (const part of sketch.querySelectorAll(".marked")) part.classList.remove("marked");
    for (const part of sketch.querySelectorAll(".ring")) part.remove();
    const parts = drawn(entry).filter(({ dataset }) => !("corner" in dataset) || Number(dataset.index) === corner);
    for (const part of parts) part.classList.add("marked");
    for (const part of parts) if (part.matches("circle")) ring(part);
    const x = parts.find((part) => part.dataset.x)?.dataset.x;
    if (x) showStation(Number(x));
  }

  function ring(dot) {
    const view = sketchViews.find((each) => each.plot.contains(dot));
    view.add("circle", { cx: dot.getAttribute("cx"), cy: dot.getAttribute("cy"), r: 8, class: "ring" });
  }

  function showStation(x) {
    const stations = [...sketch.querySelectorAll("[data-station]")];
    if (stations.length < 2) return;
    const distance = (station) => Math.abs(station.dataset.station - x);
    const nearest = stations.reduce((best, each) => (distance(each) < distance(best) ? each : best));
    for (const station of stations) station.toggleAttribute("hidden", station !== nearest);
    sketch.querySelector("[data-station-name]").textContent = ` at ${nearest.dataset.station} ${sketch.dataset.unit}`;
  }

  function markInput({ target }) {
    if (!target.name || sketch.contains(target)) return;
    const corner = target.matches("textarea") ? SketchEntries.cornerAtCaret(target) : -1;
    mark(target.closest("[data-row]")?.dataset.row ?? target.name, corner);
  }

  function goTo(entry) {
    const row = form.querySelector(`[data-row="${CSS.escape(entry)}"]`);
    // The click that led here is still to give its own target the focus.
    setTimeout(() => (row?.querySelector("input") ?? entries.input(entry))?.focus());
  }

  function choose(chosen) {
    [tool, begun] = [chosen, null];
    for (const button of sketch.querySelectorAll("[data-tool]")) button.ariaPressed = button.dataset.tool === tool;
    for (const view of sketchViews) view.isPlacing = Boolean(tool);
    say(HINTS[tool] ?? "");
  }

  // One view gives two coordinates, and a second gives the third. Nothing is assumed for it.
  function placeOpening(view, point) {
    const row = begun ?? entries.emptyRow("openings");
    if (!row) return say("Go to the last page of the openings to add one.");
    const isMissing = (axis) => !entries.input(`${row}.${axis}`).value;
    const given = view.axes.map((axis, index) => [axis, point[index]]).filter(([axis]) => !begun || isMissing(axis));
    if (given.length) {
      entries.setCoordinates(row, Object.fromEntries(given));
      view.addDot(point, "placed");
    }
    begun = row;
    mark(row);
    const missing = [..."xyz"].find(isMissing);
    const others = sketchViews.filter((each) => each.svg && each.axes.includes(missing));
    const names = others.map((each) => each.name).join(" or the ");
    if (names) return say(`Now click it in the ${names}, or type its ${missing}.`);
    choose(null);
    say("Give the opening its name and closure.");
    goTo(row);
  }

  function placeCorner(view, point) {
    if (view.name !== "profile") return say("Corners are placed in the profile.");
    entries.append(tool, point.join(", "), { isNew: !begun });
    begun = tool;
    view.addDot(point, "placed", 3);
    say(`Corner added at ${view.describe(point)}. Press the button again to finish.`);
  }

  function moveBulkhead(view, index, x) {
    const handles = view.handles.filter((each) => each.dataset.of === "bulkheads");
    const places = handles.map((each) => SketchView.pointOf(each)[0]);
    const from = places[index];
    if (places.some((other) => other !== from && (other - from) * (other - x) <= 0)) {
      return say("A bulkhead cannot be dragged onto or past another.");
    }
    entries.moveBulkhead(index, x, places);
    say(`The bulkhead moved from ${from} to ${x} ${sketch.dataset.unit}, with whatever ends on it.`);
  }

  function move({ view, point, handle }) {
    const { of: entry, index, at } = handle.dataset;
    const isCurrent = view.handles.some(({ dataset: now }) => now.of === entry && now.index === index && now.at === at);
    if (!isCurrent || !entries.isDrawn(entry)) return say("Nothing was moved: the picture was out of date. Try again.");
    if (entry === "bulkheads") return moveBulkhead(view, Number(index), point[0]);
    if ("corner" in handle.dataset) {
      entries.moveCorner(entry, Number(index), point);
    } else if (entries.input(`${entry}.x`)) {
      const from = SketchView.pointOf(handle);
      const changed = view.axes.map((axis, n) => [axis, point[n]]).filter(([, value], n) => value !== from[n]);
      entries.setCoordinates(entry, Object.fromEntries(changed));
    } else {
      return say("That opening is on another page of the list.");
    }
    mark(entry, Number(index));
    view.addDot(point, "placed");
    say(`Moved to ${view.describe(point)}.`);
  }

  function takeBack() {
    if (!entries.history.length) return say("There is nothing to undo.");
    say(entries.undo() ? "Undone." : "That entry has been changed since, so it was left as it is.");
    if (entries.history.length <= stepsBefore) begun = null;
  }

  function refreshed() {
    const isAmidships = !sketch.querySelector("[data-station][data-middle][hidden]");
    if (isAmidships) sketch.querySelector("[data-station-name]").textContent = " amidships";
    mark(marked.entry, marked.corner);
    copyHull.hidden = !sketch.querySelector("[data-hull-outline]");
  }

  function awaitHull() {
    polling = polling.then(pollForHull);
  }

  async function pollForHull() {
    while (sketch.querySelector("[data-pending]")) {
      await new Promise((resolve) => setTimeout(resolve, HULL_WAIT));
      const response = await fetch(location.href).catch(() => null);
      if (!response?.ok || response.redirected) return;
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      if (!page.querySelector("#sketch:not([hidden])")) return;
      // A save may have brought the hull meanwhile, with newer entries than this page has.
      if (page.querySelector("[data-pending]") || !sketch.querySelector("[data-pending]")) continue;
      for (const part of sketch.querySelectorAll("[data-live]")) {
        part.replaceChildren(...(page.getElementById(part.id)?.childNodes ?? []));
      }
      refreshed();
    }
  }

  sketch.addEventListener("sketch:pick", ({ detail: { view, point, handle, target } }) => {
    const entry = (handle ?? target?.closest("[data-of]"))?.dataset.of;
    if (!begun) stepsBefore = entries.history.length;
    if (tool === "openings") placeOpening(view, point);
    else if (tool) placeCorner(view, point);
    else if (entry) goTo(entry);
  });
  sketch.addEventListener("sketch:move", (event) => move(event.detail));
  sketch.addEventListener("keydown", (event) => event.key === "Escape" && choose(null));
  sketch.addEventListener("click", ({ target }) => {
    if (target.dataset.tool) {
      choose(target.dataset.tool === tool ? null : target.dataset.tool);
    } else if (target === copyHull) {
      choose(null);
      entries.append("profile", sketch.querySelector("[data-hull-outline]").value, { isNew: true });
      say("The hull's outline was added to the wind profile.");
    } else if (target === undo) {
      takeBack();
    }
  });

  for (const type of ["focusin", "keyup", "click"]) form.addEventListener(type, markInput);
  form.addEventListener("saved", () => {
    refreshed();
    awaitHull();
  });
  // A field that takes the focus must not be left under a sketch that stays at the top of the window.
  new ResizeObserver(() => {
    document.documentElement.style.setProperty("--sketch-height", `${sketch.offsetHeight}px`);
  }).observe(sketch);
  for (const view of sketchViews) view.makeEditable();
  refreshed();
  awaitHull();
})();
