// Fills in the pixels of a drawing's two points from clicks on it. They can be typed as well.
"use strict";

(() => {
  const [view] = sketchViews;
  const form = view.sketch.closest("form");
  const buttons = [...form.querySelectorAll("[data-point]")];
  const inputsOf = (button) => view.axes.map((axis) => form.elements[`${button.dataset.point}.${axis}`]);
  const isPlaced = (button) => inputsOf(button).every((input) => input.value);
  let chosen;

  function choose(button) {
    chosen = button;
    for (const each of buttons) each.ariaPressed = each === button;
    view.say(button ? `Click point ${buttons.indexOf(button) + 1}.` : "Say below where each point is on the vessel.");
  }

  function draw() {
    for (const part of view.plot.querySelectorAll(".ring, .number")) part.remove();
    for (const button of buttons.filter(isPlaced)) {
      const point = inputsOf(button).map((input) => Number(input.value));
      const [x, y] = view.percentages(point);
      view.addDot(point, "ring", 8);
      view.addDot(point, "ring", 0.5);
      view.add("text", { x, y, dx: 10, dy: -10, class: "number" }).textContent = buttons.indexOf(button) + 1;
    }
  }

  form.addEventListener("sketch:pick", ({ detail: { point } }) => {
    if (!chosen) return view.say("Press “Place point 1” or “Place point 2” to move one.");
    inputsOf(chosen).forEach((input, index) => (input.value = point[index]));
    form.dispatchEvent(new Event("input"));
    choose(buttons.find((button) => !isPlaced(button)));
  });
  form.addEventListener("input", draw);
  for (const button of buttons) button.addEventListener("click", () => choose(button));
  view.makeEditable();
  choose(buttons.find((button) => !isPlaced(button)));
  draw();
})();
