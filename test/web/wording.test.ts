import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inPageWords } from "../../src/web/wording.js";

const wordsOf = (message) =>
  inPageWords(message)
    .map((part) => part.words ?? part)
    .join("");
const curesOf = (message, role?) => inPageWords(message, role).filter((part) => part.words);

test.each([
  [
    "pass --long, or --no-long",
    "choose “Layout: A line for each cell”, or “Layout: Rows and columns”",
  ],
  ["if 1.5, pass --decimal ,", "if 1.5, choose “Decimal mark: Comma”"],
  ["it needs --cost; add --cost 0", "it needs “The cells are costs”; add “The cells are costs”"],
  ["end the file's name in #A1:C4 for that", "choose “Cells: A1:C4” for that"],
  ["--limit edges=N raises it", "edges=N under “Limits” raises it"],
  ["a margin must be a number", "a total must be a number"],
  ['there is no row "--long margin"', 'there is no row "--long margin"'],
])("%s is said in the page's words", (message, words) => {
  expect(wordsOf(message)).toBe(words);
});

test.each([
  ["pass --totals", { setting: "totals", to: { value: true } }],
  ["pass --no-header", { setting: "header", to: { value: false } }],
  ["as large ones; --relative changes", { setting: "goal", to: { value: "proportion" } }],
  ["pass --skip-rows 2-4,9", { setting: "skipRows", to: { value: "2-4,9" } }],
  ["use --method auto", { setting: "method", to: { value: undefined } }],
  ["or leave out --mirror", { setting: "mirror", to: undefined }],
  ["pass --encoding", { setting: "encoding", to: undefined }],
  ["pass --delimiter", { setting: "delimiter", to: undefined }],
  ["pass --col-sums 0:1.", { input: "colSums", text: "0:1" }],
  ["as in #C2:C9", { input: "rowSums", range: "C2:C9" }],
])("%s is applied only as far as it says how", (message, cure) => {
  expect(curesOf(message, "rowSums")).toEqual([{ ...cure, words: expect.any(String) }]);
});

test("every flag that a message below the shells can name has a control", () => {
  const src = new URL("../../src/", import.meta.url);
  const code = readdirSync(src, { recursive: true })
    .filter((path) =>
      /^(formats|model|tasks|audit|certify|solver|reference|round|solve).*\.ts$/.test(path),
    )
    .map((path) => readFileSync(new URL(path, src), "utf8").replace(/^\s*(\/\/|\/?\*).*/gm, ""));
  const flags = new Set(code.join("\n").match(/(?<=["`\s])--[a-z]+(-[a-z]+)*(?![\w[-])/g));
  // These come only with a terminal's output or another way of writing, or are cut from the message.
  const elsewhere = ["--json", "--matrix", "--like-input", "--max-certificate-bytes", "--strict"];
  expect(flags.size).toBeGreaterThan(25);
  expect([...flags].filter((flag) => !curesOf(flag).length && !elsewhere.includes(flag))).toEqual(
    [],
  );
});
