// The colour scale of log damage, and its legend.
"use strict";

// Three significant digits, as Numbers.Short writes them.
function short(value) {
  if (!Number.isFinite(value)) return "infinite";
  const rounded = Number(value.toPrecision(3));
  return rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6)
    ? rounded.toLocaleString("en-US", { maximumFractionDigits: 5 })
    : rounded.toExponential().replace("+", "");
}

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

class Colours {
  // After Brewer's yellow-orange-red. Each band is darker than the last, so it reads under any colour blindness.
  static bands = [
    0xf4f3ec, 0xfff3b5, 0xffe68f, 0xfed570, 0xfebb55, 0xfd9f44,
    0xfd7f38, 0xfb522b, 0xe92a20, 0xcf0d21, 0xab0026, 0x780026,
  ];

  static plain = [0, 0x4a1fb8, 0xa9b8cc, 0xbfe6f7, 0x8c8c8c];
  static names = ["", "overloaded", "screened", "infinite life", "no result"];

  constructor(model) {
    this.model = model;
    const worst = model.levels.reduce((most, level, i) =>
      model.kinds[i] === Kind.damaged ? Math.max(most, level) : most, -Infinity);
    this.top = Math.ceil(worst);
    this.decades = 6;
  }

  // Overloaded nodes are striped, so that they differ by more than their hue.
  of(kind, level, diagonal) {
    if (kind !== Kind.damaged) return kind === Kind.overloaded && diagonal % 8 < 2.5 ? 0xffffff : Colours.plain[kind];
    const count = Colours.bands.length;
    return Colours.bands[Math.max(0, Math.min(count - 1, Math.floor(count * (1 + (level - this.top) / this.decades))))];
  }

  drawLegend(legend) {
    const css = rgb => "#" + rgb.toString(16).padStart(6, "0");
    const scale = legend.querySelector(".scale");
    scale.hidden = legend.querySelector("label").hidden = !Number.isFinite(this.top);
    const ticks = Math.min(this.decades, 6);
    const levels = Array.from({ length: ticks + 1 }, (_, i) => this.top - this.decades * (1 - i / ticks));
    const labels = (lowest, valueOf) =>
      levels.map((level, i) => element("span", "", (i === 0 ? lowest : "") + short(valueOf(level))));
    scale.querySelector(".damage").replaceChildren(...labels("≤ ", level => 10 ** level));
    scale.querySelector(".life").replaceChildren(...labels("≥ ", level => this.model.perPass / 10 ** level));
    scale.querySelector(".bands").replaceChildren(...Colours.bands.map(rgb => {
      const band = element("span", "");
      band.style.background = css(rgb);
      return band;
    }));

    const present = Object.values(Kind).filter(kind => kind !== Kind.damaged && this.model.kinds.includes(kind));
    legend.querySelector(".kinds").replaceChildren(...present.map(kind => {
      const key = element("span", kind === Kind.overloaded ? "key striped" : "key", Colours.names[kind]);
      key.style.setProperty("--colour", css(Colours.plain[kind]));
      return key;
    }));
  }
}
