// The view of the model: its data, its markers, and the mouse.
"use strict";

function readModel(root) {
  const array = (name, Type) => {
    const text = atob(document.querySelector(`script[data-array="${name}"]`).textContent);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return new Type(bytes.buffer);
  };
  const [centre, extent] = [array("centre", Float64Array), Array.from(array("extent", Float64Array))];
  const kinds = array("kinds", Uint8Array), size = Math.hypot(...extent) || 1;
  return {
    centre, extent, size, kinds,
    spacing: size / Math.sqrt(kinds.length),
    positions: array("positions", Float32Array),
    ids: array("ids", BigInt64Array),
    levels: array("levels", Float32Array),
    triangles: array("triangles", Int32Array),
    edges: array("edges", Uint8Array),
    points: array("points", Int32Array),
    spots: array("spots", Int32Array),
    perPass: Number(root.dataset.perPass),
    unit: root.dataset.unit,
  };
}

class Viewer {
  static markedSpots = 30;

  constructor(root, onChoose) {
    Object.assign(this, { root, onChoose, model: readModel(root), canvas: root.querySelector("canvas") });
    Object.assign(this, { chosen: 0, picked: -1, badges: [] });
    this.colours = new Colours(this.model);
    this.raster = new Raster(this.model, this.colours);
    this.camera = new Camera(this.model);
    this.colours.drawLegend(root.querySelector(".legend"));
    this.listenToControls();
    this.listenToPointer();
    this.fit();
    window.addEventListener("resize", () => this.drawSoon());
  }

  fit() {
    this.camera.fit(this.canvas.clientWidth / this.canvas.clientHeight);
    this.draw();
  }

  visit(spot, radius) {
    this.chosen = spot;
    const vertex = this.model.spots[spot];
    if (vertex >= 0) this.camera.visit(vertex, radius);
    this.describe(vertex);
  }

  listenToControls() {
    const on = (selector, type, act) => this.root.querySelector(selector).addEventListener(type, event => {
      act(event.target);
      this.draw();
    });
    on(".fit", "click", () => this.fit());
    on(".zoom-in", "click", () => this.camera.zoom(1.5));
    on(".zoom-out", "click", () => this.camera.zoom(1 / 1.5));
    on("select", "change", select => {
      this.colours.decades = Number(select.value);
      this.colours.drawLegend(this.root.querySelector(".legend"));
    });
  }

  listenToPointer() {
    const canvas = this.canvas;
    let last = null, travelled = 0;
    canvas.addEventListener("contextmenu", event => event.preventDefault());
    canvas.addEventListener("pointerdown", event => {
      canvas.setPointerCapture(event.pointerId);
      [last, travelled] = [event, 0];
    });
    canvas.addEventListener("pointermove", event => {
      if (last?.pointerId !== event.pointerId) return;
      const across = event.clientX - last.clientX, down = event.clientY - last.clientY;
      [last, travelled] = [event, travelled + Math.hypot(across, down)];
      const height = canvas.clientHeight;
      if (event.shiftKey || event.buttons > 1) this.camera.pan(across / height, down / height);
      else this.camera.turn(across / 150, down / 150);
      this.drawSoon();
    });
    canvas.addEventListener("pointercancel", () => last = null);
    canvas.addEventListener("pointerup", event => {
      last = null;
      if (travelled < 4) this.click(event.offsetX, event.offsetY);
    });
    canvas.addEventListener("wheel", event => {
      event.preventDefault();
      const { clientWidth: width, clientHeight: height } = canvas;
      const factor = Math.exp(-Math.max(-0.3, Math.min(0.3, event.deltaY / (event.deltaMode ? 15 : 500))));
      this.camera.zoom(factor, (event.offsetX - width / 2) / height, event.offsetY / height - 0.5);
      this.drawSoon();
    }, { passive: false });
  }

  click(x, y) {
    const badge = this.badges.find(other => Math.hypot(other.x - x, other.y - y) < 11);
    const ratio = this.raster.pixelRatio;
    if (badge) this.onChoose(badge.spot);
    else this.describe(this.raster.pick(Math.round(x * ratio), Math.round(y * ratio)));
  }

  describe(vertex) {
    this.picked = vertex;
    const readout = this.root.querySelector(".readout");
    readout.hidden = vertex < 0;
    if (vertex >= 0) {
      const { ids, kinds, levels, centre, size, perPass, unit } = this.model, damage = 10 ** levels[vertex];
      const decimals = Math.min(20, Math.max(0, 5 - Math.ceil(Math.log10(size))));
      const at = Array.from(this.camera.position(vertex), (part, axis) => +(part + centre[axis]).toFixed(decimals));
      const result = `life ${short(perPass / damage)} ${unit}, damage ${short(damage)} per pass`;
      const says = [result, `overloaded; ${result}`, `screened; life at least ${short(perPass / damage)} ${unit}`,
        "no damage, infinite life", "no result"];
      readout.textContent = `Node ${ids[vertex]} at (${at.join(", ")}): ${says[kinds[vertex]]}`;
    }
    this.draw();
  }

  // While the view moves it is drawn at the page's resolution, and at twice that once it rests.
  drawSoon() {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.rest);
    this.frame = requestAnimationFrame(() => {
      this.draw(1);
      this.rest = setTimeout(() => this.draw(), 200);
    });
  }

  draw(ratio = 2) {
    const { canvas, camera } = this, { clientWidth: width, clientHeight: height } = canvas;
    if (!width || !height) return;
    [canvas.width, canvas.height] = [width * ratio, height * ratio];
    const view = { axes: camera.axes, target: camera.target, scale: canvas.height / camera.span };
    const pen = canvas.getContext("2d");
    pen.putImageData(this.raster.draw(view, canvas.width, canvas.height, ratio), 0, 0);
    pen.scale(ratio, ratio);
    Object.assign(pen, { font: "bold 11px Arial, sans-serif", textAlign: "center", textBaseline: "middle" });
    this.drawAxes(pen, 38, height - 38);
    this.drawMarkers(pen);
  }

  drawAxes(pen, x, y) {
    pen.strokeStyle = pen.fillStyle = "#5a6675";
    ["x", "y", "z"].forEach((name, axis) => {
      const across = this.camera.axes[0][axis], down = -this.camera.axes[1][axis];
      pen.stroke(new Path2D(`M${x} ${y}l${22 * across} ${22 * down}`));
      pen.fillText(name, x + 30 * across, y + 30 * down);
    });
  }

  drawMarkers(pen) {
    const onScreen = vertex => [0, 1].map(axis => this.raster.screen[3 * vertex + axis] / this.raster.pixelRatio);
    const disc = (x, y, radius, fill, stroke) => {
      Object.assign(pen, { fillStyle: fill, strokeStyle: stroke });
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
    };

    this.badges = [];
    this.model.spots.forEach((vertex, spot) => {
      const marked = spot < Viewer.markedSpots || spot === this.chosen;
      if (vertex >= 0 && marked) this.placeBadge(spot, ...onScreen(vertex));
    });
    for (const { spot, x, y, fromX, fromY } of [...this.badges].reverse()) {
      const chosen = spot === this.chosen;
      pen.setLineDash(this.raster.isHidden(this.model.spots[spot]) ? [2, 2] : []);
      pen.strokeStyle = "#1c2430";
      pen.stroke(new Path2D(`M${fromX} ${fromY}L${x} ${y}`));
      disc(x, y, 10, chosen ? "#0072b2" : "#fff", "#1c2430");
      pen.setLineDash([]);
      disc(fromX, fromY, 2, "#fff", "#1c2430");
      pen.fillStyle = chosen ? "#fff" : "#1c2430";
      pen.fillText(spot + 1, x, y + 0.5);
    }
    if (this.picked >= 0) disc(...onScreen(this.picked), 4, "#0072b2", "#fff");
  }

  // Beside its place, in the first direction that is clear of the worse places' badges.
  placeBadge(spot, fromX, fromY) {
    const options = [28, 50].flatMap(reach => [7, 5, 1, 3, 6, 2, 0, 4].map(eighth =>
      ({ x: fromX + reach * Math.cos(eighth * Math.PI / 4), y: fromY + reach * Math.sin(eighth * Math.PI / 4) })));
    const isClear = ({ x, y }) => this.badges.every(other =>
      Math.hypot(other.x - x, other.y - y) > 22 && Math.hypot(other.fromX - x, other.fromY - y) > 14);
    this.badges.push({ spot, fromX, fromY, ...options.find(isClear) ?? options[0] });
  }
}
