// One card for each finding. Its charts are drawn when it is first opened.

function card(finding, className, summary, body) {
  const details = element("details", className, element("summary", "", ...summary));
  details.addEventListener("toggle", () => details.append(element("div", "body", ...body(), ...("q" in finding ? [chance(finding)] : []))), { once: true });
  return { finding, node: element("li", "", details) };
}

function chance(finding) {
  const odds = finding.q < 0.001 ? "less than once in 1,000" : `about once in ${Math.round(1 / finding.q)}`;
  return hint(`With nothing to find, so good a finding would come ${odds} runs.`);
}

function sentences(finding, ...more) {
  return element("span", "words", element("span", "description", finding.description), element("span", "evidence", finding.evidence ?? ""), ...more);
}

function names(label, all, count) {
  const some = all.slice(0, 16);
  return hint(`${label}: ${some.join(", ")}${count > some.length ? ` and ${number(count - some.length)} more` : ""}.`);
}

function byCycle(heat) {
  return [heading(`Cycle by cycle${heat.cyclesPerRow > 1 ? ` (${heat.cyclesPerRow} cycles a row)` : ""}`), heatMap(heat), heat.ofShares
    ? hint("The darker a cell, the more of its time it holds.")
    : colourScale(`${heat.largest}${heat.unit} below the level`, `${heat.largest}${heat.unit} above it`)];
}

// The sizes stand at a description's end.
const sizes = (description) => description.match(/.*: (about .*|[\d.]+% of the time.*)/s)?.[1] ?? "";

function calendarRow(row, labels) {
  const times = row.sides.map((side) => element("span", side.high ? "when high" : "when low", side.words));
  const words = element("span", "words", element("span", "description", row.name), ...times, element("span", "evidence", sizes(row.description)));
  const model = page.models[row.model] ?? page.models.find(({ key, series: [name] }) => key === row.key && [row.name, `${key}/${row.name}`].includes(name));
  return card(row, "row", [words, strip(row, labels)], () => [
    element("p", "", row.description), element("p", "evidence", row.evidence),
    ...(row.count > 1 ? [names("It stands for", row.series, row.count)] : []),
    ...(row.differing?.length ? [names("At another time in", row.differing, row.differingCount)] : []),
    ...(row.heat ? byCycle(row.heat) : []),
    ...(model ? modelView(model) : []),
  ]);
}

function calendar({ title, labels, rows }) {
  const node = element("section", "calendar", element("h2", "", title), element("div", "head", cycleAxis(labels)), element("ol", ""));
  return { node, cards: rows.map((row) => calendarRow(row, labels)) };
}

function modelCard(model) {
  const words = element("span", "words", element("span", "description", model.name), element("span", "evidence", model.description));
  const fit = decode((model.whole ?? model.latest).fit);
  return card(model, "card", [words, chart("The fit", fit.length, 1, 34, line("mean", fit))], () => modelView(model));
}

// A finding that has only its words.
function plainCard(finding) {
  return { finding, node: element("li", "plain", sentences(finding)) };
}
