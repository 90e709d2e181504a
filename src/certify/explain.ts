// Says why the kernel refused a certificate. The values come from the kernel's own functions, so
// the words cannot drift from the verdict. Nothing here can lead to acceptance.
import { plainMargins } from "../model/plain.js";
import type {
  BoundedCertificate,
  Certificate,
  InfeasibleCertificate,
  PointCertificate,
} from "../model/certificate.js";
import { invariant } from "../model/errors.js";
import { counted, edgeName, sideNoun, vertexName } from "../model/labels.js";
import { shortText } from "../model/number-text.js";
import type { Problem, Rational } from "../model/problem.js";
import { explainShape, explainVertices, SIDES } from "./explain-shape.js";
import { Findings } from "./findings.js";
import { instanceOf } from "./kernel-call.js";
import { squaredDistance } from "./kernel/distance.js";
import { dualityGap, edgeValues, slacknessViolations } from "./kernel/duality.js";
import { hallSums } from "./kernel/hall.js";
import { isInstance, type Instance } from "./kernel/input.js";
import { vertexSums } from "./kernel/polytope.js";
import { isAtMost, isEqual, type Meter } from "./kernel/rational.js";
import type { Rejection } from "./verdict.js";

interface Inquiry {
  readonly problem: Problem;
  readonly instance: Instance;
  readonly tolerance: Rational;
  readonly meter: Meter;
  readonly findings: Findings;
}

export function explainRejection(
  problem: Problem,
  certificate: Certificate,
  tolerance: Rational,
  meter: Meter,
): Rejection {
  const findings = new Findings();
  const inquiry = { problem, instance: instanceOf(problem), tolerance, meter, findings };
  if (!isInstance(inquiry.instance)) {
    findings.add("problem", () => ({
      message: "the problem's lengths, indices or denominators are inconsistent",
    }));
  } else if (certificate.claim === "infeasible") {
    explainVertices(problem, certificate, findings);
    if (findings.isEmpty) explainHall(inquiry, certificate);
  } else {
    explainShape(problem, certificate, tolerance, findings);
    explainPoint(inquiry, certificate);
  }
  return findings.toRejection();
}

/**
 * Stops at the first stage that fails, as the kernel does. What follows an x outside the polytope
 * is mostly its echo, and may cost more than the kernel's refusal did.
 */
function explainPoint(inquiry: Inquiry, certificate: PointCertificate): void {
  const { findings } = inquiry;
  const stages =
    certificate.claim !== "bounded"
      ? [explainPolytope, explainSlackness, explainDistance]
      : [
          () => explainRadius(inquiry, certificate),
          explainPolytope,
          () => explainGap(inquiry, certificate),
          explainDistance,
        ];
  for (const stage of stages) if (findings.isEmpty) stage(inquiry, certificate);
}

function explainRadius({ tolerance, findings }: Inquiry, { radius }: BoundedCertificate): void {
  if (radius.num < 0n) {
    findings.add("radius", () => ({ message: `the radius is ${shortText(radius)}, below 0` }));
  } else if (!isAtMost(radius, tolerance)) {
    const sides = contrast("the radius is", radius, "the tolerance is", tolerance);
    findings.add("radius", () => ({ message: `${sides}; --tolerance allows a larger radius` }));
  }
}

function explainPolytope(inquiry: Inquiry, { x }: PointCertificate): void {
  const { problem, instance, meter, findings } = inquiry;
  const margins = plainMargins(problem);
  x.values.forEach((value, i) => {
    if (value.num >= 0n) return;
    const edge = x.edges[i];
    findings.add("nonnegative", () => ({
      message: `${edgeName(problem, edge)}: x is ${shortText(value)}, below 0`,
      edge,
    }));
  });
  for (const side of SIDES) {
    vertexSums(instance, side === "left", x, meter).forEach((sum, index) => {
      const margin = margins[side][index];
      if (isEqual(sum, margin)) return;
      findings.add("margin", () => ({
        message:
          `${vertexName(problem, side, index)}: ` +
          contrast("x adds up to", sum, "the margin is", margin),
        vertex: { side, index },
      }));
    });
  }
}

function explainSlackness(inquiry: Inquiry, { x, rho }: PointCertificate): void {
  const { problem, instance, meter, findings } = inquiry;
  const { edges, values } = slacknessViolations(instance, x, rho, meter);
  edges.forEach((edge, i) =>
    findings.add("optimality", () => {
      const { s: num, den } = edgeValues(instance, rho, edge, values[i], meter);
      const s = { num, den: den * problem.target.units[problem.target.unit[edge]].den };
      const sides =
        values[i].num === 0n
          ? `x is 0, but a + ρ(u) + ρ(v) is ${shortText(s)}, above 0`
          : contrast("x is", values[i], "a + ρ(u) + ρ(v) is", s);
      return { message: `${edgeName(problem, edge)}: ${sides}`, edge };
    }),
  );
}

function explainGap(inquiry: Inquiry, { x, rho, radius }: BoundedCertificate): void {
  const gap = dualityGap(inquiry.instance, x, rho, inquiry.meter);
  const square = { num: radius.num ** 2n, den: radius.den ** 2n };
  if (isAtMost(gap, square)) return;
  inquiry.findings.add("gap", () => ({
    message: contrast("the duality gap is", gap, "the radius squared is only", square),
  }));
}

/** The last stage: the kernel refused, and all else holds. */
function explainDistance(inquiry: Inquiry, certificate: PointCertificate): void {
  const stated = certificate.squaredDistance;
  invariant(stated !== undefined, "only a stated distance can be wrong");
  const actual = squaredDistance(inquiry.instance.target, certificate.x, inquiry.meter);
  inquiry.findings.add("squared-distance", () => ({
    message: contrast("the certificate states", stated, "‖x − a‖² is", actual),
  }));
}

function explainHall(inquiry: Inquiry, { side, vertices }: InfeasibleCertificate): void {
  const { instance, meter, findings } = inquiry;
  const { demand, supply, neighbours } = hallSums(instance, side === "left", vertices, meter);
  const set = counted(vertices.length, sideNoun[side]);
  const others = counted(
    neighbours.filter(Boolean).length,
    sideNoun[side === "left" ? "right" : "left"],
  );
  findings.add("hall", () => ({
    message:
      `the margins of the set (${set}) add up to ${shortText(demand)}, which is not above the ` +
      `${shortText(supply)} of its neighbours (${others})`,
  }));
}

/** Both sides of a comparison, and their difference too where rounding could hide it. */
function contrast(firstIs: string, first: Rational, secondIs: string, second: Rational): string {
  const text = `${firstIs} ${shortText(first)}, but ${secondIs} ${shortText(second)}`;
  if (!text.includes("≈")) return text;
  const num = first.num * second.den - second.num * first.den;
  return `${text} (a difference of ${shortText({ num, den: first.den * second.den })})`;
}
