// An orthographic camera, and the choice of a direction from which a node can be seen.
"use strict";

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const plus = (a, factor, b) => [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
const unit = a => plus([0, 0, 0], 1 / (Math.hypot(...a) || 1), a);

class Camera {
  constructor(model) {
    this.model = model;
  }

  position(vertex) {
    return this.model.positions.subarray(3 * vertex, 3 * vertex + 3);
  }

  lookFrom(direction) {
    const out = unit(direction);
    const right = unit(cross(Math.abs(out[2]) > 0.8 ? [0, 1, 0] : [0, 0, 1], out));
    this.axes = [right, cross(out, right), out];
  }

  // Shows the whole model obliquely, and mostly from its flattest side. The span is the length across the height.
  fit(aspect) {
    const extent = this.model.extent, flattest = extent.lastIndexOf(Math.min(...extent));
    this.lookFrom([0.45, -0.8, 0.6].map((part, axis) => axis === flattest ? Math.sign(part) : part));
    const ranges = this.axes.map(axis => {
      let low = Infinity, high = -Infinity;
      for (let vertex = 0; vertex < this.model.kinds.length; vertex++) {
        const along = dot(axis, this.position(vertex));
        [low, high] = [Math.min(low, along), Math.max(high, along)];
      }
      return { middle: (low + high) / 2, size: high - low };
    });
    this.target = this.axes.reduce((sum, axis, i) => plus(sum, ranges[i].middle, axis), [0, 0, 0]);
    this.span = 1.18 * Math.max(ranges[0].size / aspect, ranges[1].size) || 1;
  }

  turn(across, down) {
    const [right, up, out] = this.axes;
    const turned = unit(plus(plus(out, -across, right), down, up));
    const newRight = unit(plus(right, -dot(right, turned), turned));
    this.axes = [newRight, cross(turned, newRight), turned];
  }

  // Distances are in heights of the view.
  pan(across, down) {
    this.target = plus(plus(this.target, -across * this.span, this.axes[0]), down * this.span, this.axes[1]);
  }

  // Zooms about a point, given from the middle of the view.
  zoom(factor, across = 0, down = 0) {
    const span = Math.min(Math.max(this.span / factor, 1e-5 * this.model.size), 20 * this.model.size);
    this.pan(-across, -down);
    this.span = span;
    this.pan(across, down);
  }

  visit(vertex, radius) {
    const { normal, edge } = this.surfaceAt(vertex);
    this.target = Array.from(this.position(vertex));
    const near = Math.max(26 * (edge || this.model.spacing), 5 * radius);
    this.span = Math.min(near, 0.6 * this.model.size);
    if (!edge) return;

    // Try the side facing away from the model's middle first, and oblique views after those nearly square on.
    this.lookFrom(dot(normal, this.target) < 0 ? plus([0, 0, 0], -1, normal) : normal);
    const [right, up, out] = this.axes;
    const directions = [0.4, 1, 2.5].flatMap(tilt => [1, -1].flatMap(side => [1, 3, 5, 7].map(eighth => {
      const angle = eighth * Math.PI / 4;
      return unit(plus(plus(plus([0, 0, 0], side, out), tilt * Math.cos(angle), right), tilt * Math.sin(angle), up));
    })));
    this.lookFrom(directions.find(direction => !this.isBlocked(direction, 0.05 * edge)) ?? directions[0]);
  }

  // The mean normal and edge length of the triangles at a vertex; no edge if it has none.
  surfaceAt(vertex) {
    const triangles = this.model.triangles;
    let normal = [0, 0, 0], edges = 0, count = 0;
    for (let at = triangles.indexOf(vertex); at >= 0; at = triangles.indexOf(vertex, at + 1)) {
      const [a, b, c] = Array.from(triangles.subarray(at - at % 3, at - at % 3 + 3), corner => this.position(corner));
      const face = cross(plus(b, -1, a), plus(c, -1, a));
      normal = plus(normal, dot(normal, face) < 0 ? -1 : 1, face);
      edges += Math.sqrt(Math.hypot(...face));
      count++;
    }
    return { normal: unit(normal), edge: count && edges / count };
  }

  // Whether a triangle lies between the target and an eye in this direction.
  isBlocked(direction, margin) {
    this.lookFrom(direction);
    const { positions, triangles } = this.model;
    const [xs, ys, zs] = this.axes.map(axis => {
      const origin = dot(axis, this.target), along = new Float32Array(positions.length / 3);
      for (let i = 0; i < along.length; i++) {
        along[i] = axis[0] * positions[3 * i] + axis[1] * positions[3 * i + 1]
          + axis[2] * positions[3 * i + 2] - origin;
      }
      return along;
    });
    for (let i = 0; i < triangles.length; i += 3) {
      const a = triangles[i], b = triangles[i + 1], c = triangles[i + 2];
      const wa = xs[b] * ys[c] - xs[c] * ys[b], wb = xs[c] * ys[a] - xs[a] * ys[c], wc = xs[a] * ys[b] - xs[b] * ys[a];
      const inside = (wa >= 0 && wb >= 0 && wc >= 0) || (wa <= 0 && wb <= 0 && wc <= 0);
      if (inside && (wa * zs[a] + wb * zs[b] + wc * zs[c]) / (wa + wb + wc) > margin) return true;
    }
    return false;
  }
}
