import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { flagWords, shellWords } from "../../src/route/command-line.js";

test("a shell reads the words back unchanged", () => {
  const words = ["plain-1.json", "", "two words", "it's", '"$HOME"', "*", "a\\b", "~", "#", "é\n"];
  const output = execFileSync("/bin/sh", ["-c", `printf '%s|' ${shellWords(words)}`]);
  expect(output.toString()).toBe(`${words.join("|")}|`);
});

test("flags are repeated as they would be typed", () => {
  const rowSums = { name: "a.xlsx", part: "2024", bytes: new Uint8Array() };
  const words = flagWords({ header: false, fill: false, relative: true, sumSlack: "0.5", rowSums });
  expect(words.join(" ")).toBe("--row-sums a.xlsx#2024 --sum-slack 0.5 --relative --no-header");
});
