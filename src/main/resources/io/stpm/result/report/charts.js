"use strict";
// Draws the charts. Text is only ever set as text, never as markup.

const LISTS = ["calendars", "further", "patterns", "successions", "links", "unusual", "models", "doubts", "tables", "years", "keySeasons", "keyLinks"];
const page = { ...Object.fromEntries(LISTS.map((name) => [name, []])), ...JSON.parse(document.getElementById("data").textContent) };

const byId = (id) => document.getElementById(id);
const number = (value) => value.toLocaleString("en");

// A user's text as one word of a shell command.
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

// Charts stretch to the page's width, so their labels stay outside them, in HTML.
function chart(label, width, height, pixels, ...shapes) {
  const attributes = { viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: "none", height: pixels, role: "img", "aria-label": label };
  return shape("svg", attributes, ...shapes);
}

// One character a bin: a share from 0 to 1, or null for no data.
function decode(text) {
  return [...text].map((c) => (c === "." ? null : (c.charCodeAt(0) - 48) / page.steps));
}

function columns(className, tops, bottoms = []) {
  const d = tops.map((top, x) => (top ? `M${x} ${1 - top}h1V${1 - (bottoms[x] ?? 0)}h-1z` : "")).join("");
  return shape("path", { class: className, d });
}

function line(className, shares) {
  const d = shares.map((y, x) => (y === null ? "" : `${shares[x - 1] == null ? "M" : "L"}${x + 0.5} ${1 - y}h0`)).join("");
  return shape("path", { class: className, d });
}

function rule(className, width, share) {
  return shape("line", { class: className, x1: 0, x2: width, y1: 1 - share, y2: 1 - share });
}

function spread(className, labels) {
  return element("div", `axis ${className}`, ...labels.map((label) => element("span", "", label)));
}

function cycleAxis(labels) {
  return element("div", `axis placed${labels.length > 7 ? " many" : ""}`, ...labels.map(([label, at]) => {
    const node = element("span", "", label);
    node.style.left = `${100 * at}%`;
    return node;
  }));
}

// A share above a half is high, and one below it low.
function tinted(place, share, most) {
  return shape("rect", { ...place, class: share > 0.5 ? "high" : "low", opacity: 2 * most * Math.abs(share - 0.5) });
}

// The usual course as a tint, and the usual times as solid bars, which may wrap round the cycle's end.
function strip(row, labels) {
  const outline = decode(row.outline ?? "");
  const tints = outline.flatMap((share, i) => (share === null ? [] : tinted({ x: i / outline.length, width: 1 / outline.length, height: 1 }, share, 0.4)));
  const borders = labels.slice(1).map(([, at]) => shape("line", { class: "gridline", x1: at, x2: at, y1: 0, y2: 1 }));
  const bars = row.sides.flatMap((side) => side.stretches.flatMap(([first, length]) =>
    [first, first - 1].map((x) => shape("rect", { class: `bar ${side.high ? "high" : "low"}`, x, width: length, y: side.high ? 0.15 : 0.55, height: 0.3 }))));
  return chart(row.sides.map((side) => side.words).join("; "), 1, 1, 34, shape("rect", { class: "blank", width: 1, height: 1 }), ...tints, ...borders, ...bars);
}

function heatMap(heat) {
  const cells = decode(heat.cells).flatMap((share, i) => {
    const place = { x: (i % heat.columns) + 0.05, y: Math.floor(i / heat.columns) + 0.07, width: 0.9, height: 0.86 };
    if (share === null) return [];
    const blank = shape("rect", { ...place, class: "blank" });
    if (!heat.ofShares) return [blank, tinted(place, share, 1)];
    return share ? shape("rect", { ...place, class: "mark", opacity: 0.2 + 0.8 * share }) : blank;
  });
  const rows = heat.rows.length;
  return element("div", "heat",
    element("div", "rows", ...heat.rows.map((label) => element("span", "", label))),
    chart("Each cycle as a row", heat.columns, rows, rows * (rows > 12 ? 14 : 22), ...cells),
    cycleAxis(heat.labels));
}
