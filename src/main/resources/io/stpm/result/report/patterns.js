// The cards of patterns and successions.

function bar(interval, pixels) {
  return chart(`${interval.name}, for ${interval.lasts}`, 1, 1, pixels,
    shape("rect", { class: "blank", width: 1, height: 1 }),
    shape("rect", { class: "mark", x: interval.start, width: interval.end - interval.start, height: 1 }));
}

function sketch({ bars }) {
  return chart("The order of its intervals", 1, bars.length, 12 * bars.length,
    ...bars.map(({ start, end }, y) => shape("rect", { class: "mark", x: start, width: end - start, y: y + 0.15, height: 0.7 })));
}

function diagram({ bars, length }) {
  return [...bars.map((interval) => element("div", "interval", interval.name, element("span", "hint", `, for ${interval.lasts}`), bar(interval, 16))), spread("", ["0", length])];
}

function counts({ seen, expected, labels }) {
  const most = Math.max(...seen, ...expected);
  const top = 1.05 * most;
  const bars = seen.map((count, x) => shape("rect", { class: "mark", x: x + 0.1, width: 0.8, y: 1 - count / top, height: count / top },
    shape("title", {}, `${count}, where the calendar gives ${expected[x]}`)));
  const steps = shape("path", { class: "expected", d: expected.map((count, x) => `${x ? "L" : "M"}${x} ${1 - count / top}h1`).join("") });
  return [
    scaled({ top: `${Math.round(most)}`, bottom: "0" },
      chart(`Seen: ${seen.join(", ")}. By the calendar: ${expected.join(", ")}`, seen.length, 1, 110, ...bars, steps), cycleAxis(labels)),
    key(["mark", "seen"], ["expected", "with a series moved, as the calendar gives"]),
  ];
}

function example({ at, curves, times }) {
  return element("div", "example", element("b", "", at), ...curves.map((curve) => {
    const values = decode(curve.values);
    const caption = `${curve.name}: ${curve.bottom} to ${curve.top}`;
    return element("div", "interval", caption, chart(caption, values.length, 1, 56,
      shape("rect", { class: "season", x: curve.start * values.length, width: (curve.end - curve.start) * values.length, height: 1 }),
      line("mean", decode(curve.expected)), line("readings", values), rule("rule", values.length, 0)));
  }), spread("", times));
}

function timeline(pattern) {
  const shares = decode(pattern.timeline);
  return chart("Occurrences over time", shares.length, 1, 44, columns("mark", shares), rule("rule", shares.length, 0));
}

function patternView(pattern) {
  return [
    hint(element("code", "", pattern.pattern), `: ${pattern.measures}`),
    element("div", "panels",
      element("div", "", heading("A typical occurrence"), ...diagram(pattern.diagram)),
      ...(pattern.counts ? [element("div", "", heading(`How often, by the time of the ${pattern.counts.cycle}`), ...counts(pattern.counts))] : [])),
    ...(pattern.examples.length ? [heading("The latest occurrences, on the readings"), element("div", "examples", ...pattern.examples.map(example)),
      key(["readings", "readings"], ["mean", "the model"], ["season", "the event"])] : []),
    heading("When it occurred"), timeline(pattern), spread("times", page.times),
    ...byCycle(pattern.heat),
    ...(pattern.count > pattern.diagram.bars.length ? [names("It stands for", pattern.series, pattern.count)] : []),
  ];
}

function patternCard(pattern) {
  return card(pattern, "card", [sentences(pattern), sketch(pattern.diagram)], () => patternView(pattern));
}

function successionCard(succession) {
  return card(succession, "card", [sentences(succession), sketch(succession.diagram)], () => [
    hint(element("code", "", succession.pattern)), heading("A usual year"), ...diagram(succession.diagram),
  ]);
}
