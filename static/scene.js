// Fetches the 3D view and its scene once its card is opened, and again after each save. It stays open from page to page.
"use strict";

{
  const POLL_MILLISECONDS = 700;
  const card = document.querySelector("[data-scene]");
  const [status, stage, words] = ["status", "stage", "words"].map((name) => card.querySelector(`[data-${name}]`));
  let viewer, timer;
  let latest = 0;

  async function refresh() {
    clearTimeout(timer);
    if (!card.open) return;
    const request = (latest += 1);
    if (stage.hidden) status.textContent = "Preparing the hull.";
    try {
      const [{ Viewer }, response] = await Promise.all([import(card.dataset.viewer), fetch(card.dataset.scene)]);
      const scene = await response.json();
      if (request !== latest) return;
      if (scene.pending) timer = setTimeout(refresh, POLL_MILLISECONDS);
      else if (scene.bodies) show(scene, Viewer);
      else fail("The hull's file cannot be read, so it cannot be drawn.");
    } catch {
      if (request === latest) fail("The hull could not be drawn. Close this and open it to try again.");
    }
  }

  function show(scene, Viewer) {
    words.replaceChildren(...scene.description.map((text) => Object.assign(document.createElement("li"), { textContent: text })));
    if (!stage.querySelector("canvas").getContext?.("2d")) return fail("This browser cannot draw the hull. Here it is in words.");
    status.textContent = "";
    stage.hidden = false;
    viewer ??= new Viewer(stage);
    viewer.show(scene);
  }

  function fail(text) {
    status.textContent = text;
    stage.hidden = true;
  }

  // A browser may refuse storage, and the card then starts closed.
  function stored(use) {
    try {
      return use(sessionStorage);
    } catch {
      return null;
    }
  }

  card.addEventListener("toggle", () => {
    stored((storage) => storage.setItem("scene", card.open));
    refresh();
  });
  document.addEventListener("saved", refresh);
  if (stored((storage) => storage.getItem("scene")) === "true") card.open = true;
  else refresh();
}
