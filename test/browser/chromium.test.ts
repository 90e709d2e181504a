// The other tests pass by finding nothing, so these show that their instruments can find something.
import { expect, test } from "vitest";
import { folder } from "../cli/harness.js";
import { faintText, hostileLabel, narrow, overflowOf, useChromium } from "./chromium.js";

const open = useChromium();

test("a label that became markup is caught by its request and by its script", async () => {
  const { faults } = await open(folder({ "bad.html": hostileLabel })("bad.html"));
  await expect.poll(() => faults).toContain("dialog");
  expect(faults.splice(0)).toContainEqual(expect.stringMatching(/^request: file:.*\/x$/));
});

test("faint text and sideways scrolling are caught", async () => {
  const markup = '<body style="background:#fff"><p style="color:#999;width:900px">faint</p>';
  const { page } = await open(folder({ "bad.html": markup })("bad.html"), narrow);
  expect(await faintText(page)).toHaveLength(1);
  expect(await overflowOf(page)).toBeGreaterThan(500);
});
