// Solving for Python. The first reply has floats alone; what is text is made when it is asked for.
import { cellsOfPoint } from "../formats/write/cells.js";
import { writeCertificate } from "../formats/write/json.js";
import { radiusOf, type SparsePoint } from "../model/certificate.js";
import { InputError } from "../model/errors.js";
import { toDouble } from "../model/number-text.js";
import { cure, say } from "../model/phrase.js";
import { doublesOf } from "../model/point.js";
import type { Problem } from "../model/problem.js";
import { zero } from "../model/rational.js";
import { solveBatch } from "../route/batch/index.js";
import type { Batch } from "../route/batch/open.js";
import { batchSolveText } from "../route/batch/text.js";
import { notesOf, numberOf, roundingNote, type Job, type Result } from "../route/job.js";
import { solveJob } from "../route/solve.js";
import { solveText } from "../route/summary.js";
import { blobOf, type Message } from "./pipe.js";

type SolvePart = "floats" | "text" | "certificate" | "fractions";

/** Whoever asks for x* itself gets its squared distance too. */
const solve = (job: Job) =>
  solveJob(job, "doubles", { withDistance: numberOf(job, "tolerance")?.num === 0n });

/** Each value's place in the matrix, row after row, unless every cell has one. */
function floatsOf(problem: Problem, x: SparsePoint): Uint8Array[] {
  const { left, right, edges } = problem;
  if (edges === "complete") {
    const values = blobOf(doublesOf(x));
    const isFull = x.edges.length === left.count * right.count;
    return isFull ? [values] : [values, blobOf(Float64Array.from(x.edges))];
  }
  const cells = cellsOfPoint(problem, x, () => undefined);
  const places = cells.doubles.map((_, at) => cells.rowAt(at) * right.count + cells.columnAt(at));
  return [blobOf(cells.doubles), blobOf(places)];
}

/** In hexadecimal, which Python reads at any length. */
function fractionsOf({ problem, certificate, x, round }: Result) {
  if (radiusOf(certificate)?.num && !round) {
    throw new InputError(
      certificate.claim === "within"
        ? "this x is only near x*, which is irrational as a rule; the certificate holds x in fractions"
        : say`this x is only near x*; solve with ${cure({ tolerance: "0" })} for exact fractions`,
    );
  }
  const cells = cellsOfPoint(problem, x ?? { edges: [], values: [] }, () => undefined);
  return Array.from({ length: cells.count }, (_, at) => {
    const { num, den } = cells.valueAt(at);
    const place = cells.rowAt(at) * problem.right.count + cells.columnAt(at);
    return [place, num.toString(16), den.toString(16)];
  });
}

function certificateBytes({ certificate, limits }: Result): Uint8Array {
  const chunks = writeCertificate(certificate, limits);
  return Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk)));
}

function floatsReply(result: Result): Message {
  const { problem, certificate, x } = result;
  const cost = certificate.claim === "cheapest" && certificate.cost && toDouble(certificate.cost);
  const head = {
    claim: certificate.claim,
    shape: [problem.left.count, problem.right.count],
    radius: toDouble(radiusOf(certificate) ?? zero),
    ...(typeof cost === "number" && { cost: `${problem.costs?.maximise ? 0 - cost : cost}` }),
    notes: notesOf(result),
  };
  return { head, blobs: x ? floatsOf(problem, x) : [] };
}

export function solveOne(job: Job) {
  const result = solve(job);
  return (part: SolvePart): Message => {
    if (part === "floats") return floatsReply(result);
    if (part === "certificate") return { head: {}, blobs: [certificateBytes(result)] };
    if (part === "fractions") return { head: [fractionsOf(result)], blobs: [] };
    return { head: [solveText(result), roundingNote(result) ?? []].flat().join("\n"), blobs: [] };
  };
}

/** A batch keeps no certificate, so it is solved again for those. */
export function solveMany(batch: Batch) {
  const solution = solveBatch(batch, solve);
  return (part: SolvePart): Message => {
    const { shape, rows, columns, count, claims, radius = 0, x, failures, unusable } = solution;
    if (part === "text") return { head: batchSolveText(solution), blobs: [] };
    if (part === "floats") {
      const claim = (["infeasible", "within", "bounded", "cheapest", "optimal"] as const).find(
        (weakest) => claims[weakest],
      );
      const [notes, hasUnusable] = [notesOf(batch), unusable.length > 0];
      const head = {
        claim,
        shape: [...shape, rows, columns],
        radius,
        failures,
        hasUnusable,
        notes,
      };
      return { head, blobs: [blobOf(x)] };
    }
    const kept: Result[] = [];
    solveBatch(batch, (job, index) => (kept[index] = solve(job)));
    const each = <T>(of: (result: Result) => T, none: T) =>
      Array.from({ length: count }, (_, index) => (kept[index] ? of(kept[index]) : none));
    return part === "certificate"
      ? { head: {}, blobs: each(certificateBytes, Buffer.from("null")) }
      : { head: each(fractionsOf, []), blobs: [] };
  };
}
