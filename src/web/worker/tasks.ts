// Solve, check and audit, by the same functions as the commands, with results ready to be shown.
import { edgeValues } from "../../audit/certificate-views.js";
import { auditHeadline } from "../../audit/wording.js";
import { radiusOf, type PointCertificate } from "../../model/certificate.js";
import { explainInfeasible } from "../../model/infeasible-text.js";
import { typedText } from "../../model/number-text.js";
import { exactSum, isSeeded } from "../../model/polytope.js";
import { flag, joined, say, cure, type Mention, type Phrase } from "../../model/phrase.js";
import { rescaledMargins } from "../../model/rescale.js";
import { heatMap, renderReport, reportBody } from "../../report/index.js";
import { auditJob } from "../../route/audit.js";
import { checkJob } from "../../route/check.js";
import { resultOf, type Job, type Result } from "../../route/job.js";
import { assignedEdges } from "../../route/point-text.js";
import { recordOf } from "../../route/record.js";
import { hasFewEdges, solveJob } from "../../route/solve.js";
import { costFact, factPairs, meaningOf, radiusText, rejectionOf } from "../../route/summary.js";
import type { ExactView, Outcome, Verdict, Walk } from "../protocol.js";
import { capitalised } from "../request.js";
import { inPageWords } from "../wording.js";
import { fractionTable } from "./fraction-table.js";
import { beforeAndAfter, pairGrid, planGrid } from "./grids.js";
import type { Inputs } from "./inputs.js";
import { findsTable, messageOf, withTriedCures } from "./messages.js";
import { certificateOffer, tableOffers, type Offer } from "./offers.js";
import { walkTo } from "./walk.js";

export interface Shown extends Omit<Outcome, "downloads" | "hasWalk"> {
  readonly offers: readonly Offer[];
  readonly walk?: () => Walk | string;
}

export async function perform(inputs: Inputs): Promise<Shown> {
  const job = await inputs.job();
  const shown = await { solve, check, audit }[inputs.request.task](job, inputs);
  return { ...shown, command: inputs.command(job) };
}

const proof = "A separate checker has proved this in exact arithmetic.";

const messages = (...phrases: Phrase[]) => phrases.map((phrase) => messageOf(phrase));

const keepsProportion = ({ problem, flags }: Job) =>
  flags.relative || (isSeeded(problem) && !problem.costs);

async function solve(job: Job, inputs: Inputs) {
  const { problem, flags, notes } = job;
  const ofReading = notes.length;
  const result = solveJob(job, "answer", { withDistance: hasFewEdges(job) });
  const { certificate } = result;
  if (!problem.hasMargins.left && !problem.hasMargins.right && keepsProportion(job)) {
    job.onNote(
      say`no totals were given, so each is 1; give them under ${flag("rowSums")} and ${flag("colSums")}`,
    );
  }
  job.onPhase?.("drawing");
  const stem = job.table.name.replace(/(\.\w+)?(\.gz)?$/, problem.costs ? "-plan" : "-balanced");
  const offers = [...tableOffers(result, inputs.record, stem), certificateOffer(result)];
  const { fix } = flags;
  if (fix && !inputs.request.inputs.fix) {
    offers.push({ name: fix.name, label: "Fixed cells", chunks: () => [fix.bytes] });
  }
  return {
    ...shown(result, await solvedVerdict(result, inputs)),
    cautions: messages(...notes.slice(ofReading)),
    offers,
    walk: certificate.claim === "optimal" ? () => walkTo(problem, certificate) : undefined,
  };
}

const keptSigns = say`Under ${flag("relative")}, a zero stays zero and no cell changes its sign, which bounds them.`;

async function solvedVerdict(
  { problem, flags, certificate, round }: Result,
  inputs: Inputs,
): Promise<Verdict> {
  if (certificate.claim === "infeasible") {
    const reason = await withTriedCures(
      explainInfeasible(problem, certificate),
      inputs,
      findsTable,
    );
    const maySignsBind =
      flags.relative && problem.upper.absent.includes(0) && !rescaledMargins(problem.margins);
    const details = [reason, ...messages(...(maySignsBind ? [keptSigns] : []), proof)];
    return {
      tone: "neutral",
      word: "IMPOSSIBLE",
      meaning: "No table of this kind has these totals",
      details,
    };
  }
  const { costs, margins } = problem;
  const totals = [...margins.left, ...margins.right].every(exactSum)
    ? "Every total is met"
    : "Every total is within its range";
  const best = costs
    ? `${costs.maximise ? "for the greatest gain" : "at the least cost"}${costs.gamma.num ? " with this spread" : ""}`
    : isSeeded(problem)
      ? "by scaling rows and columns"
      : `with the least change${flags.relative ? " in proportion" : ""}`;
  const radius = radiusOf(certificate);
  const details = [
    radius && `Each cell was found to within ${radiusText(radius)} of its best value.`,
    proof,
    round && `The cells were then rounded to multiples of ${typedText(round)}, and still add up.`,
  ];
  const word = costs ? "SOLVED" : "BALANCED";
  return {
    tone: "pass",
    word,
    meaning: `${totals}, ${best}`,
    details: messages(details.filter(Boolean).join(" ")),
  };
}

async function check(job: Job, inputs: Inputs) {
  const source = await inputs.source("certificate");
  const record = await recordOf(job, { certificate: source });
  const { problem, certificate, verdict } = checkJob(job, source);
  if (verdict.valid) {
    const result = resultOf(job, certificate);
    const reason =
      certificate.claim === "infeasible" ? [explainInfeasible(problem, certificate)] : [];
    const details = messages(
      ...reason,
      "The checker has accepted the certificate, in exact arithmetic.",
    );
    const meaning = meaningOf(certificate, problem);
    return {
      ...shown(result, { tone: "pass", word: "VERIFIED", meaning, details }),
      offers: tableOffers(result, record, "verified"),
    };
  }
  const { meaning, faults, hints } = rejectionOf(certificate, verdict);
  const rejected: Verdict = {
    tone: "fail",
    word: "REJECTED",
    meaning,
    details: messages(...faults, ...hints),
  };
  return { verdict: rejected, announcement: `REJECTED: ${meaning}`, offers: [] };
}

async function audit(job: Job, inputs: Inputs) {
  const solution = await inputs.source("solution");
  const record = await recordOf(job, { solution });
  // The report is markup, so the cures that it words are also gathered, to be shown as buttons.
  const cures = new Map<string, Mention>();
  const spell = Object.assign((mention: Mention) => {
    if (mention.isCure) cures.set(inPageWords(mention), mention);
    return inPageWords(mention);
  }, inPageWords);
  const audited = auditJob({ ...job, spell }, solution);
  const { audit: result } = audited;
  job.onPhase?.("drawing");
  const reportHtml = reportBody({ result });
  if (audited.rescaled && !audited.rescaled.isByBlock)
    job.onNote(say`to check the certificate, pass ${cure({ rescaleMargins: true })}`);
  const chunks = () => [renderReport({ result }, { inputs: record, command: inputs.command(job) })];
  return {
    reportHtml,
    announcement: auditHeadline(result.report),
    cures:
      cures.size > 0
        ? messageOf(say`audit again with ${joined([...cures.values()], " or ")}`)
        : undefined,
    offers: [
      { name: "report.html", label: "Report (HTML)", chunks },
      ...tableOffers(audited, record, "right-answer", "Right answer"),
      certificateOffer(audited),
    ],
  };
}

/** What is shown of a certificate that the checker has accepted. */
function shown(result: Result, verdict: Verdict) {
  const { problem, certificate, x, round } = result;
  const head = { verdict, announcement: `${verdict.word}: ${verdict.meaning}` };
  if (!x || certificate.claim === "infeasible") return head;
  const exact = exactView(result, certificate, round ? ", before rounding" : "");
  if (!problem.costs) return { ...head, exact, ...beforeAndAfter(problem, x, !!round) };
  const pairs = certificate.claim === "cheapest" ? assignedEdges(problem, x) : undefined;
  const figures = costFact(problem, certificate).map(([name, value]) => ({
    name: `${capitalised(name)}${round ? ", before rounding" : ""}`,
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
