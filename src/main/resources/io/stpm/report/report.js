// Fills the page, and searches, filters and sorts its highlights.

const byId = (id) => document.getElementById(id);

function measures(highlight) {
  const parts = [`strength ${highlight.strength.toFixed(2)}`];
  if (highlight.kind !== "event") parts.push(`lift ${highlight.lift.toFixed(1)}`);
  parts.push(`${highlight.support.toLocaleString("en")} occurrences`);
  if ("p" in highlight) parts.push(`p ${highlight.p.toFixed(2)}`);
  return element("span", "measures", parts.join(" · "), highlight.mayBeChance ? element("b", "chance", " · may be chance") : "");
}

function card(highlight) {
  const words = element("span", "words",
    element("span", "description", highlight.description),
    element("span", "", element("span", "when", highlight.usualTime), " · ", element("span", "rhythm", highlight.rhythm)),
    measures(highlight));
  const details = element("details", "", element("summary", "", element("span", "rank", `${highlight.rank}`), words, timeline(highlight, 30)));
  details.addEventListener("toggle", () => details.append(charts(highlight)), { once: true });
  return element("li", "", details);
}

const cards = page.highlights.map((highlight) => ({
  highlight,
  node: card(highlight),
  text: `${highlight.description} ${highlight.pattern} ${highlight.usualTime}`.toLowerCase(),
}));

function update() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  const series = byId("series").value;
  const key = byId("sort").value;
  const shown = cards
    .filter(({ text }) => words.every((word) => text.includes(word)))
    .filter(({ highlight }) => !series || highlight.events.some((event) => event.series === series))
    .sort((a, b) => b.highlight[key] - a.highlight[key]);
  for (const kind of ["pattern", "timing", "event"]) {
    const nodes = shown.filter(({ highlight }) => highlight.kind === kind).map(({ node }) => node);
    byId(kind).querySelector("ol").replaceChildren(...nodes);
    byId(kind).hidden = nodes.length === 0;
  }
  byId("shown").textContent = shown.length === cards.length ? "" : `${shown.length} of ${cards.length} match.`;
}

document.title = `Seasonal patterns in ${page.title}`;
byId("title").textContent = page.title;
byId("counts").textContent = page.counts;
byId("version").textContent = `stpm ${page.version}`;
for (const [label, text] of page.facts) {
  if (label === "Warning") byId("warnings").append(element("li", "", `Warning: ${text}`));
  else byId("facts").append(element("dt", "", label), element("dd", "", text));
}
const names = new Set(page.highlights.flatMap((highlight) => highlight.events.map((event) => event.series)));
byId("series").append(...[...names].sort().map((name) => new Option(name, name)));
byId("controls").hidden = cards.length === 0;
byId("assumed").open = cards.length === 0;
byId("controls").addEventListener("input", update);
update();
