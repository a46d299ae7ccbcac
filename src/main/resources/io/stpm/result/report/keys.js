// Looks up one key, and draws the picture that compares all keys.

const byName = new Intl.Collator("en", { numeric: true }).compare;
const canLookUp = page.looksUp || "onlyKey" in page;
const keyNames = "onlyKey" in page ? [page.onlyKey] : [...new Set([
  ...(canLookUp ? [...page.keySeasons, ...page.models].map(({ key }) => key) : []), ...page.years.flatMap(({ rows }) => rows.map(([name]) => name)),
])].sort(byName);

const keyTitle = (name) => `${page.keyNoun} ${name}`;

// The longest key that a search names in whole words, and the rest of the search. A number needs the noun before it, unless it stands alone.
function keyIn(search) {
  const text = ` ${search.toLowerCase().trim().replace(/\s+/g, " ")} `;
  const forms = (name) => [keyTitle(name), ...(/^\d+$/.test(name) && text.trim() !== name ? [] : [name])].map((form) => ` ${form.toLowerCase()} `);
  const [name] = keyNames.filter((one) => forms(one).some((form) => text.includes(form))).sort((one, other) => other.length - one.length);
  return { name, rest: name === undefined ? search : text.replace(forms(name).find((form) => text.includes(form)), " ") };
}

// The sections of one key: its own seasons, links and models.
function keySections(name) {
  const seasons = Map.groupBy(page.keySeasons.filter(({ key }) => key === name), ({ cycle }) => cycle);
  const list = (title, cards) => ({ node: element("section", "", element("h2", "", title), element("ol", "")), cards });
  const isOwn = (series) => series === name || series.startsWith(`${name}/`);
  return [
    ...[...seasons].map(([title, rows]) => calendar({ title, labels: page.cycleLabels[title], rows })),
    list("Links", page.keyLinks.filter(({ series }) => series.some(isOwn)).map(plainCard)),
    { ...list("Models", page.models.filter(({ key }) => key === name).map(modelCard)), isAside: true },
  ];
}

function keyCommand(name) {
  return hint(canLookUp ? "For any model that is not drawn here: " : "This page has too many keys to hold each one's findings. To get them: ",
    element("code", "", `stpm show RESULT --key ${quoted(name)} --out page.html`));
}

// Two years are alike from a correlation at which they share half their variance.
const ALIKE = 0.7;
const MOST_GROUPS = 12;
const MOST_LABELLED = 80;

const dot = (one, other) => one.reduce((sum, value, i) => sum + value * other[i], 0);

function unit(values) {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const length = Math.hypot(...values.map((value) => value - mean));
  return values.map((value) => (value - mean) / length);
}

// Leader clustering (Hartigan, 1975), in which each group's leader is the most typical of the rows left.
function groupsOf(rows) {
  const groups = [];
  let left = rows;
  while (left.length && groups.length < MOST_GROUPS) {
    const some = left.filter((row, i) => i % Math.ceil(left.length / 100) === 0);
    const friends = some.map((row) => some.filter((other) => dot(row.shape, other.shape) >= ALIKE).length);
    const leader = some[friends.indexOf(Math.max(...friends))];
    const likeness = new Map(left.map((row) => [row, dot(row.shape, leader.shape)]));
    groups.push(left.filter((row) => likeness.get(row) >= ALIKE).sort((one, other) => likeness.get(other) - likeness.get(one)));
    left = left.filter((row) => likeness.get(row) < ALIKE);
  }
  return [...groups, ...left.map((row) => [row])];
}

// A picture of thousands of rows is too much for SVG. It is painted anew when the colours change.
function paint(canvas, rows) {
  Object.assign(canvas, { width: 52, height: rows.length });
  const style = getComputedStyle(document.documentElement);
  const [high, low] = ["--high", "--mark"].map((name) => style.getPropertyValue(name));
  const pen = canvas.getContext("2d");
  rows.forEach(({ shares }, y) => shares.forEach((share, x) => {
    Object.assign(pen, { fillStyle: share > 0.5 ? high : low, globalAlpha: 2 * Math.abs(share - 0.5) });
    pen.fillRect(x, y, 1, 1);
  }));
}

function yearPicture({ field, isSample, labels, rows: given }, pick) {
  const all = given.map(([name, text]) => ({ name, shares: decode(text) }));
  const flat = all.filter(({ shares }) => !shares.length);
  const groups = groupsOf(all.filter(({ shares }) => shares.length).map((row) => ({ ...row, shape: unit(row.shares) })));
  // A key is odd if under a twentieth of all keys are like it, or none is.
  const odd = groups.filter((group) => group.length < Math.max(2, all.length / 20)).flat();
  const rows = [...groups.flat(), ...flat];
  const button = ({ name }) => Object.assign(element("button", "name", name), { onclick: () => pick(name) });
  const named = (label, some) => (some.length ? [hint(`${label}: `, ...some.slice(0, 20).flatMap((row) => [button(row), " "]), some.length > 20 ? `and ${number(some.length - 20)} more` : "")] : []);

  const canvas = Object.assign(element("canvas", ""), { role: "img", ariaLabel: `The usual year of each ${page.keyNoun}` });
  const labelled = rows.length <= MOST_LABELLED;
  canvas.style.height = `${labelled ? 13 * rows.length : 480}px`;
  const nameAt = (event) => rows[Math.min(rows.length - 1, Math.floor((event.offsetY / canvas.clientHeight) * rows.length))].name;
  Object.assign(canvas, { onclick: (event) => pick(nameAt(event)), onmousemove: (event) => (canvas.title = nameAt(event)) });
  paint(canvas, rows);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => paint(canvas, rows));
  return [
    element("div", "heat", element("div", "rows", ...(labelled ? rows : []).map(({ name }) => element("span", "", name))), canvas, cycleAxis(labels)),
    colourScale("lowest in its own year", "highest"),
    ...(isSample ? [hint(`These are ${number(rows.length)} rows, drawn at random.`)] : []),
    ...named("Unlike most others", odd),
    ...named(`With no yearly season${field ? ` of ${field}` : ""}`, flat),
  ];
}

function compareKeys(section, pick) {
  const select = section.querySelector("select");
  select.append(...page.years.map(({ field }, index) => new Option(field, index)));
  select.parentNode.hidden = !page.years[0]?.field;
  const draw = () => section.lastElementChild.replaceChildren(...yearPicture(page.years[select.value], pick));
  select.addEventListener("change", draw);
  if (page.years.length) draw();
}
