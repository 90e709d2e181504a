// Solve, check and audit, by the same functions as the commands, with results ready to be shown.
import { edgeValues } from "../../audit/certificate-views.js";
import { auditHeadline } from "../../audit/wording.js";
import type { PointCertificate } from "../../model/certificate.js";
import { explainInfeasible } from "../../model/infeasible-text.js";
import { typedText } from "../../model/number-text.js";
import { exactSum } from "../../model/polytope.js";
import { heatMap, renderReport, reportBody } from "../../report/index.js";
import { asJudged, auditJob } from "../../route/audit.js";
import { checkJob } from "../../route/check.js";
import type { Job } from "../../route/job.js";
import { assignedEdges } from "../../route/point-text.js";
import { asSolved, hasFewEdges, solveJob, type Solved } from "../../route/solve.js";
import { factPairs, meaningOf, verdictText } from "../../route/summary.js";
import type { ExactView, Outcome, Verdict, Walk } from "../protocol.js";
import type { Task } from "../request.js";
import { fractionTable } from "./fraction-table.js";
import { beforeAndAfter, pairGrid, planGrid } from "./grids.js";
import type { Inputs } from "./inputs.js";
import { certificateOffer, tableOffers, type Offer } from "./offers.js";
import { walkTo } from "./walk.js";

export interface Result extends Omit<Outcome, "downloads" | "hasWalk" | "command"> {
  readonly offers: readonly Offer[];
  readonly walk?: () => Walk | string;
}

export const tasks: Record<Task, (job: Job, inputs: Inputs) => Promise<Result>> = {
  solve,
  check,
  audit,
};

const proof = "A separate checker has proved this in exact arithmetic.";

async function solve(job: Job, inputs: Inputs): Promise<Result> {
  const { problem, options, notes } = job;
  const ofReading = notes.length;
  const solved = solveJob(job, {
    method: inputs.settings.method,
    tolerance: inputs.number("tolerance"),
    round: inputs.number("round"),
    orBounded: true,
    withDistance: hasFewEdges(job),
  });
  const { certificate } = solved;
  const hasTotals = problem.hasMargins.left || problem.hasMargins.right;
  if (!hasTotals && options.relative) {
    options.onNote("no totals were given, so each is 1; give them under --row-sums and --col-sums");
  }
  options.onPhase?.("drawing");
  const { name } = await inputs.source("problem");
  const stem = name.replace(/(\.\w+)?(\.gz)?$/, problem.costs ? "-plan" : "-balanced");
  const offers = [...tableOffers(job, solved, stem), certificateOffer(job, certificate)];
  const { fix } = options;
  if (fix && !inputs.request.inputs.fix) {
    offers.push({ name: fix.name, label: "Fixed cells", chunks: () => [fix.bytes] });
  }
  return {
    ...shown(job, solved, solvedVerdict(job, solved)),
    cautions: notes.slice(ofReading),
    offers,
    walk: certificate.claim === "optimal" ? () => walkTo(problem, certificate) : undefined,
  };
}

function solvedVerdict({ problem, options }: Job, { certificate, round }: Solved): Verdict {
  if (certificate.claim === "infeasible") {
    const reason = explainInfeasible(problem, certificate);
    const signs =
      options.relative && /\bbounds\b/.test(reason)
        ? ["Under --relative, a zero stays zero and no cell changes its sign, which bounds them."]
        : [];
    const meaning = "No table of this kind has these totals";
    return { tone: "neutral", word: "IMPOSSIBLE", meaning, details: [reason, ...signs, proof] };
  }
  const { costs, margins } = problem;
  const totals = [...margins.left, ...margins.right].every(exactSum)
    ? "Every total is met"
    : "Every total is within its range";
  const best = costs
    ? `${costs.maximise ? "for the greatest gain" : "at the least cost"}${costs.gamma.num ? " with this spread" : ""}`
    : `with the least change${options.relative ? " in proportion" : ""}`;
  const details = [
    certificate.claim === "bounded" &&
      `Each cell was found to within ${typedText(certificate.radius)} of its best value.`,
    proof,
    round && `The cells were then rounded to multiples of ${typedText(round)}, and still add up.`,
  ];
  const word = costs ? "SOLVED" : "BALANCED";
  return {
    tone: "pass",
    word,
    meaning: `${totals}, ${best}`,
    details: [details.filter(Boolean).join(" ")],
  };
}

async function check(job: Job, inputs: Inputs): Promise<Result> {
  const { problem } = job;
  const source = await inputs.source("certificate");
  const { certificate, verdict } = await checkJob(job, source, inputs.number("tolerance"));
  if (verdict.valid) {
    const solved = asSolved(certificate);
    const reason =
      certificate.claim === "infeasible" ? [explainInfeasible(problem, certificate)] : [];
    const details = [...reason, "The checker has accepted the certificate, in exact arithmetic."];
    const meaning = meaningOf(certificate, problem);
    return {
      ...shown(job, solved, { tone: "pass", word: "VERIFIED", meaning, details }),
      offers: tableOffers(job, solved, "verified"),
    };
  }
  const [announcement, ...details] = verdictText(problem, certificate, verdict).split(/\n */);
  const [word, meaning] = announcement.split(": ");
  return { verdict: { tone: "fail", word, meaning, details }, announcement, offers: [] };
}

async function audit(job: Job, inputs: Inputs): Promise<Result> {
  const { answerAs, answerDecimal, countFrom } = inputs.settings;
  const [tolerance, rtol, gap] = (["tolerance", "rtol", "gap"] as const).map((key) =>
    inputs.number(key),
  );
  const settings = { answerAs, answerDecimal, countFrom, tolerance, rtol, gap };
  const result = await auditJob(job, await inputs.source("solution"), settings);
  const { certificate, report } = result;
  const chunks = async () => [
    renderReport({ result }, { inputs: await job.inputs(), command: inputs.command(job) }),
  ];
  job.options.onPhase?.("drawing");
  if (report.rescaled) job.options.onNote("to check the certificate, pass --rescale-margins");
  return {
    reportHtml: reportBody({ result }),
    announcement: auditHeadline(report),
    offers: [
      { name: "report.html", label: "Report (HTML)", chunks },
      ...tableOffers(asJudged(job, result), asSolved(certificate), "right-answer", "Right answer"),
      certificateOffer(job, certificate),
    ],
  };
}

/** What is shown of a certificate that the checker has accepted. */
function shown(job: Job, { certificate, x, round }: Solved, verdict: Verdict) {
  const { problem } = job;
  const head = { verdict, announcement: `${verdict.word}: ${verdict.meaning}` };
  if (!x || certificate.claim === "infeasible") return head;
  const exact = exactView(job, certificate, round ? ", before rounding" : "");
  if (!problem.costs) return { ...head, exact, ...beforeAndAfter(problem, x, !!round) };
  const pairs = certificate.claim === "cheapest" ? assignedEdges(problem, x) : undefined;
  const figures = exact.facts
    .filter(([name]) => name.startsWith("total"))
    .map(([name, value]) => ({
      name: `T${name.slice(1)}${round ? ", before rounding" : ""}`,
      value,
    }));
  const table = pairs?.length ? pairGrid(problem, pairs) : planGrid(problem, x, !!round);
  return { ...head, exact, figures, table };
}

function exactView({ problem }: Job, certificate: PointCertificate, when: string): ExactView {
  const name = certificate.claim === "optimal" ? "x*" : "x";
  const values = edgeValues(problem, certificate);
  return {
    claim: `The certificate’s claim is “${certificate.claim}”: ${meaningOf(certificate, problem)}.`,
    facts: factPairs(problem, certificate),
    title: `${name} in fractions${when}`,
    fractions: fractionTable(problem, certificate.x),
    heatMapHtml: heatMap(problem, values, { title: `${name} as a heat map` }),
  };
}
