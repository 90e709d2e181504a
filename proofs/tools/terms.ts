// The kernel's inputs as Coq terms, in the notation of Literals.v.
import type { Certificate } from "../../src/certify/kernel/accept.js";
import type { Rule } from "../../src/certify/kernel/conditions/tolerance.js";
import type { Bounds, Instance, Point, Potential, Side } from "../../src/certify/kernel/input.js";
import type { Answer, Witness } from "../../src/certify/kernel/judge.js";
import type { Range } from "../../src/certify/kernel/arithmetic/range.js";
import type { Rational } from "../../src/certify/kernel/arithmetic/rational.js";
import type { Vector } from "../../src/certify/kernel/arithmetic/vector.js";

/** The fields come in the order of the interface. */
const record = (name: string, ...fields: (string | boolean)[]) =>
  `(Build_${name}' ${fields.join(" ")})`;
const list = <T>(items: Iterable<T>, show: (item: T) => string) =>
  `[${Array.from(items, show).join("; ")}]`;
const array = <T>(items: Iterable<T>, show: (item: T) => string) =>
  `(array_of ${list(items, show)})`;

export const integer = (n: bigint | number) =>
  n < 0 ? `(-0x${(-n).toString(16)})` : `0x${n.toString(16)}`;
const integers = (items: Iterable<number>) => array(items, integer);
export const rational = ({ num, den }: Rational) => `(${integer(num)} # ${integer(den)})`;

const vector = ({ coefficient, unit, units }: Vector) =>
  record(
    "Vector",
    `(int64s ${list(coefficient, integer)})`,
    integers(unit),
    array(units, rational),
  );
const range = ({ hasLeast, least, hasMost, most }: Range) =>
  record("Range", hasLeast, rational(least), hasMost, rational(most));
const side = ({ margins, ends }: Side) => record("Side", array(margins, range), integers(ends));
const bounds = ({ values, absent }: Bounds) => record("Bounds", vector(values), integers(absent));

export const point = (x: Point) => record("Point", integers(x.edges), vector(x.values));
export const potential = ({ left, right }: Potential) =>
  record("Potential", array(left, rational), array(right, rational));

export function instance(given: Instance): string {
  const { objective, complete, left, right, target, cost, weights, lower, upper } = given;
  const factors = record("Weights", vector(weights.numerator), vector(weights.denominator));
  const graph = [`Objective'${objective}`, complete, side(left), side(right)];
  const data = [vector(target), vector(cost), factors];
  return record("Instance", ...graph, ...data, bounds(lower), bounds(upper));
}

export function certificate(given: Certificate): string {
  const { claim, x, rho, statesObjective, objective, radius, cut } = given;
  const stated = [statesObjective, rational(objective), rational(radius)];
  const sets = record(
    "Cut",
    cut.onLeft,
    integers(cut.vertices),
    cut.listsOthers,
    integers(cut.others),
  );
  return record("Certificate", integer(claim), point(x), potential(rho), ...stated, sets);
}

export const answer = ({ saysInfeasible, isFinite, values, strays }: Answer) =>
  record("Answer", saysInfeasible, isFinite, vector(values), array(strays, rational));

export const rule = ({ tolerance, rtol, allowance }: Rule) =>
  record("Rule", ...[tolerance, rtol, allowance].map(rational));
export const witness = ({ x, rho }: Witness) => record("Witness", point(x), potential(rho));
