// Drives the page as a user does.
import { readFileSync } from "node:fs";
import { beforeAll } from "vitest";
import { pageHtml } from "../../scripts/build-page.js";
import { folder } from "../cli/harness.js";
import { useChromium } from "./chromium.js";

/** Call once a file. The result opens the page. */
export function usePage() {
  const open = useChromium();
  let markup;
  beforeAll(async () => void (markup = await pageHtml()));
  return async (options?) =>
    (await open(folder({ "page.html": markup })("page.html"), options)).page;
}

export const previewed = (page) => page.locator("#form[aria-busy=false]").waitFor();

export async function choose(page, label, option) {
  await page.getByLabel(label, { exact: true }).selectOption({ label: option });
  await previewed(page);
}

export async function verdictOf(page) {
  await page.locator("#result[aria-busy=false]").waitFor();
  return page.locator(".verdict").first().innerText();
}

/** Types each text into the input of that role. */
export async function fill(page, inputs) {
  for (const [role, text] of Object.entries(inputs)) {
    const menu = page.locator(`#${role}-source`);
    if (await menu.count()) await menu.selectOption("own");
    await page.locator(`#${role}`).fill(text);
    await previewed(page);
  }
}

export async function run(page, inputs = {}) {
  await fill(page, inputs);
  await page.locator("#run").click();
  return verdictOf(page);
}

export async function download(page, name) {
  const started = page.waitForEvent("download");
  await page.getByRole("button", { name }).click();
  return readFileSync(await (await started).path());
}

/** `files` has each name's text or bytes. */
export async function drop(page, selector, files) {
  const entries = Object.entries(files).map(([name, data]) => [name, [...Buffer.from(data)]]);
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of entries)
      transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, entries);
  await page.dispatchEvent(selector, "drop", { dataTransfer });
}

/** The numbers that are too wide for their cell, or only partly in view. */
export const clippedNumbers = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll(".sheet td:is(.number, .total) > *")]
      .filter((element) => element.checkVisibility() && element.textContent)
      .filter((element) => {
        const range = document.createRange();
        range.selectNodeContents(element);
        const { left, right } = range.getBoundingClientRect();
        const [cell, scroll] = [element.parentElement, element.closest(".scroll")];
        const [own, view] = [cell, scroll].map((box) => box.getBoundingClientRect());
        const pinned = cell.parentElement.children[Number(scroll.matches(".pinned"))];
        const edges = [pinned.getBoundingClientRect().right, view.left + scroll.clientWidth];
        return left < own.left || right > own.right || edges.some((x) => left < x && x < right);
      })
      .map((element) => element.textContent),
  );
