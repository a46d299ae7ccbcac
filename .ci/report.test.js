// The report in real Chromium, mined from series whose names would run if they were taken for markup.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const NAMES = ["<img src=x onerror=alert(1)>", "</script>", "=1+1", "`wind`", "{{script}}<!--"];
const PHONE = { viewport: { width: 390, height: 800 }, colorScheme: "dark" };
const scratch = mkdtempSync(join(tmpdir(), "stpm-report-"));
let browser;

function mine(name, lines, ...flags) {
  writeFileSync(join(scratch, "in.csv"), lines.join("\n"));
  execFileSync("submit/stpm", ["mine", join(scratch, "in.csv"), "--out", join(scratch, name), ...flags], { stdio: "pipe" });
}

// Fails the test on any console error, dialog, or request besides that for the page itself.
async function open(t, name, options = {}) {
  const page = await browser.newPage(options);
  const url = pathToFileURL(join(scratch, name, "report.html")).href;
  const trouble = [];
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url() !== url && trouble.push(request.url()));
  await page.goto(url);
  t.after(() => assert.deepEqual(trouble, []));
  return page;
}

const descriptions = (page) => page.locator("li .description").allTextContents();

// Four years of hours. On half the days of autumn, fog comes within wind, and jams after both.
function storms() {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const times = Array.from({ length: 24 * 1461 }, (_, hour) => new Date(Date.UTC(2020, 0, 1, hour)));
  const rows = times.map(() => [0, 0, 0].map(() => 20 + 2 * (random() + random() + random())));
  times.forEach((time, midnight) => {
    if (midnight % 24 || time.getUTCMonth() < 8 || time.getUTCMonth() > 10 || random() < 0.5) return;
    const start = midnight + Math.floor(24 * random());
    [[0, 6], [2, 4], [8, 11]].forEach(([from, to], series) => rows.slice(start + from, start + to).forEach((row) => (row[series] += 6)));
  });
  return ["time,wind,fog,jams", ...rows.map((row, hour) => `${times[hour].toISOString()},${row.map((value) => value.toFixed(2))}`)];
}

before(async () => {
  const seattle = readFileSync("data-samples/seattle-weather.csv", "utf8").trim().split("\n").slice(1);
  // About once a week in summer a pump runs, and a valve opens the day after, so that there is a pattern too.
  const runs = (i) => +(/^\d+-0[5-9]/.test(seattle[i] ?? "") && Math.sin(i * i) > 0.93);
  mine("full", [`date,${NAMES},pump,valve`, ...seattle.map((line, i) => `${line},${runs(i)},${runs(i - 1) | +(Math.cos(i * i * 7) > 0.995)}`)]);
  mine("empty", ["date,wind", ...seattle.slice(0, 300).map((line) => line.replace(/,.*,([\d.]+),\w+$/, ",$1"))], "--granule", "1d", "--min-density", "40", "--min-seasons", "2");
  const months = Array.from({ length: 72 }, (_, i) => [`${2015 + Math.floor(i / 12)}-${`${(i % 12) + 1}`.padStart(2, "0")}`, i]);
  const sales = (store, i) => 100 + Math.round(10 * Math.sin(store * 7919 + i * i)) + (i % 12 === (store % 10 ? 11 : 6) ? 80 : 0);
  mine("keys", ["store,month,sales", ...Array.from({ length: 1000 }, (_, store) => months.map(([month, i]) => `s${store},${month},${sales(store, i)}`)).flat()]);
  mine("storms", storms());
  // Thirty stores peak in December, each by its own size. Store 7 peaks in July, and store 17 never.
  const peak = (store, i) => (store !== 17 && i % 12 === (store === 7 ? 6 : 11) ? 100 + 10 * store : 0);
  const stores = (name) => Array.from({ length: 30 }, (_, store) => months.map(([month, i]) => `${name(store)},${month},${100 + Math.round(4 * Math.sin(store * 7919 + i * i)) + peak(store, i)}`)).flat();
  mine("stores", ["store,month,sales", ...stores((store) => store)]);
  mine("states", ["state,month,cases", ...stores((store) => ["Virginia", "West Virginia", "Texas", "<b>O'Hare"][store] ?? `state${store}`)]);
  execFileSync("submit/stpm", ["mine", "data-samples/chicago-daily.csv", "--out", join(scratch, "chicago")], { stdio: "pipe" });
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
  });
});

after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

const fitsItsWidth = (page) => page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);

test("names stay text, and the page stays small", async (t) => {
  const page = await open(t, "full");
  for (const summary of await page.locator("li summary").all()) await summary.click();
  const text = await page.textContent("main");
  assert.deepEqual(NAMES.filter((name) => !text.includes(name)), []);
  assert.equal(await page.locator("img").count(), 0);
  assert.ok(statSync(join(scratch, "full/report.html")).size < 300_000);
});

test("patterns come first, then the calendar, links and models, and all can be searched", async (t) => {
  const page = await open(t, "full");
  assert.deepEqual((await page.locator("h2:visible").allTextContents()).slice(0, 5), ["Patterns", "Every year", "Links", "Further seasons", "The most unusual stretches"]);
  const all = await descriptions(page);
  await page.fill("#search", "=1+1 HIGH september");
  assert.ok((await descriptions(page)).some((text) => text.includes("=1+1")));
  assert.ok((await descriptions(page)).length < all.length);
  await page.fill("#search", "");
  assert.deepEqual(await descriptions(page), all);
});

test("a season opens by keyboard, shows its model, and fits a phone in the dark", async (t) => {
  const page = await open(t, "full", PHONE);
  await page.focus("#patterns li:last-child summary");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.waitForSelector(".calendar details[open] .heat rect.high");
  assert.match(await page.textContent(".calendar details[open] .body"), /All of .*what is expected next.*Level.*Every year/s);
  assert.equal(await page.locator("details[open] path.trend").count(), 3);
  await page.click("#links summary");
  await page.click("#patterns summary");
  await page.waitForSelector("#patterns details[open] .example");
  assert.match(await page.textContent("#links details[open] .body"), /at each lag.*in each month.*The largest departures/s);
  assert.equal(await page.locator("#links details[open] tbody tr").count(), 5);
  assert.ok(await fitsItsWidth(page));
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(20, 23, 27)");
});

const column = (page, index) => page.locator(`#explorer tbody tr:not(.opened) > td:nth-child(${index})`).allTextContents();

test("a pattern shows its intervals, its counts against the calendar, and real occurrences", async (t) => {
  const page = await open(t, "storms");
  await page.click("#patterns summary");
  await page.waitForSelector("#patterns .example");
  assert.match(await page.textContent("#patterns .body"), /A typical occurrence.*high wind, for 6 hours.*high fog, for 2 hours.*high jams, for 3 hours.*by the time of the year/s);
  assert.match(await page.getAttribute("#patterns svg[aria-label^=Seen]", "aria-label"), /^Seen: (\d, ){8}(\d\d, ){3}\d\. By the calendar/);
  assert.equal(await page.locator("#patterns .example rect.season").count(), 9);
});

test("the explorer filters and sorts by mouse, and says where it holds a part of the table", async (t) => {
  const page = await open(t, "storms");
  assert.match((await column(page, 1))[0], /^toldwind:high contains fog:high, wind:high followed_by jams:high/);
  assert.doesNotMatch(await page.textContent("#explorer [role=status]"), /only the strongest/);
  await page.click("#explorer .told");
  assert.equal(await page.locator("#explorer .opened .example").count(), 3);
  await page.selectOption("#explorer [name=table]", { label: "the cycle 1y" });
  assert.match(await page.textContent("#explorer [role=status]"), /holds only the strongest of each length, of [\d,]+ in all; "stpm show RESULT --cycle 1y"/);
  await page.click("#explorer .more");
  assert.ok((await column(page, 1)).length > 20);
  await page.click("#explorer .opens");
  assert.match(await page.textContent("#explorer .opened"), /It occurs in [\d,]+ granules.*Its seasons.*stpm show RESULT '/s);
  await page.selectOption("#explorer [name=series]", "fog");
  await page.selectOption("#explorer [name=length]", "2");
  for (const label of ["spells", "the cycle 1y"]) await page.selectOption("#explorer [name=table]", { label });
  await page.click("#explorer th:nth-child(3) button");
  const supports = (await column(page, 3)).map((text) => Number(text.replace(",", "")));
  assert.ok(supports.length > 3);
  assert.deepEqual(supports, supports.toSorted((one, other) => other - one));
  assert.ok((await column(page, 1)).every((text) => text.includes("fog:") && !text.includes(",")));
});

test("the explorer works by keyboard, on a phone", async (t) => {
  const page = await open(t, "storms", PHONE);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.focus("#explorer [name=length]");
  await press("3");
  assert.deepEqual(new Set(await column(page, 2)), new Set(["3"]));
  await press(...Array(6).fill("Tab"), "Enter");
  assert.equal(await page.textContent("#explorer [aria-sort=descending]"), "strength");
  await press("Tab", "Tab", "Enter");
  assert.match(await page.textContent("#explorer .opened"), /high fog comes within a spell of high wind/);
  assert.ok(await fitsItsWidth(page));
  const opened = await page.locator("#explorer .opened > td > div").boundingBox();
  assert.ok(opened.x >= 0 && opened.x + opened.width <= 390);
  await press("Enter");
  assert.equal(await page.locator("#explorer .opened").count(), 0);
});

test("a thousand keys of one series take two rows", async (t) => {
  const page = await open(t, "keys", PHONE);
  assert.deepEqual(await page.locator(".calendar li .description").allTextContents(), ["sales, in 900 of 1,000 stores", "sales, in 100 of 1,000 stores"]);
  assert.ok(statSync(join(scratch, "keys/report.html")).size < 300_000);
  await page.click("li summary");
  assert.match(await page.textContent("details[open] .body"), /At another time in: s0, s10, s100, .* and 84 more/);
  assert.ok(await fitsItsWidth(page));
});

const ownSeasons = (page) => page.locator("#key .calendar li summary").allTextContents();

test("a store is picked or searched for, and gets its own figures and model", async (t) => {
  const page = await open(t, "stores", PHONE);
  await page.fill("#search", "Store 7");
  assert.equal(await page.inputValue("#keys"), "7");
  assert.match((await ownSeasons(page))[0], /high July.*about 2[67]\d, against 100/);
  await page.selectOption("#keys", "27");
  assert.match((await ownSeasons(page))[0], /high December.*about 4[67]\d, against 100/);
  await page.click("#key summary");
  await page.waitForSelector("#key .body svg");
  assert.match(await page.textContent("#key .body"), /All of 27\/sales/);
  assert.ok(await fitsItsWidth(page));
  await page.selectOption("#keys", { index: 0 });
  assert.ok(await page.isVisible("#years"));
});

test("a state is found by its whole name", async (t) => {
  const page = await open(t, "states");
  for (const [search, state, size] of [["texas", "Texas", /about 22\d/], ["west virginia december", "West Virginia", /about 21\d/], ["virginia", "Virginia", /about 20\d/], ["<b>o'hare", "<b>O'Hare", /about 23\d/]]) {
    await page.fill("#search", search);
    assert.equal(await page.textContent(".keyTitle"), `state ${state}`);
    assert.match((await ownSeasons(page))[0], size);
  }
  assert.equal(await page.textContent("#key > .hint code"), "stpm show RESULT --key '<b>O'\\''Hare' --out page.html");
});

test("the picture of all keys names the odd ones, and leads to each", async (t) => {
  const page = await open(t, "stores");
  assert.equal(await page.locator("#years .rows span").count(), 30);
  assert.match(await page.textContent("#years"), /Unlike most others: 7 With no yearly season of sales: 17 /);
  await page.click("#years button.name");
  assert.equal(await page.textContent(".keyTitle"), "store 7");
});

test("the explorer's equal rows come from many keys, and are filtered by key", async (t) => {
  const page = await open(t, "keys");
  assert.ok((await page.locator("#explorer [name=key] option").allTextContents()).filter((name) => /^s[5-9]\d\d/.test(name)).length > 50);
  await page.selectOption("#explorer [name=key]", { index: 9 });
  const key = await page.inputValue("#explorer [name=key]");
  assert.ok((await column(page, 1)).every((text) => text.startsWith(`${key}/`)));
});

test("of too many keys, the command writes any one's page", async (t) => {
  const page = await open(t, "keys");
  await page.fill("#search", "s770");
  assert.match(await page.textContent("#key"), /stpm show RESULT --key 's770' --out/);
  const printed = execFileSync("submit/stpm", ["show", join(scratch, "keys"), "--key", "s770", "--out", join(scratch, "one/report.html")]).toString();
  assert.match(printed, /^sales is high every year, July: about 1[78]\d/);
  const own = await open(t, "one", PHONE);
  await own.click("#key summary");
  await own.waitForSelector("#key .body svg");
  assert.match(await own.textContent("#key .body"), /July.*what is expected next.*Every year/s);
  assert.ok(await fitsItsWidth(own));
});

test("every finding is on the page, and the search counts against the same total", async (t) => {
  const page = await open(t, "chicago");
  const claims = readFileSync(join(scratch, "chicago/highlights.csv"), "utf8").split("\n").filter((line) => /,false,("[^"]*")?,"\[/.test(line)).length;
  assert.match(await page.textContent("#verdict"), new RegExp(`^${claims} findings`));
  assert.equal(await page.locator(":is(#calendars, #further, #patterns, #successions, #links) ol > li:visible").count(), claims);
  for (const [search, least] of [["Thanksgiving", 1], ["holiday", 5]]) {
    await page.fill("#search", search);
    const [, found, total] = (await page.textContent("#shown")).match(/^(\d+) of (\d+) findings match/);
    assert.ok(Number(found) >= least && Number(total) === claims);
  }
  assert.match(await page.textContent("#calendars summary"), /about \d+, against \d+/);
});

test("a year of riders has a scale, and no stripes from the week", async (t) => {
  const report = await open(t, "chicago");
  await report.click(".calendar summary:has-text('Thanksgiving')");
  await report.waitForSelector("details[open] .colours");
  assert.match(await report.textContent("details[open] .colours"), /^\d+% below the level\d+% above it$/);
  // Neighbours of five days hold other weekdays, so the week would set them against each other.
  const cells = await report.evaluate("decode(page.calendars[0].rows.find((row) => row.description.includes('Thanksgiving')).heat.cells).map((share) => (share ?? 0.5) - 0.5)");
  assert.ok(cells.slice(1).reduce((sum, cell, i) => sum + cell * cells[i], 0) > 0);
});

test("in print no axis floats over the text, and the keys keep their colours", async (t) => {
  const page = await open(t, "chicago", { viewport: { width: 720, height: 1000 } });
  await page.click("#calendars summary");
  await page.waitForSelector(".key");
  await page.emulateMedia({ media: "print" });
  const style = (selector, name) => page.$eval(selector, (node, property) => getComputedStyle(node)[property], name);
  assert.deepEqual([await style(".head", "position"), await style(".key > span", "printColorAdjust"), await style("#controls", "display")], ["static", "exact", "none"]);
  assert.ok(await fitsItsWidth(page));
});

test("an empty result says why", async (t) => {
  const page = await open(t, "empty");
  assert.match(await page.textContent("#verdict"), /No cycle stands out.*A yearly season would need two years/);
  assert.match(await page.textContent("#counts"), /--min-density 40 removed every pattern/);
});
