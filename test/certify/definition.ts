// The conditions of docs/certificate-format.md and the rules of an audit, worked out on fraction.js,
// and small problems with every feature on which each condition is often just met or just missed.
import Fraction from "fraction.js";
import { range } from "../../src/fuzz/dice.js";
import { boundOf, rangeOf, weightOf } from "../../src/model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../../src/model/problem.js";
import { drawProblem, entryAt, exact, onGrid, rational, total, valueAt } from "./support.js";

const SIDES = ["left", "right"];
const ends = { left: leftEnd, right: rightEnd };
const zero = new Fraction(0);
const orNull = (value) => value && exact(value);
const edgesOf = (problem) => range(edgeCount(problem));
export const smallest = (values) => values.reduce((a, b) => (a.lte(b) ? a : b));

export const boundsOf = (problem, e) =>
  [problem.lower, problem.upper].map((bounds) => orNull(boundOf(bounds, e)));
const marginOf = (problem, side, v) => {
  const { least, most } = rangeOf(problem.margins[side][v]);
  return [orNull(least), orNull(most)];
};
const clamp = (value, [least, most]) => (least?.gt(value) ? least : most?.lt(value) ? most : value);
const miss = (value, limits) => clamp(value, limits).sub(value).abs();

export const sumAt = (problem, x, side, v) =>
  total(x.filter((_, e) => ends[side](problem, e) === v));
const vertices = (problem) =>
  SIDES.flatMap((side) => range(problem.margins[side].length).map((v) => [side, v]));
export const denseOf = (problem, x) => edgesOf(problem).map((e) => valueAt(x, e));

export const potentialAt = (problem, rho, e) =>
  total(SIDES.map((side) => exact(rho[side][ends[side](problem, e)])));
export const shiftedAt = (problem, rho, e) =>
  entryAt(problem.target, e).add(potentialAt(problem, rho, e).div(exact(weightOf(problem, e))));

/** How far the entries x are from meeting each bound and margin. */
const misses = (problem, x) => [
  ...x.map((value, e) => miss(value, boundsOf(problem, e))),
  ...vertices(problem).map((at) => miss(sumAt(problem, x, ...at), marginOf(problem, ...at))),
];

export function objectiveOf(problem, x) {
  const term = (value, e) =>
    problem.objective === "cheapest"
      ? value.mul(entryAt(problem.target, e))
      : value
          .sub(entryAt(problem.target, e))
          .pow(2)
          .mul(exact(weightOf(problem, e)));
  return total(x.map(term));
}

export function edgeGap(problem, rho, value, e) {
  const s = shiftedAt(problem, rho, e);
  const squares = value
    .sub(s)
    .pow(2)
    .sub(miss(s, boundsOf(problem, e)).pow(2));
  return squares.mul(exact(weightOf(problem, e)));
}

/** null if it is infinite. */
function vertexGap(problem, x, rho) {
  const terms = vertices(problem).map(([side, v]) => {
    const force = exact(rho[side][v]);
    const end = marginOf(problem, side, v)[Number(force.lt(0))];
    return force.equals(0) ? zero : end && sumAt(problem, x, side, v).sub(end).mul(force).mul(2);
  });
  return terms.includes(null) ? null : total(terms);
}

/** The gap over the least weight, which is what a radius squared must reach. */
export function squaredRadius(problem, x, rho) {
  const gap = vertexGap(problem, x, rho)?.add(total(x.map((v, e) => edgeGap(problem, rho, v, e))));
  return gap?.div(smallest(edgesOf(problem).map((e) => exact(weightOf(problem, e)))));
}

/** Rounded down, to 350 bits after the point. */
export function squareRoot(square) {
  const scaled = (square.n * 2n ** 700n) / square.d;
  let root = 1n << BigInt(2 * scaled.toString(16).length);
  while (root * root > scaled) root = (root + scaled / root) / 2n;
  return new Fraction(root, 2n ** 350n);
}

function isCut(problem, { side, vertices: set, others }) {
  const far = side === "left" ? "right" : "left";
  const inSet = (e) => set.includes(ends[side](problem, e));
  const neighbours = edgesOf(problem).flatMap((e) => (inSet(e) ? [ends[far](problem, e)] : []));
  const inOthers = (e) => (others ?? neighbours).includes(ends[far](problem, e));
  const bounds = (chosen, end) =>
    edgesOf(problem).flatMap((e) => (chosen(e) ? [boundsOf(problem, e)[end]] : []));
  const demand = [
    ...set.map((v) => marginOf(problem, side, v)[0]),
    ...bounds((e) => inOthers(e) && !inSet(e), 0),
  ];
  const supply = [
    ...[...new Set(others ?? neighbours)].map((v) => marginOf(problem, far, v)[1]),
    ...bounds((e) => inSet(e) && !inOthers(e), 1),
  ];
  return ![...demand, ...supply].includes(null) && total(demand).gt(total(supply));
}

export function isValid(problem, certificate) {
  const { claim, rho } = certificate;
  if (claim === "infeasible") return isCut(problem, certificate);
  const x = denseOf(problem, certificate.x);
  const stated = certificate.cost ?? certificate.squaredDistance;
  if ((claim === "cheapest") !== (problem.objective === "cheapest")) return false;
  if (misses(problem, x).some((amount) => amount.gt(0))) return false;
  if (stated && !exact(stated).equals(objectiveOf(problem, x))) return false;
  if (claim !== "cheapest") {
    const radius = claim === "bounded" ? exact(certificate.radius) : zero;
    return squaredRadius(problem, x, rho)?.lte(radius.pow(2)) ?? false;
  }
  const isSettled = (value, e) => {
    const saving = potentialAt(problem, rho, e).sub(entryAt(problem.target, e));
    return saving.equals(0) || boundsOf(problem, e)[Number(saving.gt(0))]?.equals(value);
  };
  return (vertexGap(problem, x, rho)?.equals(0) ?? false) && x.every(isSettled);
}

/** The verdict on the entries y, from a valid certificate that has a point. */
export function verdictOn(problem, certificate, y, tolerance, rtol) {
  const x = denseOf(problem, certificate.x);
  const isFeasible = misses(problem, y).every((amount) => amount.lte(0));
  const radius = certificate.claim === "bounded" ? exact(certificate.radius) : zero;
  const errors = y.map((value, e) => value.sub(x[e]).abs().sub(rtol.mul(value.abs())));
  if (radius.lte(tolerance) && errors.every((error) => error.add(radius).lte(tolerance)))
    return "pass";
  if (errors.some((error) => error.sub(radius).gt(tolerance))) return "fail";
  return tolerance.equals(0) && rtol.equals(0) && !isFeasible ? "fail" : "undecided";
}

/**
 * A problem made to fit a drawn x and ρ. With `flaws`, a few of its conditions are off by that much.
 * Numbers are multiples of `size` / 8.
 */
export function drawPlanted(dice, objective, { size = new Fraction(1), flaw = zero } = {}) {
  const graph = drawProblem(dice);
  const edges = edgesOf(graph);
  const grid = size.div(2n ** 58n);
  const number = (from, to) => size.mul(dice.integer(from, to)).div(8);
  const flawed = (value) => (dice.chance(0.06) ? value.add(flaw.mul(dice.pick([-1, 1]))) : value);
  const perEdge = (draw) => (dice.chance(0.5) ? [draw()] : edges.map(draw));
  const at = (list, e) => list[list.length === 1 ? 0 : e];

  const factors = () => perEdge(() => new Fraction(dice.pick([1, 1, 3, "1/4"])));
  const [numerator, denominator] = [factors(), factors()];
  const lower = perEdge(() => dice.pick([zero, zero, zero, number(-3, 1), null]));
  const upper = perEdge(() => dice.pick([null, null, number(1, 6), zero]));
  const limits = (e) => [at(lower, e), at(upper, e)];
  const x = edges.map((e) => clamp(dice.pick([zero, number(-4, 8)]), limits(e)));
  const force = () => dice.pick([zero, number(-8, 8), number(-8, 8).div(3)]);
  const rho = Object.fromEntries(
    SIDES.map((side) => [side, range(graph[side].count).map(() => rational(force()))]),
  );
  const target = x.map((value, e) => {
    const resting = limits(e).flatMap((bound, end) => (bound?.equals(value) ? [2 * end - 1] : []));
    const push = number(0, 2).mul(dice.pick([0, ...resting, ...resting]));
    const potential = potentialAt(graph, rho, e);
    if (objective === "cheapest") return flawed(potential.sub(push));
    return flawed(value.add(push).sub(potential.mul(at(denominator, e)).div(at(numerator, e))));
  });
  const margin = (side, v) => {
    const [sum, lean] = [sumAt(graph, x, side, v), rho[side][v].num];
    if (dice.chance(0.4)) return rational(flawed(sum));
    const end = (sign, isNeeded) =>
      isNeeded && (flaw.equals(0) || dice.chance(0.95))
        ? rational(flawed(sum))
        : dice.pick([null, rational(sum.add(number(0, 2).mul(sign)))]);
    return { least: end(-1, lean > 0n), most: end(1, lean < 0n) };
  };
  const bounds = (list) => ({
    values: onGrid(
      list.map((bound) => flawed(bound ?? zero)),
      grid,
    ),
    absent: Uint8Array.from(list, (bound) => Number(!bound)),
  });
  const unit = new Fraction(dice.pick([1, -1]), 4);
  const problem = {
    ...graph,
    objective,
    target: onGrid(target, dice.pick([grid, grid.neg(), size.div(8)])),
    weights: { numerator: onGrid(numerator, unit), denominator: onGrid(denominator, unit) },
    lower: bounds(lower),
    upper: bounds(upper),
    margins: Object.fromEntries(
      SIDES.map((side) => [side, range(graph[side].count).map((v) => margin(side, v))]),
    ),
  };
  const support = edges.filter((e) => !x[e].equals(0) || dice.chance(0.1));
  const values = support.map((e) => x[e]);
  const point = dice.chance(0.5)
    ? { edges: support, values: values.map(rational) }
    : { edges: Int32Array.from(support), values: onGrid(values, grid) };
  return { problem, x: point, rho };
}

export function drawScales(dice) {
  const size = new Fraction(10).pow(dice.pick([0, 0, 0, -30, 12]));
  return { size, flaw: size.div(dice.pick([8n, 2n ** 20n, 2n ** 56n, 2n ** 58n, 10n ** 40n])) };
}
