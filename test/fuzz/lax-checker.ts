// The checker's conditions, stated plainly, with a switch that forgets one of them.
import { checkCertificate } from "../../src/certify/check.js";
import { draftOfProblem, ONE, otherSide, SIDES, smallest, sumOf } from "../../src/fuzz/draft.js";
import { sumsAt, toFraction, ZERO } from "../../src/fuzz/draft.js";
import { clamped, contains, isAt, soleValue } from "../../src/fuzz/interval.js";
import { densePoint, objectiveAt } from "../../src/fuzz/properties/oracle.js";
import { listed } from "../../src/model/point.js";

const increasing = (list, end) =>
  list.every((k, i) => Number.isInteger(k) && k > (list[i - 1] ?? -1) && k < end);

function cutHolds({ edges, margins }, { side, vertices, others: given }, forgotten) {
  const other = otherSide(side);
  if (!increasing(vertices, margins[side].length)) return false;
  if (given && !increasing(given, margins[other].length)) return false;
  const starts = (edge) => vertices.includes(edge[side]);
  const others = given ?? [...new Set(edges.filter(starts).map((edge) => edge[other]))];
  const ends = (edge) => others.includes(edge[other]);
  const need = [
    ...vertices.map((v) => margins[side][v].least),
    ...edges.filter((e) => ends(e) && !starts(e)).map((e) => e.bounds.least),
  ];
  const leaving = forgotten === "the edges that leave a cut" ? [] : edges.filter(starts);
  const room = [
    ...others.map((v) => margins[other][v].most),
    ...leaving.filter((e) => !ends(e)).map((e) => e.bounds.most),
  ];
  if (forgotten !== "that a cut's terms are finite" && [...need, ...room].includes(null))
    return false;
  const excess = sumOf(need.filter(Boolean)).sub(sumOf(room.filter(Boolean)));
  return forgotten === "that a cut's inequality is strict" ? excess.gte(0) : excess.gt(0);
}

/** The gap's terms, of which null is infinite. They are all 0 at an optimum of either objective. */
function gapTerms(draft, x, sums, rho, forgotten) {
  const towards = (interval, push, value) => {
    const end = push.equals(0) ? value : push.gt(0) ? interval.least : interval.most;
    return end && push.mul(value.sub(end));
  };
  const onEdges = draft.edges.map(({ left, right, target, weight, bounds }, e) => {
    if (forgotten === "the inequality of (3)" && x[e].equals(0)) return ZERO;
    if (forgotten === "the inequality at an upper bound" && isAt(bounds, "most", x[e])) return ZERO;
    if (forgotten === "the last edge" && e === x.length - 1) return ZERO;
    const pi = rho.left[left].add(rho.right[right]);
    if (draft.objective === "cheapest") return towards(bounds, target.sub(pi), x[e]);
    const w = forgotten === "the weights" ? ONE : weight;
    const s = target.add(pi.div(w));
    return w.mul(x[e].sub(s).pow(2).sub(clamped(bounds, s).sub(s).pow(2)));
  });
  const atVertices = SIDES.flatMap((side) =>
    draft.margins[side].map((margin, v) =>
      soleValue(margin) ? ZERO : towards(margin, rho[side][v].mul(2), sums[side][v]),
    ),
  );
  return forgotten === "how vertices lean" ? onEdges : [...onEdges, ...atVertices];
}

function pointHolds(draft, certificate, tolerance, forgotten) {
  const { claim, rho, radius = { num: 0n, den: 1n } } = certificate;
  const [sparse, stated] = [listed(certificate.x), certificate.squaredDistance ?? certificate.cost];
  const numbers = [...sparse.values, ...rho.left, ...rho.right, radius, stated ?? radius];
  const wellFormed =
    increasing(sparse.edges, draft.edges.length) &&
    sparse.edges.length === sparse.values.length &&
    SIDES.every((side) => rho[side].length === draft.margins[side].length) &&
    numbers.every(({ den }) => den > 0n);
  if (!wellFormed) return false;

  const x = densePoint(draft, sparse);
  const sums = sumsAt(draft, x);
  const meets = (side) => sums[side].every((sum, v) => contains(draft.margins[side][v], sum));
  const potential = { left: rho.left.map(toFraction), right: rho.right.map(toFraction) };
  const terms = gapTerms(draft, x, sums, potential, forgotten);
  const r = toFraction(radius);
  const weights = draft.edges.map((edge) => edge.weight);
  const least = forgotten === "the least weight" || !weights.length ? ONE : smallest(weights);
  const allowed = least.mul(forgotten === "to square the radius" ? r : r.mul(r));
  const conditions = {
    "the objective": () =>
      claim !== "within" && (claim === "cheapest") === (draft.objective === "cheapest"),
    "the lower bounds": () => draft.edges.every(({ bounds }, e) => !bounds.least?.gt(x[e])),
    "the upper bounds": () => draft.edges.every(({ bounds }, e) => !bounds.most?.lt(x[e])),
    "the row sums": () => meets("left"),
    "the column sums": () => meets("right"),
    "the sign of the radius": () => r.gte(0),
    "the tolerance": () => r.lte(toFraction(tolerance ?? { num: 0n, den: 1n })),
    "the gap": () => !terms.includes(null) && sumOf(terms).lte(allowed),
    "the stated objective": () => !stated || objectiveAt(draft, x).equals(toFraction(stated)),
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
        ? cutHolds(draft, certificate, forgotten)
        : pointHolds(draft, certificate, tolerance, forgotten);
    return valid ? { valid, claim: certificate.claim } : { valid, violations: [{ message: "no" }] };
  };
}
