// Triangles and lines with a depth buffer. A few thousand need no graphics card, which a locked-down desktop may lack.
// A point is [across, down, nearness, ...anything else that is to be blended across a triangle].

export class Raster {
  constructor(width, height) {
    Object.assign(this, { width, height, image: new ImageData(width, height), nearness: new Float32Array(width * height) });
  }

  clear() {
    this.image.data.fill(255);
    this.nearness.fill(-Infinity);
  }

  // Each corner has a fourth value, its light, and a fifth, which chooses `colors[1]` where it is negative.
  triangle(corners, colors, opacity, bias) {
    const [a, b, c] = corners.sort((one, other) => one[1] - other[1]);
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    if (Math.abs(area) < 1e-6) return;
    const across = (k) => ((b[k] - a[k]) * (c[1] - a[1]) - (c[k] - a[k]) * (b[1] - a[1])) / area;
    const down = (k) => ((c[k] - a[k]) * (b[0] - a[0]) - (b[k] - a[k]) * (c[0] - a[0])) / area;
    const [nearX, nearY, lightX, lightY, heightX, heightY] = [across(2), down(2), across(3), down(3), across(4), down(4)];
    const edge = (from, to, y) => from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]);

    // Rounding each span up at both ends leaves no pixel between two triangles, and paints none twice.
    for (let y = Math.max(0, Math.ceil(a[1])); y < Math.min(this.height, c[1]); y += 1) {
      const one = edge(a, c, y);
      const other = y < b[1] ? edge(a, b, y) : edge(b, c, y);
      const end = Math.min(this.width, Math.max(one, other));
      for (let x = Math.max(0, Math.ceil(Math.min(one, other))); x < end; x += 1) {
        const dx = x - a[0];
        const dy = y - a[1];
        const color = colors[a[4] + heightX * dx + heightY * dy < 0 ? 1 : 0];
        this.#paint(y * this.width + x, a[2] + nearX * dx + nearY * dy + bias, color, a[3] + lightX * dx + lightY * dy, opacity);
      }
    }
  }

  line(from, to, color, opacity, thickness, bias) {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const steps = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)));
    const [sideX, sideY] = Math.abs(dx) > Math.abs(dy) ? [0, 1] : [1, 0];
    for (let step = 0; step < steps; step += 1) {
      const share = step / steps;
      for (let off = (1 - thickness) / 2; off < thickness / 2; off += 1) {
        const x = Math.round(from[0] + dx * share + off * sideX);
        const y = Math.round(from[1] + dy * share + off * sideY);
        if (x < 0 || x >= this.width || y < 0 || y >= this.height) continue;
        this.#paint(y * this.width + x, from[2] + (to[2] - from[2]) * share + bias, color, 1, opacity);
      }
    }
  }

  #paint(pixel, nearness, color, light, opacity) {
    if (nearness < this.nearness[pixel]) return;
    this.nearness[pixel] = nearness;
    const { data } = this.image;
    for (let k = 0; k < 3; k += 1) data[4 * pixel + k] += (color[k] * light - data[4 * pixel + k]) * opacity;
  }
}
