import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync, strToU8, zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { pageHtml } from "../../scripts/build-page.js";
import { examples } from "../../src/web/examples.js";
import { folder, matchpoint } from "../cli/harness.js";
import { faintText, hostileLabel, narrow, overflowOf, useChromium, wide } from "./chromium.js";

const open = useChromium();
let markup;
beforeAll(async () => void (markup = await pageHtml()));

const table = "\tp\tq\nnorth\t0.9\t0.4\nsouth\t0.2\t0.7\n";

async function openPage(options?) {
  const { page } = await open(folder({ "page.html": markup })("page.html"), options);
  await page.locator(".stepper").waitFor();
  return page;
}

async function verdictOf(page) {
  await page.locator("#result[aria-busy=false]").waitFor();
  return page.locator(".verdict").first().innerText();
}

async function run(page, inputs = {}) {
  for (const [id, text] of Object.entries(inputs)) await page.locator(`#${id}`).fill(text);
  await page.locator("#run").click();
  return verdictOf(page);
}

const fractionsOf = (page) => page.locator(".fractions tbody td").allTextContents();

async function download(page, label) {
  const started = page.waitForEvent("download");
  await page.getByRole("button", { name: label }).click();
  return readFileSync(await (await started).path(), "utf8");
}

async function drop(page, selector, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent(selector, "drop", { dataTransfer });
}

test("it opens on a solved example, as fractions and as a heat map", async () => {
  const page = await openPage();
  expect(await verdictOf(page)).toMatch(/^OPTIMAL/);
  expect(await fractionsOf(page)).toHaveLength(16);
  expect(await page.locator(".map td").count()).toBe(16);
});

test("a pasted table gives the command's certificate and table, byte for byte", async () => {
  const page = await openPage();
  await run(page, { problem: table });
  expect(await fractionsOf(page)).toEqual(["3/4", "1/4", "1/4", "3/4"]);
  const path = folder({ "table.tsv": table });
  await matchpoint(["solve", path("table.tsv"), "-o", path("c.json"), "--matrix", path("x.csv")]);
  expect(await download(page, "Certificate")).toBe(readFileSync(path("c.json"), "utf8"));
  expect(await download(page, "Table of x*")).toBe(readFileSync(path("x.csv"), "utf8"));
});

test("a chosen file is read in place of the text, until it is removed", async () => {
  const page = await openPage();
  const matrix = "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 5\n1 2 9\n2 2 5\n";
  await page.setInputFiles(
    "#problem-file",
    folder({ "m.mtx.gz": gzipSync(strToU8(matrix)) })("m.mtx.gz"),
  );
  await run(page);
  expect(await fractionsOf(page)).toEqual(["1", "0", "·", "1"]);
  await page.getByRole("button", { name: "Remove" }).click();
  await run(page);
  expect(await fractionsOf(page)).toHaveLength(16);
});

test("a workbook is read, though the page may load no code", async () => {
  const row = (r, a, b) =>
    `<row r="${r}"><c r="A${r}"><v>${a}</v></c><c r="B${r}"><v>${b}</v></c></row>`;
  const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${office}"><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="${office}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${row(1, 0.9, 0.4)}${row(2, 0.2, 0.7)}</sheetData></worksheet>`,
  };
  const book = zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
  const page = await openPage();
  await page.setInputFiles("#problem-file", folder({ "book.xlsx": book })("book.xlsx"));
  expect(await run(page)).toMatch(/^OPTIMAL/);
  expect(await fractionsOf(page)).toEqual(["3/4", "1/4", "1/4", "3/4"]);
});

test("dropped files go to the boxes that they are dropped on, one at a time", async () => {
  const page = await openPage();
  await page.getByRole("radio", { name: "Audit" }).check();
  await drop(page, "body", { "a.csv": "1", "b.csv": "1" });
  expect(await page.getByRole("alert").innerText()).toContain("one file at a time");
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
  expect(await run(page, { problem: table, solution: "[[1, 0], [0, 1]]" })).toMatch(/^FAIL/);
  const report = await download(page, "Report");
  expect(report).toContain(createHash("sha256").update(table).digest("hex"));
  expect(report).toContain("matchpoint audit pasted-problem pasted-answer --tolerance 0.001");
});

test("a flag in a message leads to its setting, which then cures the fault", async () => {
  const page = await openPage();
  await page.locator("summary", { hasText: "Row and column sums" }).click();
  const inputs = { problem: table, "row-sums": "40, 60", "col-sums": "50, 51" };
  expect(await run(page, inputs)).toMatch(/^INFEASIBLE/);
  await page.locator("summary", { hasText: "Row and column sums" }).click();
  await page.getByRole("button", { name: "--rescale-margins" }).click();
  await page.keyboard.press("Space");
  await page.keyboard.press("Control+Enter");
  expect(await verdictOf(page)).toMatch(/^OPTIMAL/);
});

test("bad input gives the reader's message, and no earlier result stays", async () => {
  const page = await openPage();
  expect(await run(page, { problem: '{"matrix": [[1]], "colour": 1}' })).toMatch(
    /^STOPPED[^]*colour/,
  );
  expect(await page.locator(".fractions, .stepper, .downloads").count()).toBe(0);
});

test("a result is marked as stale once the input changes", async () => {
  const page = await openPage();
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
  await page.getByText("Tolerance and solver").click();
  await page.getByLabel("Solver").selectOption("Frank–Karzanov");
  await page.locator("#problem").fill(JSON.stringify(slow));
  await page.locator("#run").click();
  await page.locator("#phase", { hasText: /solving|circuit/i }).waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  expect(await verdictOf(page)).toMatch(/^CANCELLED/);
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await run(page, { problem: table })).toMatch(/^OPTIMAL/);
});

test("the stepper draws each circuit, with λ falling, and ends at x*", async () => {
  const page = await openPage();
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
  const page = await openPage();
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
  await run(page, { problem });
  await expectText(".fractions", ".map", ".graph", ".arcs");
  await run(page, { problem: JSON.stringify({ left: [hostileLabel], right: 1, edges: [] }) });
  await expectText(".verdict");
  await run(page, { problem: JSON.stringify({ [hostileLabel]: 1 }) });
  await expectText(".verdict");
  await page.getByRole("radio", { name: "Audit" }).check();
  await drop(page, "#solution", { [`${hostileLabel}.json`]: "[[1, 0], [0, 1]]" });
  await run(page, { problem });
  await expectText(".report", "#inputs");
});

test("the page carries the licence of each package bundled in it", async () => {
  const page = await openPage();
  const notices = await page.locator("footer pre").textContent();
  const bundled = new Set(markup.match(/(?<=\/\/ \S*node_modules\/)[\w.-]+/g));
  expect(bundled).toContain("fflate");
  for (const name of bundled) expect(notices).toContain(`\n${name} `);
  expect(notices).not.toMatch(/\\u00/);
});

test("every control has a name", async () => {
  const page = await openPage();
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
    await page.getByLabel("Example").selectOption(name);
    if ((await verdictOf(page)).startsWith("OPTIMAL")) await page.locator(".stepper").waitFor();
    expect(await overflowOf(page), name).toBe(0);
    expect(await faintText(page), name).toEqual([]);
  }
});
