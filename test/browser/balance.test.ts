// Balancing a table in the page, as someone would who has never seen the command.
import { expect, test } from "vitest";
import { cellsOf } from "../formats/workbook/support.js";
import { newColumnTotals, newRowTotals, spending, spendingBook } from "../web/support.js";
import { faintText, narrow, overflowOf, wide } from "./chromium.js";
import { choose, clippedNumbers, download, drop, fill, previewed } from "./page.js";
import { run, usePage, verdictOf } from "./page.js";

const openPage = usePage();
const sum = (values) => values.reduce((a, b) => a + b, 0);
const textsOf = async (page, selector) =>
  (await page.locator(selector).allTextContents()).map((text) => text.replaceAll("\u202f", ""));

async function bringToNewTotals(page) {
  await drop(page, "body", { "spending.xlsx": spendingBook() });
  await previewed(page);
  await choose(page, "Row totals", "Rows 2024");
  await choose(page, "Column totals", "Columns 2024");
  await choose(page, "Round to", "Whole numbers");
}

test.each([
  ["desktop", wide],
  ["phone", narrow],
])(
  "a workbook goes to its new totals and comes back, with nothing typed, on a %s",
  async (_, look) => {
    const page = await openPage(look);
    await bringToNewTotals(page);
    expect(await textsOf(page, "#preview td.number")).toEqual(
      Object.values(spending).flat().map(String),
    );
    expect(await textsOf(page, "#preview td.total")).toHaveLength(10);
    expect(await run(page)).toMatch(/^BALANCED[^]*in proportion/);

    const sheet = cellsOf(await download(page, "workbook"));
    expect(sheet[1].slice(1, 6)).toEqual(["Families", "State", "Firms", "Near", "Far"]);
    const rows = sheet.slice(2, 6);
    const cells = rows.map((row) => row.slice(1, 6).map(Number));
    expect(Object.fromEntries(rows.map(([name], at) => [name, sum(cells[at])]))).toEqual(
      newRowTotals,
    );
    expect(cells[0].map((_, at) => sum(cells.map((row) => row[at])))).toEqual(newColumnTotals);
    const before = Object.values(spending).flat();
    cells.flat().forEach((cell, at) => {
      expect(Number.isInteger(cell)).toBe(true);
      expect(Math.abs(cell - before[at])).toBeLessThanOrEqual(0.2 * before[at]);
    });

    expect(await textsOf(page, "#result .number .now")).toEqual(cells.flat().map(String));
    expect(await textsOf(page, "#result .number .before")).toEqual(before.map(String));
    expect((await textsOf(page, "#result .total .change"))[0]).toBe("+9.0%");
    expect(await page.locator("main").innerText()).not.toContain("--");
    for (const left of [0, 70, 160, 1000]) {
      for (const grid of await page.locator(".sheet .scroll").all()) {
        await grid.evaluate((element, left) => element.scrollTo({ left }), left);
      }
      expect(await clippedNumbers(page)).toEqual([]);
    }
    expect(await overflowOf(page)).toBe(0);
    expect(await faintText(page)).toEqual([]);
  },
);

test("a clicked cell keeps its value, until the table is another", async () => {
  const page = await openPage();
  await bringToNewTotals(page);
  await choose(page, "Fixed cells", "Those that I click");
  await page.getByRole("button", { name: /^Metals.*Firms/ }).click();
  await run(page);
  expect(await textsOf(page, "#result td:has-text('fixed') .now")).toEqual(["30911"]);
  await choose(page, "Sheet: Table", "Rows 2024");
  await choose(page, "Sheet: Table", "Use 2023");
  expect(await page.locator("[aria-pressed=true]").count()).toBe(0);
});

test("a line for each cell is refused with a cure that one click applies", async () => {
  const page = await openPage();
  await fill(page, { problem: "from,to,trips\na,a,30\na,b,10\nb,a,20\nb,b,40\n" });
  await page.getByRole("button", { name: "A line for each cell" }).click();
  await previewed(page);
  expect(await textsOf(page, "#preview td.number")).toEqual(["30", "10", "20", "40"]);
});

test("totals that disagree are pointed out before solving, and the result's cure works", async () => {
  const page = await openPage();
  await fill(page, { problem: "30,10\n20,40\n", rowSums: "40, 60", colSums: "50, 51" });
  expect(await page.locator("#colSums-status .fault").innerText()).toContain("1 more");
  expect(await run(page)).toMatch(/^IMPOSSIBLE/);
  await page.locator("#result").getByRole("button", { name: "Scale the column totals" }).click();
  await page.keyboard.press("Control+Enter");
  expect(await verdictOf(page)).toMatch(/^BALANCED/);
});

test("a range that a message suggests goes to the input that it is about", async () => {
  const page = await openPage();
  await fill(page, { problem: "30,10\n20,40\n", rowSums: "41\t44\n59\t56\n", colSums: "50" });
  await page.locator("#rowSums-status").getByRole("button", { name: "Cells: B1:B2" }).click();
  await run(page);
  expect((await textsOf(page, "#result .total .now")).slice(0, 2)).toEqual(["44.0", "56.0"]);
});

test("a table is balanced by RAS, which keeps its odds ratios", async () => {
  const page = await openPage();
  await bringToNewTotals(page);
  await choose(page, "Round to", "No rounding");
  await page.getByLabel("By scaling rows and columns (RAS)").check();
  expect(await run(page)).toMatch(/^BALANCED[^]*by scaling rows and columns[^]*to within/);
  const rows = cellsOf(await download(page, "workbook")).slice(2, 6);
  const cells = rows.map((row) => row.slice(1, 6).map(Number));
  const odds = (table) => (table[2][1] * table[3][4]) / (table[2][4] * table[3][1]);
  expect(odds(cells) / odds(Object.values(spending))).toBeCloseTo(1, 9);
  expect(cells[1][0]).toBe(0);
  rows.forEach(([name], at) => expect(sum(cells[at])).toBeCloseTo(newRowTotals[name], 6));
});
