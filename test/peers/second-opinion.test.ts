// examples/check_certificate.py was written from the format page alone. Where it and our checker
// differ, one of them is wrong, or the page is.
import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { deriveSeed, diceOf, range } from "../../src/fuzz/dice.js";
import { draftToDocument } from "../../src/fuzz/documents.js";
import { power, toRational, ZERO } from "../../src/fuzz/draft.js";
import { drawProblem } from "../../src/fuzz/generators/draw.js";
import { scopeOf, type ProblemOptions } from "../../src/fuzz/generators/options.js";
import { forgeries } from "../../src/fuzz/properties/forgeries.js";
import { builtInSubjects as subjects } from "../../src/fuzz/properties/index.js";
import { otherClaims, rewordings, tamperings } from "../../src/fuzz/properties/tampering.js";
import { checkedAnswer } from "../../src/fuzz/properties/trial.js";
import { check, InputError } from "../../src/index.js";
import { certificateToDocument } from "../../src/model/certificate-document.js";
import type { Certificate } from "../../src/model/certificate.js";
import { parseNumber } from "../../src/model/number-text.js";
import { listed } from "../../src/model/point.js";
import {
  numberText,
  problemFromDocument,
  problemToDocument,
} from "../../src/model/problem-document.js";
import { plus, times } from "../../src/model/rational.js";
import { folder, matchpoint } from "../cli/harness.js";

/** The texts of a problem and a certificate, and the tolerance. */
type Case = [problem: string, certificate: string, tolerance: string];

const inOneProcess = `
import json, sys
from check_certificate import verdict
print(json.dumps([verdict(*case) for case in json.load(sys.stdin)]))`;

function theirVerdicts(cases: Case[]): string[] {
  const options = { cwd: "examples", input: JSON.stringify(cases), maxBuffer: Infinity };
  // -S hides every package but the standard library.
  return JSON.parse(execFileSync("python3", ["-S", "-B", "-c", inOneProcess], options).toString());
}

/** What the other checker may say. It names one failed condition, and ours all of a stage. */
function ourVerdicts([problem, certificate, tolerance]: Case): string[] {
  try {
    const verdict = check(JSON.parse(problem), JSON.parse(certificate), { tolerance });
    if (verdict.valid) return [`VERIFIED ${verdict.claim}`];
    return verdict.violations.map(({ condition }) => `REJECTED ${condition}`);
  } catch (error) {
    if (error instanceof InputError) return ["MALFORMED"];
    throw error;
  }
}

/** The page lets our checker reject a drift from 98% of the radius, which may be 0. */
function withRoom([problem, certificate]: Case): Case {
  const file = JSON.parse(certificate);
  const radius = numberText(
    plus(times(parseNumber(file.radius, "radius"), { num: 50n, den: 49n }), {
      num: 1n,
      den: 10n ** 100n,
    }),
  );
  return [problem, JSON.stringify({ ...file, radius }), "5"];
}

/** Some tamperings exist only in memory: a file has no edge without a value, and no 1/0 or 1/-2. */
function isWritable(certificate: Certificate): boolean {
  if (certificate.claim === "infeasible") return true;
  const { edges, values } = listed(certificate.x);
  const { left, right } = certificate.rho;
  const numbers = [...values, ...left, ...right, ...Object.values(certificate)];
  return edges.length === values.length && numbers.every((value) => !(value?.den <= 0n));
}

function casesOf(index: number, options: ProblemOptions): Case[] {
  const dice = diceOf(deriveSeed(1, index));
  const scope = scopeOf({ ...options, rationals: true, harsh: index % 3 === 0, maxSide: 4 });
  const draft = drawProblem(dice, scope);
  const problem = problemFromDocument(draftToDocument(draft));
  const setting = { draft, problem, subjects, dice };
  const radius = options.entropy ? power(10n, -dice.pick([7, 12, 30])) : ZERO;
  const certificate = subjects.solveAuto(
    problem,
    options.entropy ? { tolerance: toRational(radius) } : {},
  );
  const answer = checkedAnswer(setting, "the solver", certificate);
  const trial = { ...setting, small: true, answer, radius, certificate };
  const others = [
    ...rewordings(trial),
    ...tamperings(trial),
    ...forgeries(trial),
    ...otherClaims(trial),
  ];
  // One spells out every list, and the other leaves out what it can.
  const text = JSON.stringify(dice.pick([draftToDocument(draft), problemToDocument(problem)]));
  return [certificate, ...others.map(([, other]) => other)]
    .filter(isWritable)
    .map((one) => [
      text,
      JSON.stringify(certificateToDocument(one)),
      dice.pick(["4", "4", "1e-6"]),
    ]);
}

test.each([
  { general: false, cheapest: false, claims: ["optimal", "bounded", "infeasible"] },
  { general: true, cheapest: false, claims: ["optimal", "bounded", "infeasible"] },
  { general: false, cheapest: true, claims: ["cheapest", "infeasible"] },
  { general: true, cheapest: true, claims: ["cheapest", "infeasible"] },
  { general: false, cheapest: false, entropy: true, claims: ["within", "infeasible"] },
  { general: true, cheapest: true, entropy: true, claims: ["within", "infeasible"] },
])(
  "both checkers give each of the fuzzer's certificates one verdict (general $general, cheapest $cheapest, entropy $entropy)",
  ({ claims, ...options }) => {
    const cases = range(100).flatMap((index) => casesOf(index, options));
    const theirs = theirVerdicts(cases).map((verdict) => verdict.split(":")[0]);
    const seen = new Set<string>();
    cases.forEach((one, at) => {
      const ours = ourVerdicts(one);
      const isTight = theirs[at] === "VERIFIED within" && ours[0] === "REJECTED drift";
      if (isTight) expect(ourVerdicts(withRoom(one)), one.join("\n")).toEqual([theirs[at]]);
      else expect(ours, one.join("\n")).toContain(theirs[at]);
      seen.add(`${theirs[at].split(" ")[0]} ${JSON.parse(one[1]).claim}`);
    });
    const wanted = claims.flatMap((claim) => [`VERIFIED ${claim}`, `REJECTED ${claim}`]);
    expect([...seen]).toEqual(expect.arrayContaining(wanted));
  },
);

const problem = `{"format": "matchpoint-problem", "version": 1, "left": 1, "right": 1,
  "edges": [[0, 0]], "margins": {"left": [0.1], "right": ["1/10"]}}`;
const point = `"x": [[0, 0.1]], "rho": {"left": ["0.1"], "right": [0]}`;
const optimal = `"claim": "optimal", ${point}`;
const cut = `"claim": "infeasible", "side": "left", "vertices": [0]`;
const withX = (x: string) => optimal.replace("[0, 0.1]", x);

test("both checkers read a file's text alike", async () => {
  const bodies = [
    [optimal, `${optimal}, "version": 2.0`, `${optimal}, "squaredDistance": 1e-2`],
    ["[0.0, 1e-1]", `[-0, "+2/20"]`, `[0e5, ".1"]`, `[0, "1.E-1"]`, `[0, "01/010"]`].map(withX),
    [`"claim": "bounded", "radius": 0.000001, ${point}`],
    [`"claim": "bounded", "radius": 0.00000100000000000000000001, ${point}`],
    ["[0, 0.10000000000000000001]", "[-1, 0.1]", "[1e30, 0.1]", ""].map(withX),
    [
      `"claim": "within", "radius": 0, ${point}`,
      `"claim": "within", "radius": 0, "version": 2, ${point}`,
    ],
    [cut, `${cut}, "others": []`, `${cut}, "others": [], "version": 1`, `${cut}, "others": null`],
    [`"claim": "cheapest", ${point}`, `"claim": "cheapest", "version": 1, ${point}`],
    [`["0", 0.1]`, "[0.5, 0.1]", "[0.00000000000000000001, 0.1]", "[1e-400, 0.1]"].map(withX),
    ["[0]", "[0, 0.1, 0]", "[0, null]", "[0, true]", "[false, 0.1]", "[0, NaN]"].map(withX),
    ["1/0", "-1/-10", " 0.1", "0.1\\n", "1_0/100", "٠.١", "0x1", ""].map((x) =>
      withX(`[0, "${x}"]`),
    ),
    [
      `"version": 3`,
      `"version": 4`,
      `"version": 0`,
      `"version": "1"`,
      `"format": "matchpoint-problem"`,
      `"note": 1`,
      `"radius": 0`,
      `"claim": "optimal"`,
      `"squaredDistance": null`,
    ].map((key) => `${optimal}, ${key}`),
    [point, `"claim": "bounded", ${point}`, optimal.replace("[0]}", `[0], "top": []}`)],
  ].flat();
  const cases = bodies.map((body): Case => [problem, `{${body}}`, "1e-6"]);
  const theirs = theirVerdicts(cases).map((verdict) => verdict.split(/[ :]/)[0]);
  const words = ["VERIFIED", "REJECTED", "MALFORMED"];
  for (const [at, [, certificate]] of cases.entries()) {
    const file = folder({ "p.json": problem, "c.json": certificate });
    const { code } = await matchpoint(["check", file("p.json"), file("c.json")]);
    expect.soft(words[code], certificate).toBe(theirs[at]);
  }
  expect(new Set(theirs)).toEqual(new Set(words));
});

test("both checkers take the same least weight where there is no edge", () => {
  const margins = { left: [[-1, 1]], right: [0] };
  const certificate = { claim: "bounded", x: [], rho: { left: [0.5], right: [0] }, radius: 0.5 };
  const cases = [4, 2, [], undefined].map((weights): Case => {
    const edgeless = { format: "matchpoint-problem", version: 2, left: 1, right: 1, edges: [] };
    return [JSON.stringify({ ...edgeless, weights, margins }), JSON.stringify(certificate), "1"];
  });
  const verdicts = ["VERIFIED bounded", "REJECTED gap", "REJECTED gap", "REJECTED gap"];
  expect(theirVerdicts(cases)).toEqual(verdicts);
  expect(cases.flatMap(ourVerdicts)).toEqual(verdicts);
});

test("as a command, it takes a problem from `convert`, and its exit code is the verdict", async () => {
  const at = folder({ "wrong.json": `{${cut}}`, "broken.json": "{" });
  const table = ["examples/deliveries.csv", "--totals", "--cost", "3"];
  await matchpoint(["convert", ...table, "-o", at("p.json")]);
  await matchpoint(["solve", ...table, "-o", at("right.json")]);
  const statusOf = (name: string) =>
    spawnSync("python3", ["examples/check_certificate.py", at("p.json"), at(name)]).status;
  expect(["right.json", "wrong.json", "broken.json", "absent.json"].map(statusOf)).toEqual([
    0, 1, 2, 2,
  ]);
});
