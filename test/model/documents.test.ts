import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect, it } from "vitest";
import { generateSchemas, schemaFolder } from "../../scripts/schemas.js";
import { certificateFromDocument } from "../../src/model/certificate-document.js";
import { InputError } from "../../src/model/errors.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { solutionFromDocument } from "../../src/model/solution-document.js";

const stored = (name) => readFileSync(new URL(name, schemaFolder), "utf8");

it("has schemas that are up to date; `npm run schemas` renews them", () => {
  const fresh = generateSchemas();
  expect(Object.keys(fresh)).toEqual(["problem.json", "certificate.json", "solution.json"]);
  for (const [name, text] of Object.entries(fresh)) expect(stored(name)).toBe(text);
});

const strays = [
  ...[undefined, null, true, false, 0, 1, 2, -1, 0.5, {}, [], [0], [[0]], [0, 0], [0, 0, 0], ["a"]],
  ...["", "a", "1", "-0.0", "-0/3", "-1", "+.5e-3", "1/3", "1/0", "1/-3", "1.", ".", "1e", "1\n"],
  ...["NaN", "-inf", "left", "optimal", "bounded", "infeasible", "matchpoint-problem"],
];
const keys = [
  "extra",
  "matrix",
  "edges",
  "target",
  "left",
  "radius",
  "x",
  "side",
  "infeasible",
  "version",
];

/** Every document that differs from this one in one value or one key. */
function* neighbours(node) {
  yield* strays;
  if (typeof node !== "object" || node === null) return;
  for (const key of Array.isArray(node) ? node.keys() : new Set([...Object.keys(node), ...keys])) {
    for (const value of neighbours(node[key])) {
      yield Array.isArray(node) ? node.with(key, value) : { ...node, [key]: value };
    }
  }
}

/** Lengths and ranges that tie one part of a document to another, which no schema can state. */
const beyondSchemas =
  /give one for each|the first has|but the (matrix has|problem is)|needs "version": 2|wrong way round|above the upper bound|no lower bound|a cost beside a seed|these rows are|one of the \d+ \w+, counting from 0, found \d+$/;

const pair = { left: ["1/2"], right: [0.5] };
const oneCell = problemFromDocument([[0]]);

it.each([
  [
    "problem",
    problemFromDocument,
    [
      {
        format: "matchpoint-problem",
        version: 1,
        left: 1,
        right: ["p"],
        edges: [[0, 0]],
        target: [1],
        margins: pair,
      },
      { matrix: [[1, null]], left: 1 },
      [["1"]],
      { matrix: [[1]], weights: [2], lower: -1, upper: [null], margins: { left: [[0, null]] } },
      { costs: [[1, null]] },
      { left: 1, right: 1, edges: [[0, 0]], costs: [1] },
      { version: 3, distance: "entropy", matrix: [[1]], costs: [[1]] },
      { distance: "entropy", left: 1, right: 1, edges: [[0, 0]], target: [1], costs: 1 },
      { distance: "entropy", costs: [[1, null]] },
    ],
  ],
  [
    "certificate",
    certificateFromDocument,
    [
      {
        format: "matchpoint-certificate",
        claim: "optimal",
        x: [[0, "1"]],
        rho: pair,
        squaredDistance: 1,
      },
      { claim: "bounded", x: [], rho: pair, radius: "1e-9" },
      { version: 3, claim: "within", x: [], rho: pair, radius: "1e-9" },
      { claim: "cheapest", x: [], rho: pair, cost: 1 },
      { claim: "infeasible", side: "left", vertices: [0], others: [0] },
    ],
  ],
  [
    "solution",
    (document) => solutionFromDocument(document, oneCell),
    [[[1]], { x: ["1"] }, { infeasible: true }],
  ],
])("reads a %s exactly when its schema calls it well-formed", (name, read, samples) => {
  const validate = new Ajv({ strict: false }).compile(JSON.parse(stored(`${name}.json`)));
  const seen = new Set();
  for (const changed of samples.flatMap((sample) => [sample, ...neighbours(sample)])) {
    const document = JSON.parse(JSON.stringify(changed) ?? "null");
    let accepted = true;
    try {
      read(document);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (beyondSchemas.test(error.message)) continue;
      accepted = false;
    }
    expect(validate(document), JSON.stringify(document)).toBe(accepted);
    seen.add(accepted);
  }
  expect(seen.size).toBe(2);
});
