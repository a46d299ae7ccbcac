// Fills the page, and searches its findings.

const byId = (id) => document.getElementById(id);

function calendar({ title, labels, rows }) {
  const node = element("section", "calendar", element("h2", "", title), element("div", "head", cycleAxis(labels)), element("ol", ""));
  byId("calendars").append(node);
  return { node, cards: rows.map((row) => calendarRow(row, labels)) };
}

const sections = [
  ...page.calendars.map(calendar),
  { node: byId("patterns"), cards: page.patterns.map(patternCard) },
  { node: byId("successions"), cards: page.successions.map(successionCard) },
  { node: byId("links"), cards: page.links.map(linkCard) },
  { node: byId("unusual"), cards: page.unusual.map((description) => doubtCard({ description, evidence: "", series: [] })) },
  { node: byId("models"), cards: page.models.map(modelCard) },
  { node: byId("doubts"), cards: page.doubts.map(doubtCard) },
];
const total = sections.reduce((sum, { cards }) => sum + cards.length, 0);

function update() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  let shown = 0;
  for (const { node, cards } of sections) {
    const matching = cards.filter(({ finding }) => {
      const text = [finding.description, ...finding.series, ...(finding.sides ?? []).map((side) => side.words)].join(" ").toLowerCase();
      return words.every((word) => text.includes(word));
    });
    node.querySelector("ol").replaceChildren(...matching.map((one) => one.node));
    node.hidden = matching.length === 0;
    shown += matching.length;
  }
  byId("shown").textContent = shown === total ? "" : `${shown} of ${total} match.`;
}

document.title = `What is seasonal in ${page.title}`;
for (const id of ["title", "verdict", "counts"]) byId(id).textContent = page[id];
byId("version").textContent = `stpm ${page.version}`;
byId("unshown").textContent = page.unshown ? `${page.unshown} more seasons are in highlights.csv.` : "";
for (const [label, text] of page.facts) {
  if (label === "Warning") byId("warnings").append(element("li", "", `Warning: ${text}`));
  else byId("facts").append(element("dt", "", label), element("dd", "", text));
}
byId("undrawn").textContent = page.undrawn ? `${page.undrawn.toLocaleString("en")} more series are not drawn. Their seasons are in the table seasons, and --expected writes their fits.` : "";
byId("diagram").append(...linkDiagram(page.links));
byId("controls").hidden = total < 2;
byId("legend").hidden = page.calendars.length === 0;
byId("assumed").open = total === page.doubts.length + page.models.length + page.unusual.length;
byId("search").addEventListener("input", update);
update();
explore(byId("explorer"));
