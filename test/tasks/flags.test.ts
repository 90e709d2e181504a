import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { shellWords } from "../../src/tasks/flags.js";

test("a shell reads the words back unchanged", () => {
  const words = ["plain-1.json", "", "two words", "it's", '"$HOME"', "*", "a\\b", "~", "#", "é\n"];
  const output = execFileSync("/bin/sh", ["-c", `printf '%s|' ${shellWords(words)}`]);
  expect(output.toString()).toBe(`${words.join("|")}|`);
});
