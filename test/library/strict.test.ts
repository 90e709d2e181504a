import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { InputError } from "../../src/model/errors.js";
import { checkStrict } from "../../src/library/strict.js";

const problem = `{"format": "matchpoint-problem", "version": 2, "left": ["a \\" b"], "right": 2,
  "edges": [[0, 0], [0, 1]], "target": [0.25, "-1/4"], "upper": [0.5, null],
  "margins": {"left": [1], "right": [[0, null], [null, 1000]]}}`;
const certificate = `{"format": "matchpoint-certificate", "version": 2, "claim": "optimal",
  "x": [[0, "1/2"], [1, "1/2"]], "rho": {"left": ["3/4"], "right": ["0", "0"]}}`;

const bytes = (text: string) => new TextEncoder().encode(text);
const withChange = (from: string | RegExp, to: string, options = {}) =>
  checkStrict(bytes(problem.replace(from, to)), bytes(certificate.replace(from, to)), options);

test.each([
  ["as written", "", ""],
  ["without white space", /(?<=[,:])\s+/g, ""],
  ["with white space everywhere", /[[\]{},:]/g, " \t$&\r\n"],
  ["with an exponent", "0.25", "25E-02"],
  ["with a decimal in quotes", '"-1/4"', '"-0.025e+1"'],
  ["with a long fraction", '"3/4"', `"3${"0".repeat(50_000)}/4${"0".repeat(50_000)}"`],
])("two files are verified %s", (_, from, to) => {
  expect(withChange(from, to)).toEqual({ valid: true, claim: "optimal" });
});

test.each([
  ["a sign", '"-1/4"', '"1/4"', "optimality"],
  ["a far digit", '[1, "1/2"]', `[1, "0.5${"0".repeat(500)}1"]`, "margin"],
  ["a negative edge", '[0, "1/2"]', '[-1, "1/2"]', "edges"],
  ["an edge past 32 bits", '[1, "1/2"]', '[4294967297, "1/2"]', "edges"],
])("%s is a rejection, as in a plain check", (_, from, to, condition) => {
  expect(withChange(from, to)).toMatchObject({ valid: false, violations: [{ condition }] });
});

test.each([
  [
    "keys in another order",
    /("left": \[1\]), (.*\]\])/,
    "$2, $1",
    "the problem: line 3, column 16",
  ],
  ["a plus sign", '"3/4"', '"+3/4"', "the certificate: line 2, column 51"],
  ["a leading zero", '"3/4"', '"3/04"', "the certificate: line 2, column 51"],
  ["an index with a point", "[0, 1]", "[0, 1.0]", "the problem: line 2, column 26"],
  ["an escape in a key", '"claim"', '"cl\\u0061im"', "the certificate: line 1, column 53"],
  ["a byte-order mark", /^/, "\ufeff", "the problem: line 1, column 1"],
  ["a DOS end of file", /$/, "\x1a", "the problem: line 3, column 64"],
])("a valid file with %s is refused, with the place and the cure", (_, from, to, place) => {
  const run = () => withChange(from, to);
  expect(run).toThrow(InputError);
  expect(run).toThrow(new RegExp(`^${place}: .*rewrite it with: matchpoint convert `));
});

test.each([
  ["0.25", "1e999999999999", {}, /--limit exponent/],
  ["0.25", "7".repeat(30_000), {}, /--limit digits/],
  ['"0", "0"', '"0e-5000", "0e5000"', { unpackedBytes: 9000 }, /--limit unpacked-bytes/],
  ["", "", { fileBytes: 100 }, /--limit file-bytes/],
])("a short file cannot ask for long work (%#)", (from, to, limits, message) => {
  expect(() => withChange(from, to, { limits })).toThrow(message);
});

test("a radius is held to the tolerance", () => {
  const bounded = certificate.replace("optimal", "bounded").replace(/}$/, ', "radius": 0.01}');
  const verdict = (tolerance?: string) =>
    checkStrict(bytes(problem), bytes(bounded), { tolerance });
  expect(verdict("1/100")).toEqual({ valid: true, claim: "bounded" });
  expect(verdict()).toMatchObject({ valid: false, violations: [{ condition: "radius" }] });
});

test("a cut and a cheapest plan are verified under their own names", () => {
  const cut = certificate.replace(
    /"optimal".*/s,
    '"infeasible", "side": "left", "vertices": [0], "others": []}',
  );
  const empty = problem.replace("[0.5, null]", "0.25");
  expect(checkStrict(bytes(empty), bytes(cut))).toEqual({ valid: true, claim: "infeasible" });
  const priced = problem.replace('"target": [0.25, "-1/4"]', '"costs": [0.25, 0.75]');
  const plan = certificate.replace("optimal", "cheapest");
  expect(checkStrict(bytes(priced), bytes(plan))).toEqual({ valid: true, claim: "cheapest" });
});

test("text in place of bytes is an input error", () => {
  expect(() => checkStrict(problem as never, bytes(certificate))).toThrow(/Uint8Array/);
});

/** What docs/proof.md lists: each file with its trusted functions, or with none for all of it. */
const trusted = {
  "certify/strict.ts": [],
  "cli/commands/check-strict.ts": [],
  "cli/run.ts": ["execute", "deliver", "print"],
  "cli/streams.ts": ["printableLines", "printableJson", "send"],
};

test("at most 100 lines of unproved code stand between the bytes and the printed verdict", () => {
  const lines = Object.entries<string[]>(trusted).flatMap(([path, names]) => {
    const text = readFileSync(new URL(`../../src/${path}`, import.meta.url), "utf8");
    const parts = ts
      .createSourceFile(path, text, ts.ScriptTarget.Latest, true)
      .statements.filter(
        (part) =>
          names.length === 0 ||
          (ts.isFunctionDeclaration(part) && names.includes(part.name?.text ?? "")),
      );
    if (names.length > 0) expect(parts).toHaveLength(names.length);
    return parts.flatMap((part) => part.getText().split("\n"));
  });
  expect(lines.length).toBeLessThanOrEqual(100);
});
