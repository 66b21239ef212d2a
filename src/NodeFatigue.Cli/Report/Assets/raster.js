// Draws the model into pixels with a depth buffer, in plain script, so that it needs no GPU and no library.
"use strict";

// The same order as NodeKind in ModelView.cs.
const Kind = { damaged: 0, overloaded: 1, screened: 2, undamaged: 3, unsolved: 4 };

class Raster {
  constructor(model, colours) {
    this.model = model;
    this.colours = colours;
    this.screen = new Float32Array(model.positions.length);
  }

  // The camera's axes are the rows of a rotation: right, up, and towards the eye. Its scale is in pixels per length.
  draw(camera, width, height, pixelRatio) {
    if (this.width !== width || this.height !== height) {
      Object.assign(this, { width, height, image: new ImageData(width, height) });
      this.pixels = new Uint32Array(this.image.data.buffer);
      this.depth = new Float32Array(width * height);
      this.vertexAt = new Int32Array(width * height);
    }
    this.pixelRatio = pixelRatio;
    this.pixels.fill(0);
    this.depth.fill(-Infinity);
    this.vertexAt.fill(-1);
    this.project(camera);
    for (let t = 0; t < this.model.edges.length; t++) this.triangle(t);
    const radius = Math.min(Math.max(0.5 * camera.scale * this.model.spacing, 1.2 * pixelRatio), 9 * pixelRatio);
    for (const vertex of this.model.points) this.point(vertex, radius);
    this.outline(Math.max(8 * pixelRatio, this.model.points.length ? 5 * radius : 0));
    return this.image;
  }

  // Darkens the pixels beside a step in depth, which parts a pale model from itself and from the page.
  outline(step) {
    const { depth, pixels, width } = this;
    for (let at = width; at < depth.length - width; at++) {
      if (depth[at] - Math.min(depth[at - 1], depth[at + 1], depth[at - width], depth[at + width]) > step) {
        pixels[at] = 255 << 24 | pixels[at] >> 1 & 0x7f7f7f;
      }
    }
  }

  project({ axes: [right, up, out], target, scale }) {
    const from = this.model.positions, to = this.screen;
    for (let i = 0; i < from.length; i += 3) {
      const x = from[i] - target[0], y = from[i + 1] - target[1], z = from[i + 2] - target[2];
      to[i] = this.width / 2 + scale * (right[0] * x + right[1] * y + right[2] * z);
      to[i + 1] = this.height / 2 - scale * (up[0] * x + up[1] * y + up[2] * z);
      to[i + 2] = scale * (out[0] * x + out[1] * y + out[2] * z);
    }
  }

  triangle(t) {
    const { triangles, edges, kinds, levels } = this.model;
    const { screen, depth, width } = this;
    const a = triangles[3 * t], b = triangles[3 * t + 1], c = triangles[3 * t + 2];
    const ax = screen[3 * a], ay = screen[3 * a + 1], az = screen[3 * a + 2];
    const ux = screen[3 * b] - ax, uy = screen[3 * b + 1] - ay, uz = screen[3 * b + 2] - az;
    const vx = screen[3 * c] - ax, vy = screen[3 * c + 1] - ay, vz = screen[3 * c + 2] - az;
    const top = Math.max(0, Math.ceil(ay + Math.min(0, uy, vy)));
    const bottom = Math.min(this.height - 1, Math.floor(ay + Math.max(0, uy, vy)));
    const left = Math.max(0, Math.ceil(ax + Math.min(0, ux, vx)));
    const right = Math.min(width - 1, Math.floor(ax + Math.max(0, ux, vx)));
    const area = ux * vy - uy * vx;
    if (top > bottom || left > right || area === 0) return;

    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz;
    const facing = (0.92 * area - 0.2 * nx - 0.33 * ny) / Math.sqrt(nx * nx + ny * ny + area * area);
    const light = 0.62 + 0.38 * Math.abs(facing);
    const smooth = kinds[a] === Kind.damaged && kinds[b] === Kind.damaged && kinds[c] === Kind.damaged;

    // An element's edge is drawn where the weight of the opposite corner is small, and fades as the element shrinks.
    const ink = Math.min(0.3, (Math.sqrt(Math.abs(area)) / this.pixelRatio - 3) / 50);
    const lined = ink > 0 ? edges[t] : 0;
    const line = 0.5 * this.pixelRatio / Math.abs(area);
    const edgeC = lined & 1 ? line * Math.hypot(ux, uy) : -1;
    const edgeA = lined & 2 ? line * Math.hypot(vx - ux, vy - uy) : -1;
    const edgeB = lined & 4 ? line * Math.hypot(vx, vy) : -1;

    for (let y = top; y <= bottom; y++) {
      let wb = ((left - ax) * vy - (y - ay) * vx) / area, wc = ((y - ay) * ux - (left - ax) * uy) / area;
      for (let x = left, inside = false; x <= right; x++, wb += vy / area, wc -= uy / area) {
        const wa = 1 - wb - wc;
        if (wa < -1e-6 || wb < -1e-6 || wc < -1e-6) {
          if (inside) break;
          continue;
        }
        inside = true;
        const z = az + wb * uz + wc * vz;
        if (z <= depth[y * width + x]) continue;
        const nearest = wa >= wb && wa >= wc ? a : wb >= wc ? b : c;
        const level = smooth ? wa * levels[a] + wb * levels[b] + wc * levels[c] : levels[nearest];
        this.plot(x, y, z, nearest, level, wa < edgeA || wb < edgeB || wc < edgeC ? (1 - ink) * light : light);
      }
    }
  }

  point(vertex, radius) {
    const cx = this.screen[3 * vertex], cy = this.screen[3 * vertex + 1], cz = this.screen[3 * vertex + 2];
    for (let y = Math.max(0, Math.ceil(cy - radius)); y <= Math.min(this.height - 1, cy + radius); y++) {
      for (let x = Math.max(0, Math.ceil(cx - radius)); x <= Math.min(this.width - 1, cx + radius); x++) {
        const bulge = 1 - ((x - cx) ** 2 + (y - cy) ** 2) / radius ** 2;
        if (bulge >= 0 && cz + radius * bulge > this.depth[y * this.width + x]) {
          this.plot(x, y, cz + radius * bulge, vertex, this.model.levels[vertex], 0.62 + 0.38 * bulge);
        }
      }
    }
  }

  plot(x, y, z, vertex, level, light) {
    const at = y * this.width + x;
    const rgb = this.colours.of(this.model.kinds[vertex], level, (x + y) / this.pixelRatio);
    this.depth[at] = z;
    this.vertexAt[at] = vertex;
    this.pixels[at] = 255 << 24 | (rgb & 255) * light << 16 | (rgb >> 8 & 255) * light << 8 | (rgb >> 16) * light;
  }

  // The vertex drawn nearest to a pixel, or -1.
  pick(x, y) {
    const reach = Math.ceil(4 * this.pixelRatio);
    let best = -1, least = Infinity;
    for (let j = Math.max(0, y - reach); j <= Math.min(this.height - 1, y + reach); j++) {
      for (let i = Math.max(0, x - reach); i <= Math.min(this.width - 1, x + reach); i++) {
        const vertex = this.vertexAt[j * this.width + i], distance = Math.hypot(i - x, j - y);
        if (vertex >= 0 && distance < least) [best, least] = [vertex, distance];
      }
    }
    return best;
  }

  isHidden(vertex) {
    const [x, y, z] = this.screen.subarray(3 * vertex, 3 * vertex + 3);
    return this.depth[Math.round(y) * this.width + Math.round(x)] > z + 10 * this.pixelRatio;
  }
}
