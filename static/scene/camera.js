// Where the hull is seen from. There is no perspective, so a square view is a true profile, plan or section.

// The bearing of the eye, to port of the bow, and its height above the horizon, in degrees.
const VIEWS = {
  quarter: [-55, 22], starboard: [-90, 0], port: [90, 0], ahead: [0, 0], astern: [180, 0], above: [-90, 90], below: [-90, -90],
};
const [LEAST_ZOOM, MOST_ZOOM] = [0.4, 30];

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export class Camera {
  // Takes a named view, in which `points` fill the picture. The bow quarter is that of the low side.
  look(view, points, aspect, listsToPort) {
    [this.bearing, this.elevation] = VIEWS[view];
    if (view === "quarter" && listsToPort) this.bearing *= -1;
    Object.assign(this, { view, zoom: 1, shift: [0, 0] });
    const axes = this.axes();
    const spans = axes.map((axis) => {
      const along = points.map((point) => dot(point, axis));
      return [along.reduce((a, b) => Math.min(a, b)), along.reduce((a, b) => Math.max(a, b))];
    });
    this.center = [0, 1, 2].map((k) => spans.reduce((sum, [low, high], i) => sum + (axes[i][k] * (low + high)) / 2, 0));
    const [wide, high] = spans.map(([low, high]) => high - low);
    this.width = 1.18 * Math.max(wide, high * aspect);
  }

  turn(right, down) {
    this.bearing -= right;
    this.elevation = clamp(this.elevation + down, -90, 90);
    this.view = null;
  }

  // By shares of the picture's width.
  move(right, down) {
    this.shift = [this.shift[0] + right / this.zoom, this.shift[1] + down / this.zoom];
    this.view = null;
  }

  magnify(factor) {
    this.zoom = clamp(this.zoom * factor, LEAST_ZOOM, MOST_ZOOM);
    this.view = null;
  }

  // To the right, upward, and toward the eye.
  axes() {
    const [bearing, elevation] = [this.bearing, this.elevation].map((degrees) => (degrees * Math.PI) / 180);
    const [ahead, aside, level, up] = [Math.cos(bearing), Math.sin(bearing), Math.cos(elevation), Math.sin(elevation)];
    return [[-aside, ahead, 0], [-up * ahead, -up * aside, level], [level * ahead, level * aside, up]];
  }

  // A function from a point of the scene to its place in a picture, and its nearness, all in pixels.
  projection(width, height) {
    const [right, up, toward] = this.axes();
    const scale = (this.zoom * width) / this.width;
    const left = width * (0.5 + this.shift[0] * this.zoom) - scale * dot(this.center, right);
    const top = height / 2 + width * this.shift[1] * this.zoom + scale * dot(this.center, up);
    return (point) => [left + scale * dot(point, right), top - scale * dot(point, up), scale * dot(point, toward)];
  }
}
