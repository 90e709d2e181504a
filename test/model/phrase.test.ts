import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { InputError, placed } from "../../src/model/errors.js";
import {
  cure,
  flag,
  ifOffered,
  isWarning,
  onCommandLine,
  say,
  worded,
} from "../../src/model/phrase.js";

test("an error holds its place and its cures as values, and any shell can word it", () => {
  const error = new InputError(
    say`pass ${cure({ header: false, decimal: "," })}, not ${flag("long")}`,
  );
  const place = { role: "rowSums", name: "a.csv" };
  placed(error, place);
  expect(error).toMatchObject({ place: [place], cures: [{ header: false, decimal: "," }] });
  expect(error.message).toBe("--row-sums a.csv: pass --no-header --decimal ,, not --long");
  expect(error.wordedBy(({ settings }) => Object.keys(settings).join("+")).message).toBe(
    "rowSums a.csv: pass header+decimal, not long",
  );
});

test("a clause is left out for a shell that lacks a flag in it", () => {
  const phrase = say`too long${ifOffered(say`; try ${flag("json")}`)}`;
  const without = Object.assign((mention) => onCommandLine(mention), { offers: () => false });
  expect([worded(phrase), worded(phrase, without)]).toEqual(["too long; try --json", "too long"]);
});

test("the user's own text is never taken for a flag", () => {
  const shell = Object.assign(() => "a flag", { offers: () => true });
  expect(worded(say`there is no row ${'"--long"'}`, shell)).toBe('there is no row "--long"');
});

test("a warning stays one inside a longer sentence", () => {
  expect([say`a: ${{ warning: "b" }}`, say`a: ${"b"}`].map(isWarning)).toEqual([true, false]);
});

test("no text outside the command spells a flag", () => {
  const src = new URL("../../src/", import.meta.url);
  const spelt: string[] = [];
  // In CSS, such a word is a custom property: it is set with a colon, or read with var().
  const spelling = /(?<![\w-]|var\()--[a-z][a-z-]*(?![\w:-])/;
  const paths = readdirSync(src, { recursive: true }).filter((path) =>
    /^(?!cli).*\.ts$/.test(path),
  );
  for (const path of paths) {
    const visit = (node) => {
      const isText = ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node);
      if (isText && spelling.test(node.text)) spelt.push(`${path}: ${node.text}`);
      ts.forEachChild(node, visit);
    };
    visit(
      ts.createSourceFile(path, readFileSync(new URL(path, src), "utf8"), ts.ScriptTarget.Latest),
    );
  }
  expect(paths.length).toBeGreaterThan(100);
  expect(spelt).toEqual([]);
});
