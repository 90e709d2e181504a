// Words for a certificate that does not fit its problem: indices, lengths and denominators.
import type { InfeasibleCertificate, PointCertificate } from "../../model/certificate.js";
import { counted, edgeName, sideNoun, vertexName } from "../../model/labels.js";
import { edgeCount, type Problem, type Rational } from "../../model/problem.js";
import type { Findings } from "./findings.js";
import { pointOf } from "../kernel-call.js";

export const SIDES = ["left", "right"] as const;
export const otherSide = (side: "left" | "right") => (side === "left" ? "right" : "left");

export function explainVertices(
  problem: Problem,
  { side, vertices, others = [] }: InfeasibleCertificate,
  findings: Findings,
): void {
  const far = otherSide(side);
  explainIndices("vertices", vertices, problem.margins[side].length, sideNoun[side], findings);
  explainIndices("others", others, problem.margins[far].length, sideNoun[far], findings);
}

export function explainShape(
  problem: Problem,
  certificate: PointCertificate,
  tolerance: Rational,
  findings: Findings,
): void {
  const { x, rho, squaredDistance } = certificate;
  const requirePositive = ({ den }: Rational, name: () => string) => {
    if (den > 0n) return;
    const fault = den === 0n ? "zero" : "negative";
    findings.add("denominator", () => ({ message: `${name()} has a ${fault} denominator` }));
  };

  const { claims, asked } = {
    nearest: { claims: ["optimal", "bounded"], asked: "a nearest point" },
    cheapest: { claims: ["cheapest"], asked: "a cheapest plan" },
    entropy: { claims: ["within"], asked: "a scaling" },
  }[problem.objective];
  if (!claims.includes(certificate.claim)) {
    findings.add("claim", () => ({
      message: `the claim is "${certificate.claim}", but the problem asks for ${asked}`,
    }));
  }

  explainIndices("x", x.edges, edgeCount(problem), "edge", findings);
  const { coefficient, unit, units } = pointOf(x).values;
  if (x.edges.length === coefficient.length) {
    units.forEach((value, k) =>
      requirePositive(value, () => `x on ${edgeName(problem, x.edges[unit.indexOf(k)])}`),
    );
  } else {
    findings.add("edges", () => ({
      message: `x has ${counted(x.edges.length, "edge")} but ${counted(coefficient.length, "value")}`,
    }));
  }

  for (const side of SIDES) {
    const count = problem.margins[side].length;
    if (rho[side].length !== count) {
      const entries = counted(rho[side].length, "entry", "entries");
      findings.add("rho", () => ({
        message: `rho.${side} has ${entries}, but the problem has ${counted(count, sideNoun[side])}`,
      }));
    }
    rho[side].forEach((value, i) =>
      requirePositive(value, () => `ρ of ${vertexName(problem, side, i)}`),
    );
  }

  if (squaredDistance) requirePositive(squaredDistance, () => "the squared distance");
  if (certificate.claim === "cheapest" && certificate.cost) {
    requirePositive(certificate.cost, () => "the cost");
  }
  if (certificate.claim === "bounded" || certificate.claim === "within") {
    requirePositive(certificate.radius, () => "the radius");
    requirePositive(tolerance, () => "the tolerance");
  }
}

function explainIndices(
  list: "x" | "vertices" | "others",
  indices: readonly number[] | Int32Array,
  count: number,
  noun: string,
  findings: Findings,
): void {
  const condition = list === "x" ? "edges" : "vertices";
  let previous = -1;
  for (const [at, index] of indices.entries()) {
    const report = (fault: string) =>
      findings.add(condition, () => ({ message: `${list}[${at}] names ${noun} ${index}${fault}` }));
    if (!Number.isInteger(index) || index < 0 || index >= count) {
      report(`, but the problem has ${counted(count, noun)}, numbered from 0`);
      continue;
    }
    if (index === previous) report(" again");
    if (index < previous) report(` after ${noun} ${previous}; the list must increase`);
    previous = index;
  }
}
