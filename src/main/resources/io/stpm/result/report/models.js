// Draws the model of one series: its readings with the fit, its level, and each calendar effect.

const heading = (text) => element("h3", "", text);
const hint = (...children) => element("p", "hint", ...children);

// A chart with its top and bottom values beside it, and an axis below.
function scaled(range, drawing, axis) {
  return element("div", "heat", element("div", "scale", element("span", "", range.top), element("span", "", range.bottom)), drawing, axis);
}

function key(...entries) {
  return element("p", "hint key", ...entries.map(([className, label]) => element("span", className, label)));
}

function fitView(view, label) {
  const readings = decode(view.readings);
  const averaged = view.least !== view.most;
  const drawing = chart(label, readings.length, 1, 150,
    ...(averaged ? [columns("range", decode(view.most), decode(view.least))] : []),
    columns("band", decode(view.high), decode(view.low)),
    line("readings", readings), line("mean", decode(view.fit)), line("trend", decode(view.level)));
  return [
    heading(label), scaled(view, drawing, spread("times", view.times)),
    key(["readings", averaged ? "readings: mean and range" : "readings"], ["mean", "the model"], ["band", "its band, for four fifths of them"], ["trend", "level"]),
  ];
}

function levelView(level, times) {
  const values = decode(level.values);
  return panel("Level", scaled(level, chart("The level", values.length, 1, 90, line("trend", values)), spread("times ends", times)));
}

// Few bins are bars, and many a line.
function shapeView(effect) {
  const values = decode(effect.values);
  const bars = () => values.map((share, x) => shape("rect", {
    class: share > effect.zero ? "high" : "low", x: x + 0.1, width: 0.8, y: 1 - Math.max(share, effect.zero), height: Math.abs(share - effect.zero),
  }));
  const drawing = chart(effect.title, values.length, 1, 90, rule("rule", values.length, effect.zero), ...(values.length > 31 ? [line("mean", values)] : bars()));
  return panel(effect.title, scaled(effect, drawing, cycleAxis(effect.labels)));
}

function colourScale(low, high) {
  return element("p", "hint colours", low, element("span", "ramp"), high);
}

function gridView(grid) {
  return panel(grid.title, heatMap(grid), colourScale(grid.bottom, grid.top));
}

function daysView(days) {
  const largest = Math.max(...days.map((day) => Math.abs(day.size)));
  const rows = days.flatMap((day) => {
    const width = Math.abs(day.size) / largest;
    const bar = shape("rect", { class: day.size > 0 ? "high" : "low", x: day.size > 0 ? 1 : 1 - width, width, y: 0.15, height: 0.7 });
    const middle = shape("line", { class: "rule", x1: 1, x2: 1, y1: 0, y2: 1 });
    return [element("span", "", day.name), chart(day.label, 2, 1, 16, middle, bar), element("span", "size", day.label)];
  });
  return panel("Holidays and other special days", element("div", "days", ...rows));
}

function panel(title, ...children) {
  return element("div", "panel", heading(title), ...children);
}

function modelView(model) {
  return [
    ...(model.whole ? fitView(model.whole, `All of ${model.name}`) : []),
    ...(model.latest ? fitView(model.latest, "The latest readings, and what is expected next") : []),
    element("div", "panels", ...(model.whole ? [levelView(model.level, model.whole.times)] : []), ...model.shapes.map(shapeView), ...model.grids.map(gridView),
      ...(model.days.length ? [daysView(model.days)] : [])),
  ];
}
