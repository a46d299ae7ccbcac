// Filters and sorts the rows of the searches' tables that the page holds.

const RELATIONS = { c: "contains", o: "overlaps", f: "followed_by" };
const COLUMNS = ["pattern", "events", "support", "seasons", "strength", "lift"];
const ROWS_AT_ONCE = 20;

function tableRows({ events, rows }) {
  return rows.map(([ids, codes, support, seasons, strength, lift, card]) => {
    const named = ids.map((id) => `${events[id][0]}:${events[id][1]}`);
    const pairs = named.flatMap((right, index) => named.slice(0, index).map((left) => [left, right]));
    const pattern = pairs.map(([left, right], index) => `${left} ${RELATIONS[codes[index]]} ${right}`).join(", ") || named[0];
    return { pattern, events: ids.length, support, seasons, strength, lift, fields: ids.map((id) => events[id][2]), told: page.patterns[card] };
  });
}

// A told pattern opens in a row of its own below it.
function tableRow(row) {
  const first = element("td", "", row.pattern);
  const node = element("tr", "", first, ...[row.events, row.support.toLocaleString("en"), row.seasons, row.strength.toFixed(2), row.lift.toFixed(2)].map((cell) => element("td", "", `${cell}`)));
  if (!row.told) return node;
  const button = element("button", "told", "told");
  button.ariaExpanded = "false";
  button.addEventListener("click", () => {
    button.ariaExpanded = `${button.ariaExpanded === "false"}`;
    if (button.ariaExpanded === "false") return node.nextSibling.remove();
    const cell = element("td", "", element("p", "description", row.told.description), ...patternView(row.told));
    cell.colSpan = COLUMNS.length;
    node.after(element("tr", "opened", cell));
  });
  first.prepend(button);
  return node;
}

function explore(section) {
  section.hidden = page.tables.length === 0;
  if (section.hidden) return;
  const [table, series, length] = section.querySelectorAll("select");
  const more = section.querySelector(".more");
  const state = { rows: [], by: null, descending: true, shown: ROWS_AT_ONCE };
  const choices = (select, values) => select.replaceChildren(new Option("any", ""), ...[...new Set(values)].map((value) => new Option(value, value)));

  // Until a column is chosen, the told come first and then the strongest.
  function order(one, other) {
    if (!state.by) return Boolean(other.told) - Boolean(one.told);
    return (one[state.by] < other[state.by] ? -1 : Number(one[state.by] > other[state.by])) * (state.descending ? -1 : 1);
  }

  function draw() {
    const { name, count } = page.tables[table.value];
    const matching = state.rows.filter((row) => (!series.value || row.fields.includes(series.value)) && (!length.value || row.events === Number(length.value))).sort(order);
    section.querySelector("tbody").replaceChildren(...matching.slice(0, state.shown).map(tableRow));
    more.hidden = matching.length <= state.shown;
    const number = (value) => value.toLocaleString("en");
    section.querySelector("[role=status]").textContent = `${number(matching.length)} of ${number(state.rows.length)} rows match.`
      + (state.rows.length < count ? ` This page holds only the strongest of each length, of ${number(count)} in all; "stpm show RESULT --cycle ${name}" filters the whole table.` : "");
  }

  function refilter() {
    state.shown = ROWS_AT_ONCE;
    draw();
  }

  function load() {
    state.rows = tableRows(page.tables[table.value]);
    choices(series, state.rows.flatMap((row) => row.fields).sort());
    choices(length, state.rows.map((row) => row.events).sort((one, other) => one - other));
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
  table.value = Math.max(0, page.tables.findIndex(({ rows }) => rows.some((row) => row.at(-1) >= 0)));
  table.addEventListener("change", load);
  series.addEventListener("change", refilter);
  length.addEventListener("change", refilter);
  more.addEventListener("click", () => {
    state.shown += 5 * ROWS_AT_ONCE;
    draw();
  });
  load();
}
