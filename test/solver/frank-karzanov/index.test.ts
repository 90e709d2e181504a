import fc from "fast-check";
import { expect, test } from "vitest";
import { checkCertificate } from "../../../src/certify/check.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { solveFrankKarzanov } from "../../../src/solver/frank-karzanov/index.js";
import { densePoint, feasibleProblems, fraction, run, seededMatrix } from "./problems.js";

const missingCorner = problemFromDocument([
  [null, 0, 0],
  [0, 0, 0],
  [0, 0, 0],
]);
const texts = (problem, certificate) => densePoint(problem, certificate).map((v) => v.toFraction());

function expectProved(problem, certificate = solveFrankKarzanov(problem)) {
  expect(checkCertificate(problem, certificate)).toMatchObject({ valid: true, claim: "optimal" });
}

test("solves (2) on a 3×3 graph without one corner", () => {
  const certificate = solveFrankKarzanov(missingCorner);
  expect(texts(missingCorner, certificate).join(" ")).toBe("1/2 1/2 1/2 1/4 1/4 1/2 1/4 1/4");
  expect(certificate.squaredDistance).toEqual({ num: 5n, den: 4n });
});

test("Remark 3: any target and margins give a certificate that the checker accepts", () => {
  fc.assert(
    fc.property(feasibleProblems, (p) => expectProved(p)),
    { seed: 2, numRuns: 100 },
  );
});

test("running to the paper's bound gives the same certificate, by the same steps and more", () => {
  let longer = 0;
  for (const problem of fc.sample(feasibleProblems, { seed: 3, numRuns: 60 })) {
    const [early, full] = [run(problem), run(problem, { toPaperBound: true })];
    expect(full.certificate).toEqual(early.certificate);
    const lambdas = ({ steps }) => steps.map(({ lambda }) => lambda);
    expect(lambdas(full).slice(0, early.steps.length)).toEqual(lambdas(early));
    if (full.steps.length > early.steps.length) longer++;
  }
  expect(longer).toBeGreaterThan(10);
});

test("the paper's run stops at the first λ with λ·m < 1/(2B²), short of x* itself", () => {
  const problem = seededMatrix(3, () => 0);
  const { steps, certificate } = run(problem, { toPaperBound: true });
  const ratios = steps.map(({ lambda }) => fraction(lambda).mul(9 * 2 * (3 ** 6) ** 2));
  expect(ratios.every((ratio) => ratio.gte(1))).toBe(true);
  expect(ratios.at(-1).lt(8)).toBe(true);
  expect(texts(problem, certificate)).toEqual(Array(9).fill("1/3"));
});

test("onStep sees the steps that the generator yields", () => {
  const seen = [];
  solveFrankKarzanov(missingCorner, { onStep: (step) => seen.push(step) });
  expect(seen).toEqual(run(missingCorner).steps);
  expect(seen.map(({ iteration }) => iteration).slice(0, 2)).toEqual([1, 2]);
});

test.each([
  ["no vertices", { left: 0, right: 0, edges: [] }],
  ["one edge", [[7]]],
  ["only zero margins", { matrix: [[1, 2]], margins: { left: [0], right: [0, 0] } }],
  ["no edges", { left: 1, right: 1, edges: [], margins: { left: [0], right: [0] } }],
  [
    "parallel edges",
    {
      left: 1,
      right: 1,
      edges: [
        [0, 0],
        [0, 0],
        [0, 0],
      ],
      target: [0, 0.1, 0.2],
    },
  ],
  [
    "an edge in no perfect matching",
    [
      [0, 9],
      [null, 0],
    ],
  ],
  [
    "a target in the polytope",
    [
      [0.3, 0.7],
      [0.7, 0.3],
    ],
  ],
])("solves a problem with %s", (_, document) => expectProved(problemFromDocument(document)));

test.each([
  ["14+14 vertices, half dense", 14, (k, u, v) => (u === v || k % 2 ? `${k}e-7` : null)],
  ["a target of 1e-300", 4, (k) => `${k}e-300`],
  ["a target of 1e400", 4, (k) => `${k % 3}e400`],
  ["long denominators that all differ", 3, (k) => `${10n ** 28n}/${10n ** 29n + BigInt(k)}`],
])("solves %s", (_, size, entry) => expectProved(seededMatrix(size, entry)));

test("scaling the target and the margins together costs no more iterations", () => {
  const scaled = (scale) => {
    const matrix = [
      [1, 0, 2],
      [0, 3, 1],
      [1, 1, 0],
    ].map((row) => row.map((v) => `${v}${scale}`));
    const margins = Array(3).fill(`10${scale}`);
    return run(problemFromDocument({ matrix, margins: { left: margins, right: margins } })).steps;
  };
  expect(scaled("e-300").length).toBe(scaled("e0").length);
  expect(scaled("e400").length).toBe(scaled("e0").length);
});

test("an empty polytope gives a Hall set and no steps", () => {
  expect(
    run(
      problemFromDocument([
        [0, null],
        [0, null],
      ]),
    ),
  ).toEqual({
    steps: [],
    certificate: { claim: "infeasible", side: "left", vertices: [0, 1] },
  });
});
