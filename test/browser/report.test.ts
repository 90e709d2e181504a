import { expect, test } from "vitest";
import { folder, matchpoint } from "../cli/harness.js";
import { faintText, hostileLabel, narrow, overflowOf, useChromium, wide } from "./chromium.js";

const open = useChromium();

/** The report on the uniform matrix as an answer, which is feasible and not the nearest. */
async function report(size, label = "first") {
  const each = (make) => Array.from({ length: size }, (_, index) => make(index));
  const labels = (prefix) => each((index) => (index === 0 ? label : `${prefix}${index}`));
  const path = folder({
    "problem.json": {
      left: labels("row "),
      right: labels("column "),
      matrix: each((u) => each((v) => (((u + 1) * (v + 3) * 7) % 11) / 10)),
    },
    "answer.json": each(() => each(() => `1/${size}`)),
  });
  const files = [path("problem.json"), path("answer.json")];
  const { code, stderr } = await matchpoint(["audit", ...files, "--html", path("report.html")]);
  expect(code, stderr).toBe(1);
  return path("report.html");
}

test("the verdict comes first and in words, and needs no script", async () => {
  const { page } = await open(await report(4), { javaScriptEnabled: false });
  const heading = page.getByRole("heading").first();
  expect(await heading.innerText()).toMatch(/^FAIL/);
  expect((await heading.boundingBox()).y).toBeLessThan(200);
  expect(await page.locator("body").innerText()).toMatch(/SHA-256 [0-9a-f]{64}/);
});

test.each([4, 40])("a label with markup is shown as text at size %i", async (size) => {
  const { page } = await open(await report(size, hostileLabel));
  expect(await page.locator("body").innerText()).toContain(hostileLabel.slice(0, 12));
  expect(await page.locator("[onerror], img:not([src^='data:'])").count()).toBe(0);
});

test("a large report's three heat maps are pictures that decode", async () => {
  const { page } = await open(await report(40));
  const widths = await page.$$eval(".map img", (maps) => maps.map((map) => map.naturalWidth));
  expect(widths).toEqual([40, 40, 40]);
});

const looks = [4, 12, 40].flatMap((size) => [
  [size, "wide and light", { ...wide, colorScheme: "light" }],
  [size, "narrow and dark", { ...narrow, colorScheme: "dark" }],
]);

test.each(looks)("size %i fits and is legible, %s", async (size, _, look) => {
  const { page } = await open(await report(size, "A".repeat(200)), look);
  expect(await overflowOf(page)).toBe(0);
  expect(await faintText(page)).toEqual([]);
});

test("no number of a table of large figures is cut off on a phone", async () => {
  const each = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const table = (shift) => each(8, (u) => each(6, (v) => 711231 * (1 + ((u * v + shift) % 5))));
  const path = folder({
    "problem.json": {
      left: each(8, (u) => `Agriculture and forestry ${u}`),
      right: each(6, (v) => `Households abroad ${v}`),
      matrix: table(0),
      weights: 3,
      margins: { left: each(8, () => 12e6), right: each(6, () => 16e6) },
    },
    "answer.json": table(1),
  });
  const files = [path("problem.json"), path("answer.json")];
  await matchpoint(["audit", ...files, "--html", path("report.html")]);
  const { page } = await open(path("report.html"), narrow);
  const hidden = await page.$$eval(".scroll", (boxes) =>
    boxes.map((box) => box.scrollWidth - box.clientWidth),
  );
  expect(Math.max(...hidden)).toBe(0);
  expect(await page.locator(".map").first().innerText()).toMatch(
    /711231.*3556155|3556155.*711231/s,
  );
});
