// Turns, moves and zooms a scene by pointer, wheel, keyboard and buttons. Every position was calculated beforehand.

import { Camera } from "./camera.js";
import { Painter } from "./painter.js";

const DEGREES_PER_PIXEL = 0.4;
const KEY_PIXELS = 25;
const ZOOM_STEP = 1.25;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOM_KEYS = { "+": 1, "=": 1, "-": -1 };
// It is painted coarsely while it moves, and finely once it has been still this long.
const REST_MILLISECONDS = 150;

export class Viewer {
  camera = new Camera();
  hidden = new Set();
  pointers = new Map();

  constructor(stage) {
    this.stage = stage;
    this.canvas = stage.querySelector("canvas");
    stage.addEventListener("click", (event) => this.#press(event.target));
    this.canvas.addEventListener("keydown", (event) => this.#key(event));
    this.canvas.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    this.canvas.addEventListener("pointerdown", (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, event);
    });
    this.canvas.addEventListener("pointermove", (event) => this.#drag(event));
    this.canvas.addEventListener("lostpointercapture", (event) => this.pointers.delete(event.pointerId));
    new ResizeObserver(() => this.#refit()).observe(this.canvas);
  }

  // A view that the user has turned stays as it is.
  show(scene) {
    const isFirst = !this.painter;
    this.painter = new Painter(this.canvas, scene);
    this.points = [...scene.bodies.flatMap((body) => body.mesh.vertices), ...scene.markers.map((marker) => marker.point)];
    const layers = new Set(["names", scene.is_afloat && "water", ...[...scene.bodies, ...scene.markers].map((each) => each.kind)]);
    for (const button of this.stage.querySelectorAll("[data-layer]")) button.hidden = !layers.has(button.dataset.layer);
    this.#refit(isFirst ? "quarter" : this.camera.view);
  }

  #refit(view = this.camera.view) {
    if (!this.canvas.clientHeight) return;
    const aspect = this.canvas.clientWidth / this.canvas.clientHeight;
    if (view) this.camera.look(view, this.points, aspect, this.painter.scene.lists_to_port);
    this.#paint();
  }

  #press(button) {
    const { view, zoom, layer } = button.dataset;
    if (view) this.#refit(view);
    if (zoom) this.camera.magnify(ZOOM_STEP ** zoom);
    if (layer) {
      if (!this.hidden.delete(layer)) this.hidden.add(layer);
      button.setAttribute("aria-pressed", !this.hidden.has(layer));
    }
    if (zoom || layer) this.#paint();
  }

  #key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) this.#pull(...ARROWS[event.key].map((each) => each * KEY_PIXELS), event.shiftKey);
    else if (event.key in ZOOM_KEYS) this.camera.magnify(ZOOM_STEP ** ZOOM_KEYS[event.key]);
    else return;
    event.preventDefault();
    this.#paint();
  }

  // Until the picture has the focus, the wheel scrolls the page. A pinch on a touchpad comes with Ctrl.
  #wheel(event) {
    if (document.activeElement !== this.canvas && !event.ctrlKey) return;
    event.preventDefault();
    this.camera.magnify(ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / (event.ctrlKey ? 20 : 100))));
    this.#paint();
  }

  #drag(event) {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    const other = [...this.pointers.values()].find((each) => each !== last);
    const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    this.pointers.set(event.pointerId, event);
    if (other) {
      const apart = (each) => Math.hypot(each.clientX - other.clientX, each.clientY - other.clientY) || 1;
      this.camera.magnify(apart(event) / apart(last));
      this.#pull(right / 2, down / 2, true);
    } else this.#pull(right, down, event.shiftKey);
    this.#paint();
  }

  #pull(right, down, moves) {
    if (moves) this.camera.move(right / this.canvas.clientWidth, down / this.canvas.clientWidth);
    else this.camera.turn(right * DEGREES_PER_PIXEL, down * DEGREES_PER_PIXEL);
  }

  #paint() {
    for (const button of this.stage.querySelectorAll("[data-view]")) {
      button.setAttribute("aria-current", button.dataset.view === this.camera.view);
    }
    const paint = (density) => () => this.painter.paint(this.camera, this.hidden, density);
    cancelAnimationFrame(this.frame);
    clearTimeout(this.rest);
    this.frame = requestAnimationFrame(() => {
      paint(1)();
      this.rest = setTimeout(paint(2), REST_MILLISECONDS);
    });
  }
}
