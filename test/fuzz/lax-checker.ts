// The checker's conditions, stated plainly, with a switch that forgets one of them.
import { checkCertificate } from "../../src/certify/check.js";
import {
  draftOfProblem,
  sideCounts,
  SIDES,
  toFraction,
  vertexSums,
  ZERO,
} from "../../src/fuzz/draft.js";
import { densePoint, squaredDistance } from "../../src/fuzz/properties/trial.js";

const total = (values) => values.reduce((a, b) => a.add(b), ZERO);
const increasing = (list, end) =>
  list.every((k, i) => Number.isInteger(k) && k > (list[i - 1] ?? -1) && k < end);

function hallHolds({ edges, margins }, { side, vertices }, forgotten) {
  if (!increasing(vertices, margins[side].length)) return false;
  const other = side === "left" ? "right" : "left";
  const neighbours = new Set(edges.filter((e) => vertices.includes(e[side])).map((e) => e[other]));
  const need = total(vertices.map((v) => margins[side][v]));
  const room = total([...neighbours].map((v) => margins[other][v]));
  return forgotten === "that Hall's inequality is strict" ? need.gte(room) : need.gt(room);
}

function pointHolds(draft, certificate, tolerance, forgotten) {
  const { x: sparse, rho, radius = { num: 0n, den: 1n }, squaredDistance: stated } = certificate;
  const numbers = [...sparse.values, ...rho.left, ...rho.right, radius, stated ?? radius];
  const wellFormed =
    increasing(sparse.edges, draft.edges.length) &&
    sparse.edges.length === sparse.values.length &&
    SIDES.every((side) => rho[side].length === draft.margins[side].length) &&
    numbers.every(({ den }) => den > 0n);
  if (!wellFormed) return false;

  const x = densePoint(draft, sparse);
  const sums = vertexSums(sideCounts(draft), draft.edges, x);
  const meets = (side) => sums[side].every((sum, v) => sum.equals(draft.margins[side][v]));
  const [left, right] = SIDES.map((side) => rho[side].map(toFraction));
  const terms = draft.edges.map((edge, e) => {
    if (forgotten === "the inequality of (3)" && x[e].equals(0)) return ZERO;
    if (forgotten === "the last edge" && e === x.length - 1) return ZERO;
    const s = edge.target.add(left[edge.left]).add(right[edge.right]);
    return s.lt(0) ? x[e].mul(x[e].sub(s).sub(s)) : x[e].sub(s).mul(x[e].sub(s));
  });
  const r = toFraction(radius);
  const target = draft.edges.map((edge) => edge.target);
  const conditions = {
    "x ≥ 0": () => x.every((value) => value.gte(0)),
    "the row sums": () => meets("left"),
    "the column sums": () => meets("right"),
    "the sign of the radius": () => r.gte(0),
    "the tolerance": () => r.lte(toFraction(tolerance ?? { num: 0n, den: 1n })),
    "the gap": () => total(terms).lte(forgotten === "to square the radius" ? r : r.mul(r)),
    "the squared distance": () => !stated || squaredDistance(x, target).equals(toFraction(stated)),
  };
  return Object.entries(conditions).every(([name, holds]) => name === forgotten || holds());
}

export function checkerThatForgets(forgotten) {
  return (problem, certificate, options = {}) => {
    // An inconsistent problem or tolerance has no Fractions to work with.
    const real = checkCertificate(problem, certificate, options);
    const { tolerance } = options;
    if (real.violations?.[0].condition === "problem" || tolerance?.den <= 0n) return real;
    const draft = draftOfProblem(problem);
    const valid =
      certificate.claim === "infeasible"
        ? hallHolds(draft, certificate, forgotten)
        : pointHolds(draft, certificate, tolerance, forgotten);
    return valid ? { valid, claim: certificate.claim } : { valid, violations: [{ message: "no" }] };
  };
}
