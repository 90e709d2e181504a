// Says why the kernel refused a certificate. The values come from the kernel's own functions, so
// the words cannot drift from the verdict. Nothing here can lead to acceptance.
import type { Certificate, InfeasibleCertificate } from "../../model/certificate.js";
import { counted, sideNoun } from "../../model/labels.js";
import { shortText } from "../../model/number-text.js";
import { featuresOf } from "../../model/polytope.js";
import type { Problem, Rational } from "../../model/problem.js";
import { explainPoint } from "./explain-point.js";
import { explainShape, explainVertices, otherSide } from "./explain-shape.js";
import { Findings, type Inquiry } from "./findings.js";
import { claimOf, instanceOf } from "../kernel-call.js";
import { cutSums } from "../kernel/conditions/cut.js";
import { isInstance } from "../kernel/input.js";
import { difference, type Meter } from "../kernel/arithmetic/rational.js";
import type { Rejection } from "../verdict.js";

const hints = {
  otherProblem:
    "The certificate fails nearly everywhere. It may belong to another problem, or to this one " +
    "under other flags.",
  floats:
    "It misses by about as much as floats are rounded, and a certificate must be exact. " +
    "`matchpoint audit` judges an answer made of floats.",
};

export function explainRejection(
  problem: Problem,
  certificate: Certificate,
  tolerance: Rational,
  meter: Meter,
): Rejection {
  const findings = new Findings();
  const [instance, claim] = [instanceOf(problem), claimOf(certificate)];
  const inquiry = { problem, instance, claim, tolerance, meter, findings };
  if (!isInstance(instance)) {
    findings.add("problem", () => ({
      message: "the problem's lengths, indices or denominators are inconsistent",
    }));
  } else if (certificate.claim === "infeasible") {
    explainVertices(problem, certificate, findings);
    if (findings.isEmpty) explainCut(inquiry, certificate);
  } else {
    explainShape(problem, certificate, tolerance, findings);
    if (findings.isEmpty) explainPoint(inquiry);
  }
  const hint = hintFor(inquiry);
  return { ...findings.toRejection(), ...(hint && { hint }) };
}

function hintFor({ problem, claim, findings }: Inquiry): string | undefined {
  if (findings.areAllSlight) return hints.floats;
  const vertices = problem.margins.left.length + problem.margins.right.length;
  // One wrong x(e) breaks two sums, and one wrong ρ(v) the edges of a row.
  const isWidespread = (count: number, of: number) => count > 2 && 2 * count >= of;
  const isForeign =
    findings.count("claim") + findings.count("rho") > 0 ||
    isWidespread(findings.count("margin"), vertices) ||
    isWidespread(findings.count("optimality"), claim.x.edges.length + 1) ||
    findings.isFarOff;
  return isForeign ? hints.otherProblem : undefined;
}

/** By how much an accepted cut's demand exceeds its supply, and its vertices on the other side. */
export function cutShortfall(problem: Problem, cut: InfeasibleCertificate) {
  const { demand, supply, others } = cutSums(
    instanceOf(problem),
    claimOf(cut).cut,
    () => undefined,
  );
  return { shortfall: difference(demand.value, supply.value), others };
}

function explainCut(inquiry: Inquiry, certificate: InfeasibleCertificate): void {
  const { problem, instance, claim, meter, findings } = inquiry;
  const { side, vertices } = certificate;
  const { demand, supply, others } = cutSums(instance, claim.cut, meter);
  const set = `the set (${counted(vertices.length, sideNoun[side])})`;
  const count = counted(others.filter(Boolean).length, sideNoun[otherSide(side)]);
  const far = `${certificate.others ? "the others" : "its neighbours"} (${count})`;
  const [needed, room] = [shortText(demand.value), shortText(supply.value)];
  const describe = () => {
    if (!demand.isFinite) {
      return `a sum of ${set} has no lower end, or an edge into ${far} from outside it no lower bound`;
    }
    if (!supply.isFinite) {
      return `a sum of ${far} has no upper end, or an edge that leaves ${set} for elsewhere no upper bound`;
    }
    return certificate.others || featuresOf(problem).length > 0
      ? `the lower ends and bounds of the cut of ${set} and ${far} add up to ${needed}, which is ` +
          `not above the ${room} of its upper ends and bounds`
      : `the margins of ${set} add up to ${needed}, which is not above the ${room} of ${far}`;
  };
  findings.add("hall", () => ({ message: describe() }));
}
