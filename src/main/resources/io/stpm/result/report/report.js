// Fills the page, and searches its findings.

const listed = (id, cards, isAside = false) => ({ node: byId(id), cards, isAside });
const calendars = page.calendars.map(calendar);
const featured = page.models.filter(({ rank }) => rank >= 0).sort((one, other) => one.rank - other.rank);

// The cards of a section that is aside are no findings, and are not counted.
const overview = [
  ...calendars,
  listed("further", page.further.map(plainCard)),
  listed("patterns", page.patterns.map(patternCard)),
  listed("successions", page.successions.map(successionCard)),
  listed("links", page.links.map(linkCard)),
  listed("unusual", page.unusual.map((description) => plainCard({ description })), true),
  listed("models", featured.map(modelCard), true),
  listed("doubts", page.doubts.map(plainCard), true),
];
const findingsIn = (sections) => sections.flatMap(({ cards, isAside }) => (isAside ? [] : cards));
const wordsOf = (text) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

// A word matches the start of a word, and a number only the whole of one.
function matches(finding, search) {
  const parts = [finding.name, finding.description, finding.isHoliday && "holiday holidays", ...(finding.series ?? []), ...(finding.sides ?? []).map((side) => side.words)];
  const own = wordsOf(parts.filter(Boolean).join(" "));
  return wordsOf(search).every((word) => own.some((one) => (/\d$/.test(word) ? one === word : one.startsWith(word))));
}

let shown = { name: undefined, sections: overview };

function show(name) {
  shown = { name, sections: name === undefined ? overview : keySections(name) };
  byId("overview").hidden = name !== undefined;
  byId("key").replaceChildren(...(name === undefined ? [] : [
    element("h2", "keyTitle", keyTitle(name)), ...shown.sections.map(({ node }) => node), ...("onlyKey" in page ? [] : [keyCommand(name)]),
  ]));
  byId("keys").selectedIndex = 1 + keyNames.indexOf(name);
}

function update() {
  const { name = page.onlyKey, rest } = keyIn(byId("search").value);
  if (name !== shown.name) show(name);
  for (const { node, cards } of shown.sections) {
    const matching = cards.filter(({ finding }) => matches(finding, rest));
    node.querySelector("ol").replaceChildren(...matching.map((one) => one.node));
    node.hidden = matching.length === 0;
  }
  byId("years").hidden = page.years.length === 0 || rest.trim() !== "";
  const findings = findingsIn(shown.sections);
  const found = findings.filter(({ node }) => node.isConnected).length;
  byId("shown").textContent = rest.trim() ? `${found} of ${findings.length} findings match.`
    : name !== undefined && canLookUp ? `${keyTitle(name)} has ${findings.length} ${findings.length === 1 ? "finding" : "findings"} of its own.` : "";
}

function pick(name) {
  byId("search").value = name === undefined ? "" : keyTitle(name);
  update();
  scrollTo(0, 0);
}

document.title = `What is seasonal in ${page.title}`;
for (const id of ["title", "verdict", "counts"]) byId(id).textContent = page[id] ?? "";
byId("version").textContent = `stpm ${page.version}`;
for (const [label, text] of page.facts) {
  if (label === "Warning") byId("warnings").append(element("li", "", `Warning: ${text}`));
  else byId("facts").append(element("dt", "", label), element("dd", "", text));
}
byId("undrawn").textContent = page.series > featured.length ? `For the models of other series, look up their ${page.keyNoun === "series" ? "names" : page.keyNoun}.` : "";
byId("calendars").append(...calendars.map(({ node }) => node));
byId("diagram").append(...linkDiagram(page.links));
byId("keys").append(new Option(`Pick a ${page.keyNoun}: all`), ...(page.looksUp ? keyNames : []).map((name) => new Option(name)));
byId("keys").hidden = !page.looksUp;
byId("keys").addEventListener("change", () => pick(keyNames[byId("keys").selectedIndex - 1]));
byId("legend").hidden = page.calendars.length + page.keySeasons.length === 0;
byId("assumed").open = !canLookUp && findingsIn(overview).length === 0;
byId("search").addEventListener("input", update);
compareKeys(byId("years"), pick);
update();
explore(byId("explorer"));
