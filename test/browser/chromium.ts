// Opens files from disk in an installed Chromium. Every test that does so fails if its page asks for
// anything but itself, or logs an error, which is also how a refusal by the page's policy shows.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

export const hostileLabel = "<img src=x onerror=alert(1)>";
export const wide = { viewport: { width: 1360, height: 900 } };
export const narrow = { viewport: { width: 360, height: 740 } };

// Without these, Chromium itself calls its vendor's hosts at start.
const quietFlags = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function executablePath() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = process.env.PATH.split(delimiter).flatMap((dir) => names.map((n) => join(dir, n)));
  const path = process.env.CHROMIUM ?? onPath.find((candidate) => existsSync(candidate));
  if (path) return path;
  throw new Error("No Chromium on PATH. Install it (apt install chromium), or set CHROMIUM.");
}

/** Call once a file. The result opens a path, and gives the page and what it has done wrong. */
export function useChromium() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: executablePath(), args: quietFlags });
  });
  afterAll(() => browser?.close());

  return async (path, options = {}) => {
    const url = pathToFileURL(path).href;
    const context = await browser.newContext({ ...wide, offline: true, ...options });
    const page = await context.newPage();
    const faults = [];
    context.on("request", (request) => {
      const address = request.url();
      if (address !== url && !/^(data|blob):/.test(address)) faults.push(`request: ${address}`);
    });
    page.on("console", (line) => line.type() === "error" && faults.push(`error: ${line.text()}`));
    page.on("pageerror", (error) => faults.push(`exception: ${error}`));
    page.on("dialog", (dialog) => faults.push("dialog") && dialog.dismiss());
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return { page, faults };
  };
}

/** How far the page scrolls sideways, in pixels. */
export const overflowOf = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

/** The visible text whose contrast with its ground is below the 4.5 that WCAG asks for. */
export const faintText = (page) =>
  page.evaluate(() => {
    const channels = (colour) => colour.match(/[\d.]+/g).map(Number);
    const luminance = (colour) =>
      channels(colour)
        .slice(0, 3)
        .map((c) => (c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4))
        .reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0);
    const ground = (element) => {
      const colour = getComputedStyle(element).backgroundColor;
      return channels(colour)[3] === 0 ? ground(element.parentElement) : colour;
    };
    const hasText = ({ childNodes }) => [...childNodes].some((node) => node.data?.trim());
    return [...document.body.querySelectorAll("*")]
      .filter((element) => hasText(element) && element.checkVisibility())
      .filter((element) => {
        const { color, fill } = getComputedStyle(element);
        const ink = element instanceof SVGElement ? fill : color;
        const [a, b] = [ink, ground(element)].map((colour) => luminance(colour) + 0.05);
        return Math.max(a / b, b / a) < 4.5;
      })
      .map((element) => element.outerHTML.slice(0, 120));
  });
