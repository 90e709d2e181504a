import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { kernelFolder } from "../../proofs/tools/coq.js";
import {
  compilerOptions,
  Refusal,
  translateFiles,
  translateFolder,
} from "../../proofs/trusted/translator/index.js";
import { harmlessEdit, unsoundEdits } from "../../proofs/tools/unsound-edits.js";

/** The fault is always on line 2. */
const inBody = (line) =>
  `export function f(a: bigint, n: number, xs: bigint[]): bigint {\n${line}\nreturn a; }`;
const atTop = (line) => `export const ONE = 1n;\n${line}`;

const switching = (cases) =>
  `type W = "a" | "b"; export function f(w: W, n: bigint): bigint {\nswitch (w) { ${cases} } }`;

const outside = [
  [
    "a case that falls through",
    switching(`case "a": case "b": return n;`),
    "one word and one return",
  ],
  [
    "a default case",
    switching(`case "a": return n; default: return n;`),
    "one word and one return",
  ],
  ["a switch on a number", inBody("switch (n) { case 1: return a; }"), "`switch"],
  [
    "comparing words",
    atTop(`type W = "a" | "b"; export function f(w: W): boolean { return w === "a"; }`),
    "two bigints",
  ],
  ["a float", inBody("n = 0.5;"), "`0.5`"],
  ["an unsafe integer", inBody("n = 9007199254740993;"), "`9007199254740993`"],
  ["a shift", inBody("a = a >> 1n;"), "this use of >>"],
  ["a variable exponent", inBody("a = 2n ** a;"), "this use of **"],
  ["loose equality", inBody("if (a == 1n) return a;"), "this use of =="],
  ["a number against a bigint", inBody("if (a < n) return a;"), "two bigints or two numbers"],
  ["comparing arrays", inBody("if (xs === xs) return a;"), "two bigints or two numbers"],
  ["a truthy condition", inBody("if (a) return a;"), "not a boolean"],
  ["a cast", inBody("a = n as unknown as bigint;"), "`n as unknown as bigint`"],
  ["the type any", inBody("const b: any = a;"), "`any`"],
  ["an array of any", inBody("const ys = new Array(n).fill(a);"), "without a type"],
  ["a while loop", inBody("while (a > 0n) a -= 1n;"), "`while"],
  ["break", inBody("for (let i = 0; i < n; i++) break;"), "`break;`"],
  ["a loop that runs to ≤", inBody("for (let i = 0; i <= n; i++) a += 1n;"), "a loop other than"],
  ["a loop that moves its counter", inBody("for (let i = 0; i < n; i++) i += 1;"), "its counter"],
  ["a loop that moves its bound", inBody("for (let i = 0; i < n; i++) n -= 1;"), "its bound"],
  [
    "a nested loop",
    inBody("for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) a += 1n;"),
    "inside a loop",
  ],
  ["an assignment in an expression", inBody("const b = (a = 1n);"), "this use of ="],
  ["an increment", inBody("a++;"), "`a++`"],
  ["var", inBody("var b = a;"), "`var b = a`"],
  ["a hidden name", inBody("if (n > 0) { const a = 1n; }"), "hiding the name a"],
  ["a hidden name, in an escape", inBody("if (n > 0) { const \\u0061 = 1n; }"), "the escape in"],
  ["a built-in, in an escape", atTop("const Numbe\\u0072 = 1n;"), "the escape in"],
  ["a field, in an escape", inBody("n = xs.lengt\\u{68};"), "the escape in"],
  ["a new array whose stores wrap", inBody("const ys = new Uint8Array(n);"), "`new Uint8Array"],
  ["a store to an argument", inBody("xs[0] = a;"), "did not make"],
  ["a push to an argument", inBody("xs.push(a);"), "did not make"],
  [
    "a second name for a changing array",
    inBody("const ys: bigint[] = []; xs = ys;"),
    "passing on the array ys",
  ],
  ["a store to a length", inBody("xs.length = 0;"), "`xs.length`"],
  ["a library call", inBody("n = Math.abs(n);"), "`Math.abs(n)`"],
  ["a library constant", inBody("n = NaN;"), "`NaN`"],
  ["a closure", inBody("const g = () => a;"), "`() => a`"],
  ["an object without an interface", inBody("const p = { a };"), "not an interface"],
  ["throw", inBody("throw a;"), "`throw a;`"],
  ["a type error", inBody("a = n;"), "not assignable"],
  ["a compiler directive", inBody(`// @${"ts-ignore"}\na = n;`), "a directive"],
  ["recursion", atTop("function f(a: bigint): bigint { return f(a); }"), "recursion"],
  [
    "a default argument",
    atTop("function f(a: bigint = 1n): bigint { return a; }"),
    "`a: bigint = 1n`",
  ],
  [
    "a function hoisted from behind a return",
    atTop(
      "function f(a: bigint): bigint { return g() + a; function g(): bigint { a = 1n; return a; } }",
    ),
    "no path reaches",
  ],
  [
    "a var hoisted from behind two returns",
    atTop("function f(a: bigint): bigint { if (a > 0n) return a; else return a; var b = a; }"),
    "no path reaches",
  ],
  ["global state", atTop("let count = 0n;"), "not a plain constant"],
  [
    "a store to a global array",
    atTop("const g: bigint[] = []; function f(): bigint { g.push(1n); return 1n; }"),
    "did not make",
  ],
  ["an optional field", atTop("interface P { readonly a?: bigint }"), "`readonly a?: bigint`"],
  ["a class", atTop("class C {}"), "`class C {}`"],
  ["a statement at the top", atTop("BigInt(1);"), "`BigInt(1);`"],
  ["a new meaning for a built-in", atTop("const Number = 1n;"), "hiding the name Number"],
  ["a foreign import", atTop('import { f } from "./case0.js";'), "another folder"],
  ["a renaming import", atTop('import { f as g } from "./case0.js";'), "`import { f as g }"],
];

const folder = mkdtempSync(join(tmpdir(), "translator-"));
afterAll(() => rmSync(folder, { recursive: true }));
const paths = outside.map((_, at) => join(folder, `case${at}.ts`));
outside.forEach(([, source], at) => writeFileSync(paths[at], source));
const program = ts.createProgram(paths, compilerOptions);

test.each(outside.map(([name, , why], at) => [name, why, at]))(
  "%s is refused with its file and line",
  (_, why, at) => {
    const translate = () => translateFiles(program, [program.getSourceFile(paths[at])]);
    expect(translate).toThrow(Refusal);
    expect(translate).toThrow(`case${at}.ts:2: `);
    expect(translate).toThrow(why);
  },
);

test("the kernel is inside the subset", () => {
  const translation = translateFolder(kernelFolder);
  for (const name of ["accepts", "judge"]) expect(translation).toContain(`Definition ${name}' `);
});

test.each([harmlessEdit, ...unsoundEdits])("the edit $name has one place in the kernel", (edit) => {
  expect(readFileSync(join(kernelFolder, edit.file), "utf8").split(edit.from)).toHaveLength(2);
});
