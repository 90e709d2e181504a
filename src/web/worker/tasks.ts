// Solve, check and audit, by the same functions as the commands, with results ready to be shown.
import { listed } from "../../model/point.js";
import { edgeValues } from "../../audit/certificate-views.js";
import { auditSolution } from "../../audit/index.js";
import { auditHeadline } from "../../audit/wording.js";
import { checkCertificate } from "../../certify/check.js";
import { factPairs, meaningOf, verdictText } from "../../tasks/summary.js";
import { readCertificate, readSolution } from "../../formats/index.js";
import { writeCertificate, writeMatrix } from "../../formats/index.js";
import type { Certificate, PointCertificate } from "../../model/certificate.js";
import { explainInfeasible } from "../../model/infeasible-text.js";
import type { Problem } from "../../model/problem.js";
import { heatMap, renderReport, reportBody } from "../../report/index.js";
import { solveChecked } from "../../solve.js";
import type { Download, Outcome, PointView, Task, Verdict, Walk } from "../protocol.js";
import { fractionTable } from "./fraction-table.js";
import type { Inputs } from "./inputs.js";
import { walkTo } from "./walk.js";

type Chunks = Iterable<string | Uint8Array>;

/** A file that is written only if it is asked for. */
export interface Offer extends Download {
  readonly chunks: () => Chunks | Promise<Chunks>;
}

export interface Result extends Omit<Outcome, "downloads"> {
  readonly offers: readonly Offer[];
  /** Run once the outcome is on the screen. */
  readonly walk?: () => Walk | string;
}

export const tasks: Record<Task, (inputs: Inputs) => Promise<Result>> = { solve, check, audit };

async function solve(inputs: Inputs): Promise<Result> {
  const { problem } = await inputs.problem();
  const { tolerance, limits, request } = inputs;
  const { onPhase } = inputs.listeners;
  onPhase("solving");
  const { method } = request.settings;
  const certificate = solveChecked(problem, { method, tolerance, limits, onPhase });
  const tone = certificate.claim === "infeasible" ? "neutral" : "pass";
  onPhase("drawing");
  return {
    ...accepted(problem, certificate, tone, certificate.claim.toUpperCase()),
    offers: certificateOffers(problem, certificate, inputs),
    walk: certificate.claim === "optimal" ? () => walkTo(problem, certificate) : undefined,
  };
}

async function check(inputs: Inputs): Promise<Result> {
  const { problem, options } = await inputs.problem();
  const certificate = await readCertificate(await inputs.source("certificate"), options);
  const { tolerance, limits } = inputs;
  inputs.listeners.onPhase("checking");
  const verdict = checkCertificate(problem, certificate, { tolerance, limits });
  if (verdict.valid) {
    const offers = tableOffers(problem, certificate, inputs);
    return { ...accepted(problem, certificate, "pass", "VERIFIED"), offers };
  }
  const [announcement, ...details] = verdictText(problem, certificate, verdict).split(/\n */);
  const [word, meaning] = announcement.split(": ");
  return { verdict: { tone: "fail", word, meaning, details }, announcement, facts: [], offers: [] };
}

async function audit(inputs: Inputs): Promise<Result> {
  const { problem, options } = await inputs.problem();
  const solution = await readSolution(await inputs.source("solution"), problem, options);
  const { tolerance, limits } = inputs;
  const { onPhase } = inputs.listeners;
  const result = auditSolution(problem, solution, { tolerance, limits, onPhase });
  const audited = { problem, solution, result };
  const chunks = async () => [renderReport(audited, await inputs.provenance())];
  onPhase("drawing");
  return {
    reportHtml: reportBody(audited),
    announcement: auditHeadline(result.report),
    facts: [],
    offers: [
      { name: "report.html", label: "Report (HTML)", chunks },
      ...certificateOffers(problem, result.certificate, inputs),
    ],
  };
}

/** What is shown of a certificate that the checker has accepted. */
function accepted(problem: Problem, certificate: Certificate, tone: Verdict["tone"], word: string) {
  const meaning = meaningOf(certificate);
  const isEmpty = certificate.claim === "infeasible";
  const proof = "The checker has accepted the certificate, in exact arithmetic.";
  const details = isEmpty ? [explainInfeasible(problem, certificate), proof] : [proof];
  return {
    verdict: { tone, word, meaning, details },
    announcement: `${word}: ${meaning}`,
    facts: isEmpty ? [] : factPairs(problem, certificate),
    point: isEmpty ? undefined : pointView(problem, certificate),
  };
}

const pointName = ({ claim }: Certificate) => (claim === "optimal" ? "x*" : "x");

function pointView(problem: Problem, certificate: PointCertificate): PointView {
  const name = pointName(certificate);
  const title = `${name} as a heat map`;
  return {
    name,
    fractions: fractionTable(problem, listed(certificate.x)),
    heatMapHtml: heatMap(problem, edgeValues(problem, certificate), { title }),
  };
}

function certificateOffers(problem: Problem, certificate: Certificate, inputs: Inputs): Offer[] {
  const chunks = () => writeCertificate(certificate, inputs.limits);
  const offer = { name: "certificate.json", label: "Certificate (JSON)", chunks };
  return [offer, ...tableOffers(problem, certificate, inputs)];
}

/** CSV has a cell for every pair, which a large sparse problem cannot afford. */
const mostCsvCells = 1e7;

function tableOffers(problem: Problem, certificate: Certificate, { listeners }: Inputs): Offer[] {
  if (certificate.claim === "infeasible") return [];
  const isCsv = problem.left.count * problem.right.count <= mostCsvCells;
  const format = isCsv ? "csv" : "mtx";
  const label = `Table of ${pointName(certificate)} (${isCsv ? "CSV" : "Matrix Market"})`;
  const chunks = () => writeMatrix(problem, certificate.x, format, listeners.onNote);
  return [{ name: `nearest.${format}`, label, chunks }];
}
