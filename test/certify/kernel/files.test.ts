// The kernel is handed what a reader found in one pair of files, and the bytes of another.
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { isShortFile } from "../../../src/certify/kernel/spelling/tokens.js";
import { judgeFiles } from "../../../src/certify/kernel/files.js";
import { suggestionOf } from "../../../src/certify/untrusted/strict-support.js";
import { certificateFromDocument } from "../../../src/model/certificate-document.js";
import { defaultLimits } from "../../../src/model/limits.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { noMeter, over, vectorOf } from "../support.js";

const problemText = (data = `"target":[0.25,"-1/4"]`, left = `[1,[null,2]]`, rows = "2") =>
  `{"format":"matchpoint-problem","version":2,"left":${rows},"right":1,"edges":[[1,0],[1,0]],` +
  `${data},"margins":{"left":${left},"right":[[0,null]]}}`;
const certificateText = (claim) => `{"format":"matchpoint-certificate","version":2,${claim}}`;

/** Row 0 has no edge, so this is true of every problem where that row needs something. */
const hall = certificateText(`"claim":"infeasible","side":"left","vertices":[0]`);

function suggested([problem, certificate]) {
  const readings = {
    problem: problemFromDocument(JSON.parse(problem)),
    certificate: certificateFromDocument(JSON.parse(certificate)),
  };
  return suggestionOf(readings, defaultLimits);
}

function isVerified(texts, { instance, claim }) {
  const [first, second] = texts.map((text) => Uint8Array.from(Buffer.from(text, "latin1")));
  return judgeFiles(first, second, instance, claim, over(1), noMeter, noMeter).isVerified;
}

/** Each pair of files is true, and no two mean the same. */
function expectEachAlone(pairs) {
  for (const seen of pairs) {
    const suggestion = suggested(seen);
    expect(pairs.filter((texts) => isVerified(texts, suggestion))).toEqual([seen]);
  }
}

test("a problem's file is verified for its own values, and for no others", () => {
  const bounds = (key) =>
    [0.5, -1, [0.5, 1], [0.5, null], [null, 0.5], [0, 1]].map((b) => [key, b]);
  const data = [
    ...[2, 3, [1, 2], [2, 1], [2, 3]].map((weights) => ["weights", weights]),
    ...bounds("lower"),
    ...bounds("upper").filter(([, bound]) => bound !== -1),
    ["lower", null],
    ["upper", 0],
  ].map(([key, value]) => `"target":[1,1],"${key}":${JSON.stringify(value)}`);
  const targets = ["1,1", "1,-1", "1,10", "1,0.1", "1,0", '1,"1/3"', '1,"2/3"'];
  const margins = ["0", "1", "[0,1]", "[1,2]", "[1,null]", "[0,null]", "[null,0]", "[null,null]"];
  const problems = [
    ...[...data, ...targets.map((t) => `"target":[${t}]`), `"costs":[1,1]`].map((d) =>
      problemText(d),
    ),
    ...margins.map((margin) => problemText(undefined, `[1,${margin}]`)),
  ];
  expectEachAlone(problems.map((problem) => [problem, hall]));
});

const solved = (claim, more = "", x = `[0,1],[1,0]`) =>
  certificateText(`"claim":"${claim}","x":[${x}],"rho":{"left":[0,0],"right":[0]}${more}`);
const nearest = problemText(`"target":[1,0]`, `[0,1]`);
const priced = problemText(`"costs":[0,0]`, `[0,1]`);
const empty = problemText().replace("[[0,null]]", "[-1]");
const cut = (side, more) => certificateText(`"claim":"infeasible","side":"${side}",${more}`);

test("a certificate's file is verified for its own values, and for no others", () => {
  expectEachAlone([
    [nearest, solved("optimal")],
    [nearest, solved("optimal", "", "[0,1]")],
    [nearest, solved("optimal", `,"squaredDistance":0`)],
    [nearest, solved("bounded", `,"radius":0`)],
    [nearest, solved("bounded", `,"radius":1`)],
    [nearest, solved("bounded", `,"squaredDistance":0,"radius":1`)],
    [priced, solved("cheapest")],
    [priced, solved("cheapest", `,"cost":0`)],
    [priced, solved("cheapest", "", "[0,1]")],
    [priced, solved("cheapest", "", "[1,1]")],
    [empty, hall],
    [empty, cut("left", `"vertices":[0],"others":[]`)],
    [empty, cut("left", `"vertices":[0],"others":[0]`)],
    [empty, cut("left", `"vertices":[],"others":[0]`)],
  ]);
  const needy = problemText().replace("[[0,null]]", "[9]");
  expectEachAlone([hall, cut("right", `"vertices":[0]`)].map((text) => [needy, text]));
});

const NUMERAL = /^-?(0|[1-9]\d*)((\.\d+)?([eE][+-]?\d+)?|\/[1-9]\d*)$/;

function meaningOf(text) {
  const divided = (top, bottom = 1) => top / bottom;
  const revive = (_, value) =>
    typeof value === "string" && NUMERAL.test(value) ? divided(...value.split("/")) : value;
  try {
    return JSON.parse(text, revive);
  } catch {
    return undefined;
  }
}

test.each([
  [0, problemText(`"target":[25E-2,"-1/4"],"weights":"0.9e+1","upper":[1e0,null]`), hall],
  [1, nearest, solved("bounded", `,"squaredDistance":0,"radius":0.50`)],
  [1, empty, cut("left", `"vertices":[0],"others":[0]`)],
])(
  "with one byte changed, a file is verified just if it means the same (%#)",
  (which, ...texts) => {
    const [text, suggestion] = [texts[which], suggested(texts)];
    const wrong = [];
    for (let at = 0; at <= text.length; at++) {
      const [before, after] = [text.slice(0, at), text.slice(at)];
      const insertions = ["0", " ", "e"].map((byte) => byte + after);
      for (const changed of ["", after.slice(1), ...insertions].map((rest) => before + rest)) {
        const isSame = isDeepStrictEqual(meaningOf(changed), meaningOf(text));
        if (isVerified(texts.with(which, changed), suggestion) !== isSame) wrong.push(changed);
      }
    }
    expect(wrong).toEqual([]);
  },
);

test.each([
  [`["a","\\"\\\\"]`, true],
  [`[" ","\xff"]`, true],
  [`["a","\x1f"]`, false],
  [`["a","\\"]`, false],
  [`["a"]`, false],
  [`["a","b","c"]`, false],
])("the labels %j stand for two rows: %s", (labels, verdict) => {
  const texts = [problemText(undefined, undefined, labels), hall];
  expect(isVerified(texts, suggested([problemText(), hall]))).toBe(verdict);
});

test.each([
  ['"1/4"', true],
  ['"2/8"', true],
  ["2.5e-1", true],
  ["1/4", false],
  ['"1/04"', false],
  ["25e-000000000000002", true],
  ["25e-0000000000000002", false],
  [`0.25${"0".repeat(70)}`, true],
  [`"${"1".repeat(70)}/${"4".repeat(70)}"`, true],
  [`"${"1".repeat(20)}/${"4".repeat(20)}"`, true],
  [`"${"1".repeat(50)}/${"4".repeat(49)}5"`, false],
])("%s stands for a quarter: %s", (numeral, verdict) => {
  const texts = [problemText().replace("0.25", numeral), hall];
  expect(isVerified(texts, suggested([problemText(), hall]))).toBe(verdict);
});

test("one value for all edges may be spelt as a list, but a weight's divisor not at all", () => {
  const data = (value) => `"target":[1,1],"weights":${value},"lower":${value},"upper":${value}`;
  const { instance, claim } = suggested([problemText(data(2)), hall]);
  const texts = [problemText(data("[2,2]")), hall];
  expect(isVerified(texts, { instance, claim })).toBe(true);
  const weights = { ...instance.weights, denominator: vectorOf([2n], [0], [over(1)]) };
  expect(isVerified(texts, { instance: { ...instance, weights }, claim })).toBe(false);
});

test.each([15, 16, 30, 31, 45, 46, 61, 200])("a number of %d digits is read exactly", (digits) => {
  const numeral = "123456789".repeat(23).slice(0, digits);
  const texts = [problemText().replace("0.25", `"${numeral}"`), hall];
  expect(isVerified(texts, suggested(texts))).toBe(true);
});

test("values that are not safe to read are refused unread", () => {
  const texts = [nearest, solved("optimal")];
  const { instance, claim } = suggested(texts);
  const unitless = (vector) => ({ ...vector, units: [] });
  const target = unitless(instance.target);
  const x = { ...claim.x, values: unitless(claim.x.values) };
  expect(isVerified(texts, { instance: { ...instance, target }, claim })).toBe(false);
  expect(isVerified(texts, { instance, claim: { ...claim, x } })).toBe(false);
});

test("a file is short enough for exact positions if it has under 2³¹ bytes", () => {
  expect([2 ** 31 - 1, 2 ** 31].map((length) => isShortFile({ length }))).toEqual([true, false]);
});

test.each([
  [1, true],
  [2, true],
  [3, true],
  [4, false],
])("a file of version %d is verified: %s", (version, verdict) => {
  const texts = [problemText(), hall];
  expect(isVerified(texts.with(1, hall.replace("2", version)), suggested(texts))).toBe(verdict);
});
