"use strict";
// Draws one highlight. Text is only ever set as text, never as markup.

const page = JSON.parse(document.getElementById("data").textContent);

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

function level(className, width, share) {
  return shape("line", { class: className, x1: 0, x2: width, y1: 1 - share, y2: 1 - share });
}

function axis(className, labels) {
  return element("div", `axis ${className}`, ...labels.map((label) => element("span", "", label)));
}

function timeline(highlight, pixels) {
  const shares = decode(highlight.timeline).map((share) => 0.8 * share);
  const label = `Occurrences over time: ${highlight.usualTime}, ${highlight.rhythm}`;
  return chart(label, shares.length, 1, pixels, columns("season", decode(highlight.inSeason)), columns("mark", shares), level("rule", shares.length, 0));
}

function intervals(highlight) {
  const ticks = highlight.ticks;
  return highlight.events.map((event) => {
    const borders = Array.from({ length: ticks <= 48 ? ticks - 1 : 0 }, (_, i) => shape("line", { class: "gridline", x1: i + 1, x2: i + 1, y1: 0, y2: 1 }));
    const bar = chart(`ticks ${event.start + 1} to ${event.end} of ${ticks}`, ticks, 1, 16,
      shape("rect", { class: "blank", width: ticks, height: 1 }),
      shape("rect", { class: "mark", x: event.start, width: event.end - event.start, height: 1 }), ...borders);
    return element("div", "interval", event.description, element("span", "hint", event.range && ` (${event.range})`), bar);
  });
}

function heatMap(highlight) {
  const cells = decode(highlight.heat).flatMap((share, i) => {
    const place = { x: (i % page.columns) + 0.05, y: Math.floor(i / page.columns) + 0.07, width: 0.9, height: 0.86 };
    if (share === null) return [];
    return shape("rect", share ? { ...place, class: "mark", opacity: 0.2 + 0.8 * share } : { ...place, class: "blank" });
  });
  const rows = page.rowLabels.length;
  return element("div", "heat",
    element("div", "rows", ...page.rowLabels.map((label) => element("span", "", label))),
    chart(`Each cycle as a row: usually ${highlight.usualTime}`, page.columns, rows, rows * (rows > 12 ? 14 : 22), ...cells),
    axis(page.columnLabels.length > 7 ? "even many" : "even", page.columnLabels));
}

function seriesBehind(highlight, event) {
  const curve = page.curves[event.curve];
  const mean = decode(curve.mean);
  const line = mean.map((y, x) => (y === null ? "" : `${mean[x - 1] == null ? "M" : "L"}${x + 0.5} ${1 - y}h0`)).join("");
  const cuts = curve.cuts.map((cut) => cut.label).join(", ");
  const caption = curve.text
    ? `${event.description}: its share of the time`
    : `${event.series}: mean and range, from ${curve.bottom} to ${curve.top}${cuts && `; dashed cuts at ${cuts}`}`;
  return element("div", "interval", caption,
    chart(caption, mean.length, 1, 84, columns("season", decode(highlight.inSeason)),
      ...(curve.text ? [] : [columns("band", decode(curve.high), decode(curve.low))]),
      shape("path", { class: "mean", d: line }), level("rule", mean.length, 0),
      ...curve.cuts.map((cut) => level("cut", mean.length, cut.at))));
}

function charts(highlight) {
  const distinct = highlight.events.filter((event, i, all) => all.findIndex((other) => other.curve === event.curve) === i);
  const step = highlight.step && ` of ${highlight.step}`;
  const grouped = page.cyclesPerRow > 1 ? ` (${page.cyclesPerRow} cycles a row)` : "";
  return element("div", "body",
    element("code", "", highlight.pattern),
    element("h3", "", `A typical occurrence: ${highlight.exampleAt}, in ${highlight.ticks} ticks${step}`), ...intervals(highlight),
    element("h3", "", "When it occurred, with its seasons shaded"), timeline(highlight, 56), axis("times", page.times),
    element("h3", "", `Cycle by cycle${grouped}`), heatMap(highlight),
    element("h3", "", "The series behind it"), ...distinct.map((event) => seriesBehind(highlight, event)), axis("times", page.times));
}
