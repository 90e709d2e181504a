// Words for a well-formed x and ρ that do not prove their claim.
import { edgeName, vertexName } from "../../model/labels.js";
import { shortText, typedText } from "../../model/number-text.js";
import { exactSum, featuresOf } from "../../model/polytope.js";
import type { Problem, Rational } from "../../model/problem.js";
import { explainDrift, explainSigns, uncovered } from "./explain-scaling.js";
import { SIDES } from "./explain-shape.js";
import type { Inquiry } from "./findings.js";
import { BOUNDED, dualityGap, WITHIN } from "../kernel/accept.js";
import { edgeValues, isSettled } from "../kernel/conditions/duality.js";
import { allowedGap } from "../kernel/conditions/gap.js";
import { boundsAt, isLinear, type Listing, type Potential } from "../kernel/input.js";
import { hasActiveEnd, isComplementary, vertexSums } from "../kernel/conditions/margins.js";
import { objectiveOf } from "../kernel/conditions/objective.js";
import { endAt, hasEnd, isWithin, type Range } from "../kernel/arithmetic/range.js";
import {
  absolute,
  difference,
  isAtMost,
  isEqual,
  product,
  ZERO,
} from "../kernel/arithmetic/rational.js";
import { sifted } from "../kernel/fast/screen.js";
import { entryAt } from "../kernel/arithmetic/vector.js";

/** A miss below this share of its numbers, or of 1, may be the rounding of floats. */
const slightShare: Rational = { num: 1n, den: 10n ** 12n };
/** A gap this many times what is allowed comes from no solver's rounding. */
const farOffFactor: Rational = { num: 10n ** 6n, den: 1n };

/**
 * Stops at the first stage that fails, as the kernel does. What follows an x outside the polytope
 * is mostly its echo, and may cost more than the kernel's refusal did.
 */
export function explainPoint(inquiry: Inquiry): void {
  const { instance, claim, meter, findings } = inquiry;
  const isBounded = claim.claim === BOUNDED;
  const isScaling = claim.claim === WITHIN;
  if (isBounded || isScaling) explainRadius(inquiry);
  if (!findings.isEmpty) return;
  const sums = vertexSums(instance, claim.x, meter);
  const uncertain = isScaling
    ? uncovered(inquiry)
    : inOrder(sifted(instance, claim.x, claim.rho, claim.radius, meter).uncertain);
  explainBounds(inquiry, isScaling ? explainSigns(inquiry, uncertain) : uncertain);
  explainMargins(inquiry, sums);
  if (!findings.isEmpty) return;
  explainLeaning(inquiry, sums);
  if (isScaling) return explainDrift(inquiry, sums);
  if (!isBounded) explainUnsettled(inquiry, uncertain);
  else if (findings.isEmpty) explainGap(inquiry, sums);
  if (findings.isEmpty) explainObjective(inquiry);
}

function inOrder({ edges, values }: Listing): Listing {
  const order = [...edges.keys()].sort((i, j) => edges[i] - edges[j]);
  return { edges: order.map((i) => edges[i]), values: order.map((i) => values[i]) };
}

function explainRadius({ claim: { radius }, tolerance, findings }: Inquiry): void {
  if (radius.num < 0n) {
    findings.add("radius", () => ({ message: `the radius is ${typedText(radius)}, below 0` }));
  } else if (!isAtMost(radius, tolerance)) {
    const sides = against("the radius is", radius, "the tolerance is", tolerance);
    findings.add("radius", () => ({ message: `${sides}; a larger tolerance allows it` }));
  }
}

/** Whether a value outside its range is above it. */
const isAbove = (value: Rational, range: Range) => range.hasMost && !isAtMost(value, range.most);

function explainBounds({ problem, instance, findings }: Inquiry, { edges, values }: Listing): void {
  edges.forEach((edge, i) => {
    const [value, bounds] = [values[i], boundsAt(instance, edge)];
    if (isWithin(value, bounds)) return;
    const upwards = isAbove(value, bounds);
    const bound = endAt(bounds, upwards);
    const isSign = !upwards && bound.num === 0n;
    const describe = () => {
      const boundIs = `the ${upwards ? "upper" : "lower"} bound is`;
      const sides = isSign
        ? `x is ${shortText(value)}, below 0`
        : against("x is", value, boundIs, bound);
      return { message: `${edgeName(problem, edge)}: ${sides}`, edge };
    };
    findings.add(isSign ? "nonnegative" : "bound", describe, () => isSlight(value, bound));
  });
}

function explainMargins({ problem, instance, findings }: Inquiry, sums: Potential): void {
  for (const side of SIDES) {
    instance[side].margins.forEach((range, index) => {
      const sum = sums[side][index];
      if (isWithin(sum, range)) return;
      const upwards = isAbove(sum, range);
      const end = endAt(range, upwards);
      const describe = () => {
        const endIs = exactSum(problem.margins[side][index])
          ? "the margin is"
          : `it must be at ${upwards ? "most" : "least"}`;
        const sides = against("x adds up to", sum, endIs, end);
        return {
          message: `${vertexName(problem, side, index)}: ${sides}`,
          vertex: { side, index },
        };
      };
      findings.add("margin", describe, () => isSlight(sum, end));
    });
  }
}

function explainLeaning({ problem, instance, claim, findings }: Inquiry, sums: Potential): void {
  const hasRadius = claim.claim === BOUNDED || claim.claim === WITHIN;
  for (const side of SIDES) {
    instance[side].margins.forEach((range, index) => {
      const [sum, rho] = [sums[side][index], claim.rho[side][index]];
      if (hasRadius ? hasActiveEnd(range, rho) : isComplementary(sum, range, rho)) return;
      findings.add("leaning", () => {
        const upwards = rho.num < 0n;
        const end = upwards ? "upper end" : "lower end";
        const fault = hasEnd(range, upwards)
          ? against("x adds up to", sum, "that end is", endAt(range, upwards))
          : "the range has no such end";
        return {
          message:
            `${vertexName(problem, side, index)}: ρ is ${shortText(rho)}, which needs the sum ` +
            `at the ${end} of its range; ${fault}`,
          vertex: { side, index },
        };
      });
    });
  }
}

function explainUnsettled(inquiry: Inquiry, { edges, values }: Listing): void {
  const { problem, instance, claim, meter, findings } = inquiry;
  const formula = hasWeights(problem) ? "a + (ρ(u) + ρ(v))/w" : "a + ρ(u) + ρ(v)";
  edges.forEach((edge, i) => {
    const value = values[i];
    if (isSettled(instance, claim.rho, edge, value, meter)) return;
    const aim = () => {
      const { s, den, factor } = edgeValues(instance, claim.rho, edge, value, meter);
      return { num: s, den: den * factor };
    };
    const sides = () => {
      const [s, bounds] = [aim(), boundsAt(instance, edge)];
      const upwards = isAtMost(value, s);
      if (isLinear(instance)) {
        const cost = entryAt(instance.target, edge);
        const potential = difference(s, difference(value, cost));
        const prices = against("ρ(u) + ρ(v) is", potential, "the cost is", cost);
        return `${prices}, and x is ${shortText(value)}, not at its ${upwards ? "upper" : "lower"} bound`;
      }
      if (!isWithin(s, bounds)) {
        const bound = endAt(bounds, upwards);
        return `${contrast("x is", value, `${formula} is`, s)}, which puts x at ${typedText(bound)}`;
      }
      return value.num === 0n && upwards
        ? `x is 0, but ${formula} is ${shortText(s)}, above 0`
        : contrast("x is", value, `${formula} is`, s);
    };
    findings.add(
      "optimality",
      () => ({ message: `${edgeName(problem, edge)}: ${sides()}`, edge }),
      () => isSlight(value, aim()),
    );
  });
}

function explainGap({ problem, instance, claim, meter, findings }: Inquiry, sums: Potential): void {
  const allowed = allowedGap(instance, claim.radius);
  const gap = dualityGap(instance, claim.x, sums, claim.rho, allowed, meter);
  if (isAtMost(gap, allowed)) return;
  const allowedIs = `the radius squared${hasWeights(problem) ? " times the least weight" : ""} is only`;
  findings.add("gap", () => ({ message: contrast("the duality gap is", gap, allowedIs, allowed) }));
  findings.isFarOff = allowed.num > 0n && !isAtMost(gap, product(allowed, farOffFactor));
}

/** The last stage. If even this holds, the kernel refused an audit's answer, which no reader makes. */
function explainObjective({ problem, instance, claim, meter, findings }: Inquiry): void {
  const actual = objectiveOf(instance, claim.x, meter);
  if (!claim.statesObjective || isEqual(claim.objective, actual)) return;
  const distance = hasWeights(problem) ? "Σ w (x − a)²" : "‖x − a‖²";
  const [condition, name] = isLinear(instance)
    ? (["cost", "the cost of x"] as const)
    : (["squared-distance", distance] as const);
  findings.add(condition, () => ({
    message: contrast("the certificate states", claim.objective, `${name} is`, actual),
  }));
}

const hasWeights = (problem: Problem) => featuresOf(problem).includes("weights");

function isSlight(value: Rational, wanted: Rational): boolean {
  const miss = absolute(difference(value, wanted));
  const size = isEqual(wanted, ZERO) ? slightShare : product(absolute(wanted), slightShare);
  return isAtMost(miss, size);
}

/** Both sides of a comparison, and their difference too where rounding could hide it. */
function contrast(
  firstIs: string,
  first: Rational,
  secondIs: string,
  second: Rational,
  textOf = shortText,
): string {
  const text = `${firstIs} ${textOf(first)}, but ${secondIs} ${textOf(second)}`;
  if (!text.includes("≈")) return text;
  return `${text} (a difference of ${shortText(difference(first, second))})`;
}

/** The same for a second number that the user typed. If that is a decimal, both are shown so. */
function against(firstIs: string, first: Rational, secondIs: string, second: Rational): string {
  const textOf = typedText(second) === shortText(second) ? shortText : typedText;
  return contrast(firstIs, first, secondIs, second, textOf);
}
