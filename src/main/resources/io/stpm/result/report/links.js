// The cards of links, and the diagram of all of them.

// Bars above and below a middle line; those that belong to the link have its colour.
function responseBars(label, text, belongs, pixels) {
  const shares = decode(text);
  const bars = shares.flatMap((share, x) => (share === null ? [] : shape("rect", {
    class: belongs(x) ? (share > 0.5 ? "high" : "low") : "other", x: x + 0.1, width: 0.8, y: 1 - Math.max(share, 0.5), height: Math.abs(share - 0.5),
  })));
  return chart(label, shares.length, 1, pixels, rule("rule", shares.length, 0.5), ...bars);
}

function byLag(link, pixels) {
  return responseBars("The response at each lag", link.byLag, (lag) => lag >= link.from && lag <= link.to, pixels);
}

function byMonth(link) {
  const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
  return [
    heading("The response in each month"),
    responseBars("The response in each month", link.byMonth, (month) => (link.months >> month) & 1, 90),
    cycleAxis(months.map((name, month) => [name, month / 12])),
  ];
}

function occurrences(link) {
  const row = (tag, cells) => element("tr", "", ...cells.map((text) => element(tag, "", text)));
  const follower = link.lag ? `${link.follower}, ${link.lag} later` : link.follower;
  return [
    heading(`The largest departures of ${link.leader}, and what followed`),
    element("div", "cases", element("table", "",
      element("thead", "", row("th", ["When", link.leader, "expected", follower, "expected"])),
      element("tbody", "", ...link.cases.map((cells) => row("td", cells))))),
  ];
}

function linkCard(link) {
  return card(link, "card", [sentences(link), byLag(link, 40)], () => [
    heading(`The response of ${link.follower} at each lag`), byLag(link, 120), spread("", ["at once", `${link.reach} later`]),
    ...(link.byMonth ? byMonth(link) : []),
    ...(link.cases.length ? occurrences(link) : []),
    hint("A link is no proof of a cause."),
    ...(link.flag ? [element("p", "", "To search for it as a pattern: ", element("code", "", link.flag))] : []),
  ]);
}

// Leaders on the left and followers on the right, so that a series may stand on both sides.
function linkDiagram(all) {
  const links = all.filter((link) => link.direct).slice(0, 16);
  const sides = ["leader", "follower"].map((end) => [...new Set(links.map((link) => link[end]))]);
  const rows = Math.max(...sides.map((names) => names.length));
  const place = (names, name) => ((names.indexOf(name) + 0.5) * rows) / names.length;
  const curves = links.map((link) => {
    const [from, to] = [place(sides[0], link.leader), place(sides[1], link.follower)];
    const attributes = { class: link.rises ? "raises" : "lowers", d: `M0 ${from}C0.5 ${from} 0.5 ${to} 1 ${to}`, "stroke-width": 1 + 7 * Math.abs(link.correlation) };
    return shape("path", attributes, shape("title", {}, link.description));
  });
  const labels = (names, className) => element("div", className, ...names.map((name) => element("span", "", name)));
  return links.length < 2 ? [] : [
    element("div", "web", labels(sides[0], "leaders"), chart("Which series leads which", 1, rows, 34 * rows, ...curves), labels(sides[1], "followers")),
    element("p", "hint", "A series on the left ", element("b", "high", "raises"), " or ", element("b", "low", "lowers"), " one on the right. Wider lines are stronger."),
  ];
}
