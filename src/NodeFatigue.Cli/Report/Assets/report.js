// Ties the table of hot spots to the view and to their plots.
"use strict";

const rows = [...document.querySelectorAll("#spots tbody tr")];
const view = document.getElementById("view");
const viewer = view && new Viewer(view, choose);

function choose(spot) {
  rows.forEach((row, i) => row.setAttribute("aria-selected", i === spot));
  document.querySelectorAll(".panel").forEach((panel, i) => panel.hidden = i !== spot);
  document.getElementById("no-plots").hidden = spot < document.querySelectorAll(".panel").length;
  viewer?.visit(spot, Number(rows[spot].dataset.radius) || 0);
}

// A numeric cell holds its exact value in data-value. Cells without a value sort last.
function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const compare = (a, b) => {
    if (a.dataset.value === undefined) {
      return sign * a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    }
    const [x, y] = [Number(a.dataset.value), Number(b.dataset.value)];
    return Number.isNaN(x) - Number.isNaN(y) || sign * ((x > y) - (x < y));
  };
  const sorted = [...rows].sort((a, b) => compare(a.cells[heading.cellIndex], b.cells[heading.cellIndex]));
  document.querySelector("#spots tbody").append(...sorted);
}

function onActivate(target, act) {
  target.tabIndex = 0;
  target.addEventListener("click", act);
  target.addEventListener("keydown", event => event.key === "Enter" && act());
}

rows.forEach((row, spot) => onActivate(row, () => choose(spot)));
document.querySelectorAll("#spots th").forEach(heading => onActivate(heading, () => sortBy(heading)));
