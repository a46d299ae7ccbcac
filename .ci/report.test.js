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
const scratch = mkdtempSync(join(tmpdir(), "stpm-report-"));
let browser;

function mine(name, ...flags) {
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

before(async () => {
  writeFileSync(join(scratch, "in.csv"), readFileSync("data-samples/seattle-weather.csv", "utf8").replace(/.*/, `date,${NAMES}`));
  mine("full");
  mine("empty", "--distance", "50..50", "--symbolize", "quantile:2", "--series", "=1+1");
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
  });
});

after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

test("names stay text, and the page stays small", async (t) => {
  const page = await open(t, "full");
  assert.deepEqual((await page.locator("#series option").allTextContents()).slice(1), [...NAMES].sort());
  assert.equal(await page.locator("img").count(), 0);
  assert.ok(statSync(join(scratch, "full/report.html")).size < 200_000);
});

test("highlights can be searched, filtered and sorted", async (t) => {
  const page = await open(t, "full");
  const all = await descriptions(page);
  await page.fill("#search", "HIGH august");
  assert.ok((await descriptions(page)).includes("high </script>, with high =1+1 during it"));
  assert.ok((await descriptions(page)).length < all.length);
  await page.fill("#search", "");
  await page.selectOption("#series", NAMES[0]);
  assert.deepEqual(await descriptions(page), all.filter((text) => text.includes(NAMES[0])));
  await page.selectOption("#series", "");
  await page.selectOption("#sort", "lift");
  const lifts = (await page.locator("#pattern .measures").allTextContents()).map((text) => Number(/lift ([\d.]+)/.exec(text)[1]));
  assert.deepEqual(lifts, [...lifts].sort((a, b) => b - a));
  assert.notDeepEqual(await descriptions(page), all);
});

test("a pattern opens by keyboard, and fits a phone in the dark", async (t) => {
  const page = await open(t, "full", { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
  await page.focus("#sort");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.waitForSelector("details[open] .heat rect.mark");
  assert.equal(await page.locator("details[open] h3").count(), 4);
  assert.equal(await page.locator("details[open] line.cut").count(), 4);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(20, 23, 27)");
});

test("an empty result says why", async (t) => {
  const page = await open(t, "empty");
  assert.match(await page.textContent("#counts"), /--distance 50\.\.50 removed every pattern/);
  assert.ok(await page.locator("#controls").isHidden());
});
