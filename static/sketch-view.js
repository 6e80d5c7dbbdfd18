// The views of a sketch: their zoom, and a crosshair that the pointer or the keyboard moves. The server draws them.
// A view reports what the user does with the bubbling events `sketch:pick` and `sketch:move`.
"use strict";

class SketchView {
  static REACH = 10; // pixels, within which the pointer takes a handle
  static FINGER_REACH = 14;
  static SLIP = 3; // pixels, which a hand strays without meaning to
  static MAX_ZOOM = 12;
  static ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

  constructor(element) {
    this.name = element.dataset.view;
    this.sketch = element.closest(".sketch");
    this.frame = element.querySelector(".sketch-scroll");
    this.plot = element.querySelector(".sketch-plot");
    this.scale = 1;
    this.point = null; // where the crosshair is
    this.held = null; // the handle that is being moved, and where it was taken from
    this.isPlacing = false; // While a tool is chosen, a click beside a handle places a point and moves nothing.
    this.frame.addEventListener("pointermove", (event) => this.svg && this.follow(event));
    this.frame.addEventListener("pointerleave", () => this.held || this.hideCrosshair());
  }

  // Lets the user pick points and move handles.
  makeEditable() {
    const { frame } = this;
    const keys = document.getElementById("sketch-keys");
    frame.role = "application";
    frame.setAttribute("aria-describedby", keys.id);
    keys.hidden = false;
    frame.addEventListener("pointerdown", (event) => this.press(event));
    frame.addEventListener("pointerup", (event) => this.release(event));
    frame.addEventListener("pointercancel", () => this.cancel());
    frame.addEventListener("keydown", (event) => this.svg && this.type(event));
    frame.addEventListener("blur", () => this.cancel());
    // A finger on a handle drags it, and anywhere else scrolls.
    frame.addEventListener("touchmove", (event) => this.held && event.preventDefault(), { passive: false });
  }

  get svg() {
    return this.plot.querySelector("svg");
  }

  get axes() {
    return this.svg.dataset.axes.split(" ");
  }

  // The coordinates at the left, right, bottom and top edges.
  get edges() {
    return this.svg.dataset.window.split(" ").map(Number);
  }

  get pixel() {
    const [left, right] = this.edges;
    return Math.abs(right - left) / this.svg.getBoundingClientRect().width;
  }

  get handles() {
    return [...this.plot.querySelectorAll("[data-at]")];
  }

  static pointOf(handle) {
    return handle.dataset.at.split(" ").map(Number);
  }

  // A coordinate with no more decimals than a pixel can show.
  rounded(value) {
    return Number(value.toFixed(Math.max(0, -Math.floor(Math.log10(this.pixel)))));
  }

  pointUnder(event) {
    const [left, right, bottom, top] = this.edges;
    const box = this.svg.getBoundingClientRect();
    const across = left + ((right - left) * (event.clientX - box.left)) / box.width;
    return [across, top + ((bottom - top) * (event.clientY - box.top)) / box.height].map((each) => this.rounded(each));
  }

  contains(point) {
    const [left, right, bottom, top] = this.edges;
    return (point[0] - left) * (point[0] - right) <= 0 && (point[1] - bottom) * (point[1] - top) <= 0;
  }

  percentages(point) {
    const [left, right, bottom, top] = this.edges;
    return [(point[0] - left) / (right - left), (point[1] - top) / (bottom - top)].map((share) => `${100 * share}%`);
  }

  // A finger takes a bulkhead only by its dot. Otherwise a swipe that was meant to scroll the page would move one.
  handleNear(point, isFinger = false) {
    const reach = isFinger ? SketchView.FINGER_REACH : SketchView.REACH;
    const distanceTo = (handle) => {
      const [across, up] = SketchView.pointOf(handle);
      const isLine = "upright" in handle.dataset && !isFinger;
      return Math.hypot(across - point[0], isLine ? 0 : up - point[1]) / this.pixel;
    };
    const near = this.handles.filter((handle) => distanceTo(handle) <= reach);
    return near.sort((first, second) => distanceTo(first) - distanceTo(second))[0];
  }

  // Draws over the server's picture, until that is next replaced.
  add(tag, attributes) {
    const element = document.createElementNS(this.svg.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return this.svg.appendChild(element);
  }

  addDot(point, kind, radius = 4) {
    const [cx, cy] = this.percentages(point);
    return this.add("circle", { cx, cy, r: radius, class: kind });
  }

  hideCrosshair() {
    for (const part of this.plot.querySelectorAll(".crosshair")) part.remove();
    this.sketch.querySelector("[data-readout]").textContent = "";
  }

  describe(point) {
    return `${this.axes.map((axis, index) => `${axis} ${point[index]}`).join(", ")} ${this.sketch.dataset.unit}`;
  }

  moveTo(point) {
    this.hideCrosshair();
    this.point = point;
    const [x, y] = this.percentages(point);
    this.add("line", { x1: x, x2: x, y2: "100%", class: "crosshair" });
    this.add("line", { y1: y, y2: y, x2: "100%", class: "crosshair" });
    this.sketch.querySelector("[data-readout]").textContent = this.describe(point);
    return this.addDot(point, this.held ? "crosshair held" : "crosshair", this.held ? 5 : 1);
  }

  follow(event) {
    const point = this.held ? this.draggedTo(event) : this.pointUnder(event);
    if (!this.contains(point)) return;
    this.moveTo(point);
    this.frame.classList.toggle("over-handle", !this.isPlacing && Boolean(this.held || this.handleNear(point)));
  }

  take(point, isFinger = false) {
    const handle = this.isPlacing ? null : this.handleNear(point, isFinger);
    this.held = handle ? { handle, from: point } : null;
  }

  // Where a handle is, as near as may be to a point. A bulkhead can be taken at any height.
  static nearestOn(handle, point) {
    const [across, up] = SketchView.pointOf(handle);
    return [across, "upright" in handle.dataset ? point[1] : up];
  }

  // A handle moves as far as the pointer has, so that taking it off center, or along one axis, changes nothing else.
  draggedTo(event) {
    const { handle, from } = this.held;
    const shifts = this.pointUnder(event).map((value, axis) => value - from[axis]);
    return SketchView.nearestOn(handle, from).map((value, axis) =>
      Math.abs(shifts[axis]) < SketchView.SLIP * this.pixel ? value : this.rounded(value + shifts[axis]),
    );
  }

  press(event) {
    if (!this.svg || event.button !== 0 || !this.plot.contains(event.target)) return;
    this.pressed = event;
    this.point = this.pointUnder(event);
    this.take(this.point, event.pointerType === "touch");
    if (this.held) this.frame.setPointerCapture(event.pointerId);
  }

  release(event) {
    const { pressed } = this;
    this.pressed = null;
    if (!pressed) return;
    const point = this.held ? this.draggedTo(event) : this.pointUnder(event);
    const isClick = Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < 4;
    // A handle that is let go outside the picture stops where the crosshair last was.
    if (this.held && !isClick) this.report("sketch:move", this.contains(point) ? point : this.point);
    else if (isClick && this.contains(point)) this.report("sketch:pick", point, pressed.target);
    this.cancel();
  }

  report(type, point, target = null) {
    const detail = { view: this, point, handle: this.held?.handle, target };
    this.held = null;
    this.frame.dispatchEvent(new CustomEvent(type, { bubbles: true, detail }));
  }

  cancel() {
    this.held = null;
    this.hideCrosshair();
  }

  type(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [left, right, bottom, top] = this.edges;
    if (!this.point || !this.contains(this.point)) {
      this.point = [(left + right) / 2, (bottom + top) / 2].map((each) => this.rounded(each));
    }
    const key = event.key.toLowerCase();
    if (event.key in SketchView.ARROWS) this.step(SketchView.ARROWS[event.key], event.shiftKey ? 10 : 1);
    else if (key === "n" || key === "p") this.visit(key === "n" ? 1 : -1);
    else if (key === "enter" || key === " ") this.enter();
    else if (key === "escape") this.cancel();
    else return;
    event.preventDefault();
  }

  step(direction, count) {
    const [left, right, bottom, top] = this.edges;
    const length = count * 10 ** Math.round(Math.log10(this.pixel));
    const signs = [Math.sign(right - left), Math.sign(top - bottom)];
    const point = this.point.map((value, axis) =>
      direction[axis] ? this.rounded(value + direction[axis] * signs[axis] * length) : value,
    );
    if (this.contains(point)) this.announce(point);
  }

  visit(offset) {
    const { handles } = this;
    if (this.held || !handles.length) return;
    this.visited = ((this.visited ?? (offset > 0 ? -1 : 0)) + offset + handles.length) % handles.length;
    this.announce(SketchView.nearestOn(handles[this.visited], this.point), handles[this.visited].textContent);
  }

  enter() {
    if (this.held?.from === this.point) return this.report("sketch:pick", this.point);
    if (this.held) return this.report("sketch:move", this.point);
    this.take(this.point);
    if (!this.held) return this.report("sketch:pick", this.point);
    // Two handles can lie on one point, as a port and a starboard opening do in the profile.
    const visited = this.handles[this.visited];
    if (visited && String(SketchView.pointOf(visited)) === String(this.point)) this.held.handle = visited;
    this.held.from = SketchView.nearestOn(this.held.handle, this.point);
    this.announce(this.held.from, "Picked up");
  }

  announce(point, words = "") {
    this.moveTo(point).scrollIntoView({ block: "nearest", inline: "nearest" });
    this.sketch.querySelector("[data-readout]").textContent = "";
    this.say(words ? `${words}: ${this.describe(point)}` : this.describe(point));
  }

  say(words) {
    this.sketch.querySelector("[data-status]").textContent = words;
  }

  // Enlarges the picture about whatever is marked, or else the middle of its frame. The frame keeps its size.
  zoom(factor) {
    const { frame, plot } = this;
    if (!this.svg) return;
    const middleOf = (element) => {
      const { left, top, width, height } = element.getBoundingClientRect();
      return [left + width / 2, top + height / 2];
    };
    const before = this.svg.getBoundingClientRect();
    const [x, y] = middleOf(plot.querySelector("circle.marked, .marked[data-x]") ?? frame);
    if (this.scale === 1) frame.style.setProperty("--shape", frame.offsetWidth / frame.offsetHeight);
    const scale = Math.min(this.scale * factor, SketchView.MAX_ZOOM);
    this.scale = scale < 1.01 ? 1 : scale;
    frame.classList.toggle("zoomed", this.scale > 1);
    plot.style.setProperty("--zoom", this.scale);
    const [after, [across, down]] = [this.svg.getBoundingClientRect(), middleOf(frame)];
    const growth = after.width / before.width;
    frame.scrollBy(after.left + (x - before.left) * growth - across, after.top + (y - before.top) * growth - down);
  }
}

const sketchViews = [...document.querySelectorAll(".sketch-view")].map((element) => new SketchView(element));

for (const tools of document.querySelectorAll("[data-tools]")) {
  tools.hidden = false;
  tools.addEventListener("click", ({ target: button }) => {
    if (button.dataset.zoom) {
      for (const view of sketchViews) if (view.name !== "section") view.zoom(Number(button.dataset.zoom));
    } else if (button.dataset.toggle) {
      button.ariaPressed = button.closest(".sketch").classList.toggle(button.dataset.toggle);
    }
  });
}
