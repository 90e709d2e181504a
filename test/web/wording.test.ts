import { expect, test } from "vitest";
import { flagKeys, flagTable } from "../../src/model/flags.js";
import { cure, flag, ifOffered, say, term, worded } from "../../src/model/phrase.js";
import { amended, changesOf, inPageWords } from "../../src/web/wording.js";

test.each([
  [cure({ long: false }), "“Layout: Rows and columns”"],
  [cure({ decimal: ",", header: true }), "“Decimal mark: Comma” and “First row: Labels”"],
  [flag("cost"), "“The cells are costs”"],
  [cure({ range: "A1:C4" }), "“Cells: A1:C4”"],
  [flag("limit", "edges=N"), "“Limits: edges=N”"],
  [term("margin", "total"), "total"],
  [say`more${ifOffered(say`, which ${flag("json")} lists`)}`, "more"],
])("%j is said in the page's words", (phrase, words) => {
  expect(worded(phrase, inPageWords)).toBe(words);
});

test.each([
  [cure({ header: false }), { setting: "header", to: { value: false } }],
  [cure({ relative: true }), { setting: "goal", to: { value: "proportion" } }],
  [cure({ method: "auto" }), { setting: "method", to: { value: undefined } }],
  [cure({ mirror: undefined }), { setting: "mirror", to: { value: undefined } }],
  [flag("skipRows", "2-4"), { setting: "skipRows", to: undefined }],
  [cure({ round: "7" }), { setting: "round", to: undefined }],
  [cure({ colSums: "0:1" }), { input: "colSums", to: { data: "0:1" } }],
  [cure({ range: "C2:C9" }), { input: "rowSums", to: { range: "C2:C9" } }],
])("%j is applied only if it is a cure that its control can hold", (mention, change) => {
  expect(changesOf(mention, "rowSums")).toEqual([{ ...change, words: expect.any(String) }]);
});

test("a cure amends the request as the form would", () => {
  const request = { task: "solve", inputs: { problem: { data: "1" } }, settings: { fill: true } };
  const changes = changesOf(cure({ fill: undefined, range: "A1:A1", rowSums: "free" }));
  expect(amended(request, changes)).toEqual({
    task: "solve",
    inputs: { problem: { data: "1", range: "A1:A1" }, rowSums: { data: "free" } },
    settings: {},
  });
});

test("entropy is a goal of its own, but with a cost it only changes the spread", () => {
  const request = { task: "audit", inputs: {}, settings: { goal: "gains" } };
  const after = (settings) => amended(request, changesOf(cure(settings))).settings;
  expect(after({ entropy: true })).toEqual({ goal: "scaling" });
  expect(after({ entropy: true, cost: "2" })).toEqual({
    goal: "gains",
    sinkhorn: true,
    gamma: "2",
  });
});

test("every flag has a control, unless it is the command's alone", () => {
  const lacking = flagKeys.filter((key) => !inPageWords.offers(flag(key)));
  expect(lacking).toEqual(flagKeys.filter((key) => flagTable[key].isCommandOnly));
});
