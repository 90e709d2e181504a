// For the shrinker: the same graph with fewer weights, bounds and ranges, or with shorter numbers.
import Fraction from "fraction.js";
import { bitLength } from "../../model/number-text.js";
import { altered, bySide, NONNEGATIVE, ONE, power, SIDES, sumsAt, UNIT } from "../draft.js";
import { withEdge, withMargin, ZERO, type Draft, type DraftEdge } from "../draft.js";
import { clamped, ENDS, exactly, mapEnds, moved, soleValue } from "../interval.js";
import { reweighted, scaled, shifted, translated, withTarget } from "../symmetries.js";

type Flow = readonly Fraction[];

const toGrid = (grid: bigint) => (value: Fraction) => value.mul(grid).round().div(grid);
const halfAsLong = (integer: bigint) => 1n << BigInt(bitLength(integer) >> 1);

/** Ways to make a number plainer, boldest first. */
const PLAINER: readonly ((value: Fraction) => Fraction)[] = [
  () => ZERO,
  ({ s, n }) => (n === 0n ? ZERO : new Fraction(s)),
  toGrid(1n),
  toGrid(2n),
  toGrid(8n),
  (value) => toGrid(halfAsLong(value.d))(value),
  ({ s, n, d }) => new Fraction((s * n) / d / halfAsLong(n / d)),
  ({ s, n, d }) => new Fraction((s * n) / d / 2n),
  ({ s, n, d }) => new Fraction(s * (n > 0n ? n - 1n : n), d),
];

/** A harsh cost must stay a short decimal, so it loses digits and powers of ten. */
const PLAINER_COSTS = [
  ...PLAINER,
  ...[16, 4, 1].map((digits) => (value: Fraction) => value.div(power(10n, digits))),
  (value: Fraction) => (value.n === 0n ? value : toLeadingDigit(value)),
];

function toLeadingDigit(value: Fraction): Fraction {
  const unit = power(10n, `${value.n}`.length - `${value.d}`.length);
  return value.div(unit).round().mul(unit);
}

const waysForTarget = ({ objective }: Draft) =>
  ({ nearest: PLAINER, cheapest: PLAINER_COSTS, entropy: PLAINER_COSTS })[objective];

const DEFAULTS: readonly ((edge: DraftEdge) => Partial<DraftEdge>)[] = [
  () => ({ weight: ONE }),
  ({ bounds }) => ({ bounds: { ...bounds, most: null } }),
  ({ bounds }) => ({ bounds: { ...bounds, least: NONNEGATIVE.least } }),
];

/** Puts weights and bounds back to their defaults and closes ranges: all at once, then one by one. */
export function* fewerFeatures(draft: Draft, flow: Flow): Generator<Draft> {
  const { edges, margins } = draft;
  const sums = sumsAt(draft, flow);
  const closed = bySide((s) => margins[s].map((b, v) => exactly(clamped(b, sums[s][v]))));
  yield translated(
    draft,
    edges.map(({ bounds }) => (bounds.least ?? ZERO).neg()),
  );
  for (const reset of DEFAULTS) {
    yield altered(draft, { edges: edges.map((edge) => ({ ...edge, ...reset(edge) })) });
  }
  yield altered(draft, { margins: closed });
  for (const [e, edge] of edges.entries()) {
    const { weight, bounds } = edge;
    const departs = [!weight.equals(ONE), bounds.most !== null, bounds.least?.n !== 0n];
    for (const reset of DEFAULTS.filter((_, at) => departs[at]))
      yield withEdge(draft, e, reset(edge));
  }
  for (const side of SIDES) {
    for (const [v, margin] of margins[side].entries()) {
      if (!soleValue(margin)) yield withMargin(draft, side, v, closed[side][v]);
    }
  }
}

export function* plainerThroughout(draft: Draft, flow: Flow): Generator<Draft> {
  const { edges, margins, optimum } = draft;
  const target = edges.map((edge) => edge.target);
  yield altered(draft, { margins: bySide((side) => margins[side].map(() => UNIT)) });
  for (const { least } of margins.left) if (least?.gt(ZERO)) yield scaled(draft, least.inverse());
  for (const plainer of waysForTarget(draft)) {
    yield withTarget(draft, target.map(plainer));
    yield withFlow(draft, flow, flow.map(plainer));
    yield altered(draft, { margins: bySide((s) => margins[s].map((b) => mapEnds(b, plainer))) });
  }
  yield* {
    nearest: () => (optimum ? [{ ...withTarget(draft, optimum), optimum }] : []),
    cheapest: () => [10n ** 16n, 10n ** 4n, 10n, 2n].map((by) => reweighted(draft, ONE.mul(by))),
    entropy: () =>
      PLAINER.map((plainer) =>
        altered(draft, { edges: edges.map((e) => ({ ...e, cost: e.cost && plainer(e.cost) })) }),
      ),
  }[draft.objective]();

  // Subtracting an entry from its whole row or column leaves x* alone, and removes a large ρ.
  for (const edge of edges.filter(({ target }) => target.n !== 0n)) {
    for (const at of SIDES.filter((side) => soleValue(margins[side][edge[side]]))) {
      const rho = bySide((side) => margins[side].map(() => ZERO));
      rho[at][edge[at]] = edge.target.mul(edge.weight).neg();
      yield shifted(draft, rho);
    }
  }
}

export function* plainerEntries(draft: Draft, flow: Flow): Generator<Draft> {
  const { edges, margins } = draft;
  for (const [e, edge] of edges.entries()) {
    for (const target of plainerThan(edge.target, waysForTarget(draft))) {
      yield withEdge(draft, e, { target });
    }
    for (const cost of plainerThan(edge.cost ?? null)) yield withEdge(draft, e, { cost });
  }
  for (const [e, amount] of flow.entries()) {
    for (const plainer of plainerThan(amount)) yield withFlow(draft, flow, flow.with(e, plainer));
  }
  for (const side of SIDES) {
    for (const [v, margin] of margins[side].entries()) {
      const isExact = soleValue(margin) !== undefined;
      for (const end of isExact ? [ENDS[0]] : ENDS) {
        for (const value of plainerThan(margin[end])) {
          yield withMargin(draft, side, v, isExact ? exactly(value) : { ...margin, [end]: value });
        }
      }
    }
  }
  for (const [e, { weight, bounds }] of edges.entries()) {
    for (const plainer of plainerThan(weight)) yield withEdge(draft, e, { weight: plainer });
    for (const end of ENDS) {
      for (const value of plainerThan(bounds[end])) {
        yield withEdge(draft, e, { bounds: { ...bounds, [end]: value } });
      }
    }
  }
}

function* plainerThan(value: Fraction | null, ways = PLAINER): Generator<Fraction> {
  if (value === null) return;
  const seen = [value];
  for (const candidate of ways.map((plainer) => plainer(value))) {
    if (seen.some((other) => other.equals(candidate))) continue;
    seen.push(candidate);
    yield candidate;
  }
}

/** Moves the margins by as much as the flow changes. */
function withFlow(draft: Draft, before: Flow, after: Flow): Draft {
  const gain = sumsAt(
    draft,
    after.map((amount, edge) => amount.sub(before[edge])),
  );
  const margins = bySide((s) => draft.margins[s].map((b, v) => moved(b, gain[s][v])));
  return altered(draft, { margins });
}
