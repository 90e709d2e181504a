// Condition (3) and the duality gap, exactly. With s(e) = a(e) + ρ(u) + ρ(v) for an edge e = uv,
//   (3):  x(e) = s(e) where x(e) > 0, and s(e) ≤ 0 elsewhere;
//   gap = Σ (x(e) − s(e))² − min(s(e), 0)².
// An edge that the screen clears meets (3) and adds nothing to the gap.
import { endOf, type Instance, type Point, type Potential } from "./input.js";
import { ratio, sum, ZERO, type Meter, type Rational } from "./rational.js";
import { withDoubtfulEdges } from "./screen.js";

/** The numerators of x(e) and s(e) over `den` times the denominator of the edge's unit. */
export interface EdgeValues {
  readonly x: bigint;
  readonly s: bigint;
  readonly den: bigint;
}

export function edgeValues(
  instance: Instance,
  rho: Potential,
  edge: number,
  x: Rational,
  meter: Meter,
): EdgeValues {
  const u = endOf(instance, true, edge);
  const v = endOf(instance, false, edge);
  let { num: potential, den } = sum(rho.left[u], rho.right[v], meter);
  let value = x.num;
  if (value !== 0n && x.den !== den) {
    const factors = ratio(x.den, den, meter);
    value *= factors.den;
    potential *= factors.num;
    den *= factors.num;
  }
  const { target } = instance;
  const unit = target.units[target.unit[edge]];
  meter(den, unit.den);
  const s = target.coefficient[edge] * unit.num * den + potential * unit.den;
  return { x: value * unit.den, s, den };
}

/** The edges where (3) fails, each with its x(e). */
export function slacknessViolations(
  instance: Instance,
  x: Point,
  rho: Potential,
  meter: Meter,
): Point {
  const doubtful = withDoubtfulEdges(instance, x, rho, meter);
  const edges: number[] = [];
  const values: Rational[] = [];
  for (let i = 0; i < doubtful.edges.length; i++) {
    if (!meetsSlackness(edgeValues(instance, rho, doubtful.edges[i], doubtful.values[i], meter))) {
      edges.push(doubtful.edges[i]);
      values.push(doubtful.values[i]);
    }
  }
  return { edges, values };
}

function meetsSlackness(values: EdgeValues): boolean {
  return values.x === 0n ? values.s <= 0n : values.x === values.s;
}

export function dualityGap(instance: Instance, x: Point, rho: Potential, meter: Meter): Rational {
  const { unit, units } = instance.target;
  const doubtful = withDoubtfulEdges(instance, x, rho, meter);
  // A sum for each unit, whose denominator is left out until the end: the terms then share theirs.
  const sums = new Array<Rational>(units.length).fill(ZERO);
  let den = 1n;
  let squaredDen = 1n;
  for (let i = 0; i < doubtful.edges.length; i++) {
    const edge = doubtful.edges[i];
    const values = edgeValues(instance, rho, edge, doubtful.values[i], meter);
    const num = gapNumerator(values);
    if (num !== 0n) {
      meter(num, num);
      if (values.den !== den) {
        den = values.den;
        meter(den, den);
        squaredDen = den * den;
      }
      sums[unit[edge]] = sum(sums[unit[edge]], { num, den: squaredDen }, meter);
    }
  }
  let gap = ZERO;
  for (let k = 0; k < units.length; k++) {
    gap = sum(gap, { num: sums[k].num, den: sums[k].den * units[k].den * units[k].den }, meter);
  }
  return gap;
}

function gapNumerator(values: EdgeValues): bigint {
  const { x, s } = values;
  const excess = x - s;
  return s < 0n ? x * (excess - s) : excess * excess;
}
