import { expect, it } from "vitest";
import { edgeName, printable, quoted } from "../../src/model/labels.js";
import { problemFromDocument } from "../../src/model/problem-document.js";

it("names an edge by its labels, or else by indices from 0", () => {
  const problem = problemFromDocument({ right: ["p", "Süd"], matrix: [[null, 1]] });
  expect(edgeName(problem, 0)).toBe('edge 0 (row 0, column "Süd")');
  expect(edgeName(problem, 7)).toBe("edge 7");
});

it("spells out whatever a terminal would act on", () => {
  expect(printable("\x1b[2J\x9b\u202e\n日本")).toBe("\\u001b[2J\\u009b\\u202e\\u000a日本");
});

it("cuts a long label short", () => {
  expect(quoted("x".repeat(1e5))).toBe(`"${"x".repeat(60)}…"`);
});
