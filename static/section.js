// Heels a section with a slider, seen from astern. Every position was calculated beforehand.
"use strict";

{
  const data = JSON.parse(document.getElementById("section-data").textContent);
  const [svg, slider, readout] = ["section", "heel", "heel-readout"].map((id) => document.getElementById(id));
  const reach = 1.05 * Math.max(...data.sections.flat(2).map(([y, z]) => Math.hypot(y, z - data.heeling[0].g[1])));
  const scale = 190 / reach;

  function add(name, attributes, text = "") {
    const element = document.createElementNS(svg.namespaceURI, name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    element.textContent = text;
    svg.append(element);
  }

  function draw() {
    const at = data.heeling[slider.value];
    const [sin, cos] = [Math.sin, Math.cos].map((f) => f((at.heel * Math.PI) / 180));
    const turned = ([y, z]) => [z * sin - y * cos, at.level - y * sin - z * cos].map((each) => each * scale);
    // G stays in the middle, and the water moves.
    const [left, top] = turned(at.g);
    const place = (point) => turned(point).map((each, axis) => each - [left, top][axis]);
    const path = (loops) => loops.map((loop) => `M${loop.map(place).join("L")}Z`).join("");
    const mark = (point, kind, label) => {
      const [x, y] = place(point);
      add("circle", { cx: x, cy: y, r: 4, class: kind });
      add("text", { x: x + 7, y: y - 6 }, label);
    };

    svg.replaceChildren();
    add("rect", { x: -320, y: -top, width: 640, height: 800, class: "water" });
    add("path", { d: data.sections.map(path).join(""), class: "station" });
    add("path", { d: path(data.sections[data.sections.length >> 1]), class: "amidships" });
    const [x, y] = place(at.b);
    add("path", { d: `M${x},${y}V0H0`, class: "arm" });
    mark(at.b, "buoyancy", "B");
    mark(at.g, "gravity", "G");

    for (const { name, point } of data.openings) mark(point.slice(1), at.flooding.includes(name) ? "opening floods" : "opening", "");

    const side = at.heel > 0 ? "starboard" : "port";
    const heel = at.heel ? `${Math.abs(at.heel)}° to ${side}` : "Upright";
    const arm = (at.gz * (at.heel < 0 ? -1 : 1)).toFixed(3).replace(/^-(0\.0+)$/, "$1");
    readout.textContent = `${heel}. GZ ${arm} ${data.unit}.${at.flooding.length ? ` Water comes in at ${at.flooding[0]}.` : ""}`;
    slider.setAttribute("aria-valuetext", heel);
  }

  slider.max = data.heeling.length - 1;
  slider.value = data.heeling.findIndex(({ heel }) => heel === 0);
  slider.addEventListener("input", draw);
  draw();
}
