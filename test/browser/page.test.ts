import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync, strToU8 } from "fflate";
import { expect, test } from "vitest";
import { examples } from "../../src/web/examples.js";
import { folder, matchpoint } from "../cli/harness.js";
import { faintText, hostileLabel, narrow, overflowOf, wide } from "./chromium.js";
import { choose, clippedNumbers, download, drop, fill } from "./page.js";
import { run, usePage, verdictOf } from "./page.js";

const openPage = usePage();
const table = "\tp\tq\nnorth\t0.9\t0.4\nsouth\t0.2\t0.7\n";

async function unfold(page, title) {
  await page.locator("summary", { hasText: title }).click();
}

async function fractionsOf(page) {
  await unfold(page, "Exact fractions");
  await page.locator(".fractions").waitFor();
  return page.locator(".fractions tbody td").allTextContents();
}

async function solvePlainly(page, problem) {
  await fill(page, { problem });
  await page.getByRole("radio", { name: "By about the same amount" }).check();
  return run(page);
}

async function openStepper() {
  const page = await openPage();
  await choose(page, "Example", "The nearest doubly stochastic matrix");
  await unfold(page, "Step through");
  await page.locator(".stepper").waitFor();
  return page;
}

test("an example is solved at once, with its fractions and heat map one click further", async () => {
  const page = await openPage();
  await choose(page, "Example", "The nearest doubly stochastic matrix");
  expect(await verdictOf(page)).toMatch(/^BALANCED/);
  expect(await fractionsOf(page)).toHaveLength(16);
  expect(await page.locator(".map .cells").first().locator("td").count()).toBe(16);
});

test("an example's totals and rounding do not carry over to the user's own table", async () => {
  const page = await openPage();
  await choose(page, "Example", examples[0].name);
  await run(page, { problem: table });
  await unfold(page, "as a command");
  expect(await page.locator(".command").innerText()).toBe(
    "matchpoint solve pasted-table --relative",
  );
});

test("what the page suggests for balancing plays no part in an audit", async () => {
  const page = await openPage();
  await fill(page, { problem: table });
  expect(await page.getByRole("radio", { name: "In proportion" }).isChecked()).toBe(true);
  await page.getByRole("radio", { name: "Audit" }).check();
  expect(await run(page, { solution: "[[0.75, 0.25], [0.25, 0.75]]" })).toMatch(/^PASS/);
});

test("a pasted table gives the command's certificate and table, byte for byte", async () => {
  const page = await openPage();
  await solvePlainly(page, table);
  expect(await fractionsOf(page)).toEqual(["3/4", "1/4", "1/4", "3/4"]);
  const path = folder({ "table.tsv": table });
  await matchpoint([
    "solve",
    path("table.tsv"),
    "-o",
    path("c.json"),
    "--matrix",
    path("x.tsv"),
    "--like-input",
  ]);
  expect(await download(page, "Certificate (JSON)")).toEqual(readFileSync(path("c.json")));
  expect(await download(page, "Table (tab")).toEqual(readFileSync(path("x.tsv")));
});

test("a chosen file is read in place of the text, until it is removed", async () => {
  const page = await openPage();
  await fill(page, { problem: "[[1]]" });
  const matrix = "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 5\n1 2 9\n2 2 5\n";
  await page.setInputFiles(
    "#problem-file",
    folder({ "m.mtx.gz": gzipSync(strToU8(matrix)) })("m.mtx.gz"),
  );
  await run(page);
  expect(await fractionsOf(page)).toEqual(["1", "0", "·", "1"]);
  await page.getByRole("button", { name: "Remove" }).click();
  await run(page);
  expect(await fractionsOf(page)).toEqual(["1"]);
});

test("dropped files go to the boxes that they are dropped on, one at a time", async () => {
  const page = await openPage();
  await page.getByRole("radio", { name: "Audit" }).check();
  await drop(page, "body", { "a.csv": "1", "b.csv": "1" });
  expect(await page.locator("#drop-note:visible").innerText()).toContain("one file at a time");
  await drop(page, "body", { "table.tsv": table });
  await drop(page, "#solution", { "answer.json": "[[0.75, 0.25], [0.25, 0.75]]" });
  expect(await run(page)).toMatch(/^PASS/);
});

test("check verifies a sound certificate, and rejects it with a ρ off by 1e-60", async () => {
  const page = await openPage();
  await page.getByRole("radio", { name: "Check" }).check();
  const certificate = (rho) =>
    JSON.stringify({ claim: "optimal", x: [[0, 1]], rho: { left: [1], right: [rho] } });
  expect(await run(page, { problem: "[[0]]", certificate: certificate("0") })).toMatch(/^VERIFIED/);
  expect(await run(page, { certificate: certificate("1e-60") })).toMatch(/^REJECTED/);
  expect(await page.locator(".downloads").count()).toBe(0);
});

test("an audit's report can be downloaded, with the digests and the command", async () => {
  const page = await openPage();
  await page.getByRole("radio", { name: "Audit" }).check();
  await fill(page, { problem: table, solution: "[[1, 0], [0, 1]]" });
  await unfold(page, "Tolerance and solver");
  await page.getByLabel("Tolerance").fill("0.001");
  expect(await run(page)).toMatch(/^FAIL/);
  const report = `${await download(page, "report")}`;
  expect(report).toContain(createHash("sha256").update(table).digest("hex"));
  expect(report).toContain("matchpoint audit pasted-table pasted-answer --tolerance 0.001");
});

test("bad input gives the reader's message, and no earlier result stays", async () => {
  const page = await openPage();
  await run(page, { problem: table });
  expect(await run(page, { problem: '{"matrix": [[1]], "colour": 1}' })).toMatch(
    /^STOPPED[^]*colour/,
  );
  expect(await page.locator(".comparison, #result details, .downloads").count()).toBe(0);
});

test("a result is marked as stale once the input changes", async () => {
  const page = await openPage();
  await run(page, { problem: "[[1]]" });
  expect(await page.locator("#stale").isVisible()).toBe(false);
  await page.locator("#problem").fill(table);
  await page.getByRole("button", { name: "Run again" }).click();
  await verdictOf(page);
  expect(await page.locator("#stale").isVisible()).toBe(false);
  expect(await fractionsOf(page)).toHaveLength(4);
});

test("Cancel ends the worker of a long run, and the next run works", async () => {
  const page = await openPage();
  const each = (make) => Array.from({ length: 9 }, (_, index) => make(index));
  const slow = each((u) => each((v) => `${((u + 2) * (v + 5) ** 3) % 97}e-400`));
  await fill(page, { problem: JSON.stringify(slow) });
  await unfold(page, "Tolerance and solver");
  await choose(page, "Solver", "Frank–Karzanov");
  await page.locator("#run").click();
  await page.locator("#phase", { hasText: /solving|circuit/i }).waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  expect(await verdictOf(page)).toMatch(/^CANCELLED/);
  // The preview has a worker of its own.
  await expect.poll(() => page.workers().length).toBe(1);
  expect(await solvePlainly(page, table)).toMatch(/^BALANCED/);
});

test("the stepper draws each circuit, with λ falling, and ends at x*", async () => {
  const page = await openStepper();
  const height = async () => Number(await page.locator(".lambda circle").getAttribute("cy"));
  const count = (selector) => page.locator(selector).count();
  const start = await height();
  for (let step = 0; step < 5; step++) {
    const arcs = await count(".arcs tbody tr");
    expect(arcs).toBeGreaterThanOrEqual(4);
    expect([await count(".edge.rises"), await count(".edge.falls")]).toEqual([arcs / 2, arcs / 2]);
    await page.getByRole("button", { name: "Next" }).click();
  }
  expect(await height()).toBeGreaterThan(start);
  await page.getByRole("slider", { name: "Iteration" }).press("End");
  expect(await page.locator(".story").innerText()).toContain("recover x* exactly");
  expect(await count(".edge.rises")).toBe(0);
});

test("Play steps on by itself until it is paused", async () => {
  const page = await openStepper();
  await page.clock.install();
  await page.getByRole("button", { name: "Play" }).click();
  await page.clock.runFor(3000);
  await page.getByRole("button", { name: "Pause" }).click();
  const reached = await page.getByRole("slider").inputValue();
  expect(Number(reached)).toBeGreaterThan(2);
  await page.clock.runFor(3000);
  expect(await page.getByRole("slider").inputValue()).toBe(reached);
});

test("a label with markup is shown as text in every view", async () => {
  const page = await openPage();
  const problem = table.replace("north", hostileLabel);
  const expectText = async (...selectors) => {
    for (const selector of selectors) {
      expect(await page.locator(selector).first().textContent()).toContain("<img src=x");
    }
    expect(await page.locator("[onerror], img:not([src^='data:'])").count()).toBe(0);
  };
  await solvePlainly(page, problem);
  await unfold(page, "Exact fractions");
  await unfold(page, "Step through");
  await expectText("#preview", ".comparison", ".fractions", ".map", ".graph", ".arcs");
  await run(page, { problem: JSON.stringify({ left: [hostileLabel], right: 1, edges: [] }) });
  await expectText(".verdict");
  await run(page, { problem: JSON.stringify({ [hostileLabel]: 1 }) });
  await expectText(".verdict");
  await page.getByRole("radio", { name: "Audit" }).check();
  await drop(page, "#solution", { [`${hostileLabel}.json`]: "[[1, 0], [0, 1]]" });
  await run(page, { problem });
  await expectText(".report", "#box-solution");
});

test("the page carries the licence of each package bundled in it", async () => {
  const page = await openPage();
  const notices = await page.locator("footer pre").textContent();
  const bundled = new Set((await page.content()).match(/(?<=\/\/ \S*node_modules\/)[\w.-]+/g));
  expect(bundled).toContain("fflate");
  for (const name of bundled) expect(notices).toContain(`\n${name} `);
  expect(notices).not.toMatch(/\\u00/);
});

test("every control has a name", async () => {
  const page = await openPage();
  await choose(page, "Example", examples[0].name);
  await verdictOf(page);
  for (const summary of await page.locator("summary").all()) await summary.click();
  const outline = await page.locator("body").ariaSnapshot();
  const controls = outline.match(/- '?(button|textbox|combobox|checkbox|radio|slider|img)\b.*/g);
  expect(controls.length).toBeGreaterThan(25);
  expect(controls.filter((line) => !/^- '?\w+ "/.test(line))).toEqual([]);
});

test.each([
  ["wide and light", { ...wide, colorScheme: "light" }],
  ["narrow and dark", { ...narrow, colorScheme: "dark" }],
])("every example fits and is legible, %s", async (_, look) => {
  const page = await openPage(look);
  for (const { name } of examples) {
    await choose(page, "Example", name);
    await verdictOf(page);
    for (const summary of await page.locator("#result summary").all()) await summary.click();
    if (await page.getByText("Step through").count())
      await page.locator("#walk p").first().waitFor();
    expect(await clippedNumbers(page), name).toEqual([]);
    expect(await overflowOf(page), name).toBe(0);
    expect(await faintText(page), name).toEqual([]);
  }
});
