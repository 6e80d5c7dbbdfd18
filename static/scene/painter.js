// Paints a scene: the far side of the shell, what is inside it, the near side as glass, the water, and the markers.

import { dot } from "./camera.js";
import { Raster } from "./raster.js";

const SMOOTH = Math.cos(Math.PI / 6); // faces that meet more gently than this are shaded as one surface
const INK = [23, 36, 47];
const CORNERS = { open: 16, weathertight: 3, watertight: 4 };

const unit = (vector) => vector.map((each) => each / (Math.hypot(...vector) || 1));
const mixed = (one, other, share) => one.map((each, k) => each + (other[k] - each) * share);

// Gives each face its normal, and one for each of its corners.
function shaded({ vertices, faces }) {
  const around = vertices.map(() => []);
  const shadedFaces = faces.map((corners) => {
    const [u, v] = [1, 2].map((i) => vertices[corners[i]].map((each, k) => each - vertices[corners[0]][k]));
    const cross = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const face = { corners, cross, normal: unit(cross) };
    for (const corner of corners) around[corner].push(face);
    return face;
  });
  for (const face of shadedFaces) {
    face.normals = face.corners.map((corner) => {
      const alike = around[corner].filter((other) => dot(face.normal, other.normal) > SMOOTH);
      return unit([0, 1, 2].map((k) => alike.reduce((sum, other) => sum + other.cross[k], 0)));
    });
  }
  return { vertices, faces: shadedFaces };
}

function boundsOf(points) {
  return [Math.min, Math.max].map((pick) => [0, 1, 2].map((k) => points.reduce((a, point) => pick(a, point[k]), points[0][k])));
}

export class Painter {
  constructor(canvas, scene) {
    Object.assign(this, { canvas, scene, context: canvas.getContext("2d"), style: getComputedStyle(canvas) });
    this.bodies = scene.bodies.map((body) => {
      const bounds = boundsOf(body.mesh.vertices);
      return { ...body, ...shaded(body.mesh), bounds, point: mixed(...bounds, 0.5) };
    });
  }

  // `density` is the number of pixels painted for each of the page's.
  paint(camera, hidden, density) {
    const { canvas } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((each) => Math.round(each * density));
    if (!width || !height) return;
    if (this.raster?.width !== width || this.raster.height !== height) this.raster = new Raster(width, height);
    Object.assign(canvas, { width, height });
    const [right, up, toward] = camera.axes();
    const light = unit(toward.map((each, k) => each + 0.55 * up[k] - 0.3 * right[k]));
    this.frame = { project: camera.projection(width, height), toward, light, density };

    const [hull, ...others] = this.bodies;
    const inside = others.filter((body) => !hidden.has(body.kind));
    this.raster.clear();
    this.#solids(hull, inside, hidden);
    this.context.putImageData(this.raster.image, 0, 0);
    this.context.scale(density, density);
    this.#markers(camera.projection(width / density, height / density), inside, hidden);
  }

  #solids(hull, inside, hidden) {
    const hasShell = !hidden.has("hull");
    // A space often lies against the shell, so the biases decide which of them shows.
    if (hasShell && inside.length) this.#faces(hull, -1, 1, -3);
    for (const body of inside) this.#faces(body, 1, 1, body.kind === "flooded" ? -1 : -2);
    for (const body of inside) this.#lines(body.edges, INK, 0.55, 1, 1);
    if (hasShell) this.#faces(hull, 1, inside.length ? 0.38 : 1, 1.5);
    this.#lines(this.scene.sections, INK, 0.16, 1, 4);
    this.#lines(hull.edges, INK, 0.7, 1, 4);
    if (!this.scene.is_afloat || hidden.has("water")) return;
    this.#sea(hull.bounds);
    this.#lines(this.scene.waterline, mixed(this.#color("water"), INK, 0.35), 1, 2, 8);
  }

  // `facing` is 1 for the faces that are turned toward the eye, and -1 for the rest.
  #faces(body, facing, opacity, bias) {
    const { project, toward, light, density } = this.frame;
    const dry = this.#color(body.kind);
    const wet = body.kind === "hull" ? mixed(dry, this.#color("water"), 0.35) : mixed(dry, INK, 0.15);
    const colors = [dry, this.scene.is_afloat ? wet : dry];
    const placed = body.vertices.map(project);
    for (const { corners, normal, normals } of body.faces) {
      if (facing * dot(normal, toward) <= 0) continue;
      const lit = (i) => 0.7 + 0.42 * Math.max(0, facing * dot(normals[i], light));
      const points = corners.map((corner, i) => [...placed[corner], lit(i), body.vertices[corner][2]]);
      this.raster.triangle(points, colors, opacity, bias * density);
    }
  }

  #lines(segments, color, opacity, thickness, bias) {
    const { project, density } = this.frame;
    for (const [from, to] of segments) {
      this.raster.line(project(from), project(to), color, opacity, Math.round(thickness * density), bias * density);
    }
  }

  #sea([low, high]) {
    const margin = 0.04 * (high[0] - low[0]);
    const [aft, forward, starboard, port] = [low[0] - margin, high[0] + margin, low[1] - margin, high[1] + margin];
    const corners = [[aft, starboard, 0], [forward, starboard, 0], [forward, port, 0], [aft, port, 0]];
    const [a, b, c, d] = corners.map((corner) => [...this.frame.project(corner), 1, 0]);
    const water = this.#color("water");
    for (const half of [[a, b, c], [a, c, d]]) this.raster.triangle(half, [water, water], 0.16, 0);
    this.#lines(corners.map((corner, i) => [corner, corners[(i + 1) % 4]]), water, 0.6, 1, 1);
  }

  // An opening that the hull hides is drawn hollow. A name is left out where it would cover another.
  #markers(project, inside, hidden) {
    const { context } = this;
    const markers = this.scene.markers.filter((marker) => !hidden.has(marker.kind));
    const openings = markers.filter((marker) => marker.kind in CORNERS).sort((a, b) => a.point[2] - b.point[2]);
    Object.assign(context, { font: `12px ${this.style.fontFamily}`, textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    for (const { kind, point } of openings) {
      const [x, y] = project(point);
      const colors = [this.style.getPropertyValue(`--${kind}`), "white"];
      [context.fillStyle, context.strokeStyle] = this.#isInSight(point) ? colors : colors.reverse();
      context.lineWidth = 1.3;
      context.beginPath();
      for (let i = 0; i < CORNERS[kind]; i += 1) {
        const [angle, radius] = [(2 * Math.PI * i) / CORNERS[kind], kind === "open" ? 4.5 : 6];
        context.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
      }
      context.closePath();
      context.fill();
      context.stroke();
    }

    const taken = [];
    const write = ({ name, point }, lift, color) => {
      const [across, down] = project(point);
      const half = context.measureText(name).width / 2 + 3;
      if (across < 0 || across > this.canvas.clientWidth) return;
      const [x, y] = [Math.min(Math.max(across, half), this.canvas.clientWidth - half), down - lift];
      if (taken.some((other) => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 14)) return;
      taken.push({ x, y, half });
      Object.assign(context, { fillStyle: color, strokeStyle: "#ffffffd0", lineWidth: 3 });
      context.strokeText(name, x, y);
      context.fillText(name, x, y);
    };
    const ink = this.style.getPropertyValue("--names");
    for (const marker of markers.filter((each) => each.kind === "direction" && this.#isAside(each.point))) {
      write({ ...marker, name: marker.name.toUpperCase() }, 0, this.style.getPropertyValue("--quiet"));
    }
    if (hidden.has("names")) return;
    for (const body of inside.filter((each) => each.kind === "flooded")) write(body, 0, ink);
    for (const opening of openings) write(opening, 14, ink);
    for (const body of inside.filter((each) => each.kind === "tank")) write(body, 0, ink);
  }

  #isInSight(point) {
    const [x, y, nearness] = this.frame.project(point);
    return !(this.raster.nearness[Math.round(y) * this.raster.width + Math.round(x)] > nearness + 12 * this.frame.density);
  }

  // Whether a word beside the hull is neither behind it nor straight in front of it.
  #isAside(point) {
    const outward = unit(point.map((each, k) => each - this.bodies[0].point[k]));
    return this.#isInSight(point) && Math.abs(dot(outward, this.frame.toward)) < 0.9;
  }

  #color(layer) {
    return this.style.getPropertyValue(`--${layer}`).match(/\w\w/g).map((hex) => parseInt(hex, 16));
  }
}
