import { expect, it } from "vitest";
import { defaultLimits, limitsFromFlags, limitsWith } from "../../src/model/limits.js";

it("changes only the limits that flags name", () => {
  expect(limitsFromFlags(["edges=1e8", "file-bytes=7", "support-edges=9"])).toEqual({
    ...defaultLimits,
    edges: 1e8,
    fileBytes: 7,
    supportEdges: 9,
  });
});

it.each([
  ["edge=5", "NAME is one of file-bytes"],
  ["edges", "write NAME=VALUE"],
  ["edges=many", "must be a whole number"],
  ["nesting=1e6", "from 1 to 1000"],
])("refuses --limit %s", (setting, message) => {
  expect(() => limitsFromFlags([setting])).toThrow(message);
});

it("refuses a limit that does not exist", () => {
  expect(() => limitsWith({ rows: 5 })).toThrow('there is no limit "rows"');
});

it.each([null, 5, new Map([["edges", 1]])])("refuses %s as the limits", (changes) => {
  expect(() => limitsWith(changes)).toThrow("limits: expected an object");
});
