// Filters and sorts the rows of the searches' tables that the page holds.

const RELATIONS = { c: "contains", o: "overlaps", f: "followed_by" };
const COLUMNS = ["pattern", "events", "support", "seasons", "strength", "lift"];
const ROWS_AT_ONCE = 20;

function tableRows({ events, rows }) {
  return rows.map(([ids, codes, support, seasons, strength, lift, card, bins]) => {
    const named = ids.map((id) => `${events[id][0]}:${events[id][1]}`);
    const pairs = named.flatMap((right, index) => named.slice(0, index).map((left) => [left, right]));
    const pattern = pairs.map(([left, right], index) => `${left} ${RELATIONS[codes[index]]} ${right}`).join(", ") || named[0];
    const keys = ids.map((id) => events[id][0].slice(0, -events[id][2].length - 1)).filter(Boolean);
    return { pattern, events: ids.length, support, seasons, strength, lift, bins, keys, fields: ids.map((id) => events[id][2]), told: page.patterns[card] };
  });
}

// What the page knows of a pattern that is no finding.
function untoldView(row) {
  const bins = Array.from({ length: 60 }, (_, bin) => Number((BigInt(`0x${row.bins}`) >> BigInt(bin)) & 1n));
  return [
    element("p", "", `It occurs in ${number(row.support)} granules, and has ${row.seasons} seasons. It is not told: its series' calendars or chance may explain it, or a finding says as much.`),
    heading("Its seasons"), chart("Its seasons over time", bins.length, 1, 24, shape("rect", { class: "blank", width: bins.length, height: 1 }), columns("mark", bins)), spread("times", page.times),
    hint("For their dates and the latest occurrences: ", element("code", "", `stpm show RESULT ${quoted(row.pattern)}`)),
  ];
}

// A pattern opens in a row of its own below it.
function tableRow(row) {
  const button = element("button", "opens", ...(row.told ? [element("span", "told", "told")] : []), row.pattern);
  const cells = [row.events, number(row.support), row.seasons, row.strength.toFixed(2), row.lift.toFixed(2)];
  const node = element("tr", "", element("td", "", button), ...cells.map((cell) => element("td", "", `${cell}`)));
  button.ariaExpanded = "false";
  button.addEventListener("click", () => {
    button.ariaExpanded = `${button.ariaExpanded === "false"}`;
    if (button.ariaExpanded === "false") return node.nextSibling.remove();
    const view = row.told ? [element("p", "description", row.told.description), ...patternView(row.told)] : untoldView(row);
    node.after(element("tr", "opened", Object.assign(element("td", "", element("div", "", ...view)), { colSpan: COLUMNS.length })));
  });
  return node;
}

// A filter keeps its choice when the table changes, even where that table has no such row.
function choices(select, values) {
  const chosen = select.value;
  const all = [...new Set([...values.map(String), ...(chosen ? [chosen] : [])])].sort(byName);
  select.replaceChildren(new Option("any", ""), ...all.map((value) => new Option(value, value)));
  select.value = chosen;
  select.parentNode.hidden = all.length === 0;
}

function explore(section) {
  section.hidden = page.tables.length === 0;
  if (section.hidden) return;
  const [table, key, series, length] = section.querySelectorAll("select");
  const more = section.querySelector(".more");
  const state = { rows: [], by: null, descending: true, shown: ROWS_AT_ONCE };

  // Until a column is chosen, the told come first and then the strongest.
  function order(one, other) {
    if (!state.by) return Boolean(other.told) - Boolean(one.told);
    return (one[state.by] < other[state.by] ? -1 : Number(one[state.by] > other[state.by])) * (state.descending ? -1 : 1);
  }

  function draw() {
    const { name, count } = page.tables[table.value];
    const matching = state.rows.filter((row) => (!key.value || row.keys.includes(key.value)) && (!series.value || row.fields.includes(series.value)) && (!length.value || row.events === Number(length.value))).sort(order);
    section.querySelector("tbody").replaceChildren(...matching.slice(0, state.shown).map(tableRow));
    more.hidden = matching.length <= state.shown;
    section.querySelector("[role=status]").textContent = `${number(matching.length)} of ${number(state.rows.length)} rows match.`
      + (state.rows.length < count ? ` This page holds only the strongest of each length, of ${number(count)} in all; "stpm show RESULT --cycle ${name}" filters the whole table.` : "");
  }

  function refilter() {
    state.shown = ROWS_AT_ONCE;
    draw();
  }

  function load() {
    state.rows = tableRows(page.tables[table.value]);
    choices(key, state.rows.flatMap((row) => row.keys));
    choices(series, state.rows.flatMap((row) => row.fields));
    choices(length, state.rows.map((row) => row.events));
    refilter();
  }

  const heads = COLUMNS.map((column) => {
    const head = element("th", "", element("button", "", column));
    head.scope = "col";
    head.firstChild.addEventListener("click", () => {
      state.descending = state.by === column ? !state.descending : column !== "pattern";
      state.by = column;
      heads.forEach((other) => other.removeAttribute("aria-sort"));
      head.ariaSort = state.descending ? "descending" : "ascending";
      refilter();
    });
    return head;
  });
  section.querySelector("thead tr").append(...heads);
  table.append(...page.tables.map(({ name }, index) => new Option(name === "spells" ? name : `the cycle ${name}`, index)));
  table.value = Math.max(0, page.tables.findIndex(({ rows }) => rows.some((row) => row.at(-2) >= 0)));
  table.addEventListener("change", load);
  for (const filter of [key, series, length]) filter.addEventListener("change", refilter);
  more.addEventListener("click", () => {
    state.shown += 5 * ROWS_AT_ONCE;
    draw();
  });
  load();
}
