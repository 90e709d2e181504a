// Solving for Python. The first reply has floats alone; what is text is made when it is asked for.
import { cellsOfPoint } from "../formats/write/cells.js";
import { writeCertificate } from "../formats/write/json.js";
import type { SparsePoint } from "../model/certificate.js";
import { InputError } from "../model/errors.js";
import { parseNumber, parseTolerance, toDouble } from "../model/number-text.js";
import { doublesOf } from "../model/point.js";
import { rangeOf } from "../model/polytope.js";
import type { Problem, Rational } from "../model/problem.js";
import { methods, type Method } from "../checked/solve.js";
import { batchSolveText, solveSamples, type Batch } from "../route/batch/index.js";
import type { Job } from "../route/job.js";
import { solveJob, type Solved, type SolveSettings } from "../route/solve.js";
import { solveText } from "../route/summary.js";
import { inKeywords } from "./keywords.js";
import { blobOf, type Message } from "./pipe.js";

export interface SolveRequest {
  readonly tolerance?: string;
  readonly method: Method;
  readonly round?: string;
}

export type SolvePart = "floats" | "text" | "certificate" | "fractions";

/** Up to this many vertices, the exact answer takes no longer than a near one. */
const exactUpTo = 24;

/** 1e-9, and less by as many digits as the smallest sum is below 1. */
function defaultRadius({ left, right, margins }: Problem): Rational | undefined {
  if (left.count + right.count <= exactUpTo) return undefined;
  let smallest = 1;
  for (const { least, most } of [...margins.left, ...margins.right].map(rangeOf)) {
    for (const end of [least, most]) {
      if (end?.num) smallest = Math.min(smallest, Math.abs(toDouble(end)));
    }
  }
  const digits = Math.min(-Math.floor(Math.log10(smallest)), 324);
  return { num: 1n, den: 10n ** BigInt(9 + digits) };
}

function settingsOf({ problem, options }: Job, request: SolveRequest): SolveSettings {
  const { method } = request;
  if (!methods.includes(method)) {
    throw new InputError(`method must be ${methods.map((name) => `"${name}"`).join(" or ")}`);
  }
  const asked = parseTolerance(request.tolerance, options.limits);
  const isExact = asked?.num === 0n;
  return {
    method,
    tolerance: asked ?? defaultRadius(problem),
    round:
      request.round === undefined ? undefined : parseNumber(request.round, "round", options.limits),
    orBounded: !isExact,
    withDistance: isExact,
  };
}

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
function fractionsOf({ problem }: Job, { certificate, x, round }: Solved) {
  if (certificate.claim === "bounded" && certificate.radius.num > 0n && !round) {
    throw new InputError("this x is only near x*; solve with tolerance=0 for exact fractions");
  }
  const cells = cellsOfPoint(problem, x ?? { edges: [], values: [] }, () => undefined);
  return Array.from({ length: cells.count }, (_, at) => {
    const { num, den } = cells.valueAt(at);
    const place = cells.rowAt(at) * problem.right.count + cells.columnAt(at);
    return [place, num.toString(16), den.toString(16)];
  });
}

function certificateBytes({ options }: Job, { certificate }: Solved): Uint8Array {
  const chunks = writeCertificate(certificate, options.limits);
  return Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk)));
}

function floatsReply({ problem, notes }: Job, { certificate, x }: Solved): Message {
  const cost = certificate.claim === "cheapest" && certificate.cost && toDouble(certificate.cost);
  const head = {
    claim: certificate.claim,
    shape: [problem.left.count, problem.right.count],
    radius: certificate.claim === "bounded" ? toDouble(certificate.radius) : 0,
    ...(typeof cost === "number" && { cost: `${problem.costs?.maximise ? 0 - cost : cost}` }),
    notes: notes.map(inKeywords),
  };
  return { head, blobs: x ? floatsOf(problem, x) : [] };
}

export function solveOne(job: Job, request: SolveRequest) {
  const solved = solveJob(job, settingsOf(job, request));
  return (part: SolvePart): Message => {
    if (part === "floats") return floatsReply(job, solved);
    if (part === "certificate") return { head: {}, blobs: [certificateBytes(job, solved)] };
    if (part === "fractions") return { head: [fractionsOf(job, solved)], blobs: [] };
    const rescaled = job.rescaled ? `\n${job.rescaled}` : "";
    return { head: inKeywords(solveText(job.problem, solved) + rescaled), blobs: [] };
  };
}

/** A batch keeps no certificate, so it is solved again for those. */
export async function solveMany(batch: Batch, request: SolveRequest) {
  const solveAll = (onSolved?: Parameters<typeof solveSamples>[2]) =>
    solveSamples(batch, (job) => settingsOf(job, request), onSolved);
  const solution = await solveAll();
  return async (part: SolvePart): Promise<Message> => {
    const { shape, rows, columns, count, claims, radius = 0, x, failures, unusable } = solution;
    if (part === "text") return { head: inKeywords(batchSolveText(solution)), blobs: [] };
    if (part === "floats") {
      const claim = (["infeasible", "bounded", "cheapest", "optimal"] as const).find(
        (weakest) => claims[weakest],
      );
      const [notes, hasUnusable] = [batch.notes.map(inKeywords), unusable.length > 0];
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
    const kept: [Job, Solved][] = [];
    await solveAll((solved, job, index) => (kept[index] = [job, solved]));
    const each = <T>(of: (job: Job, solved: Solved) => T, none: T) =>
      Array.from({ length: count }, (_, index) => (kept[index] ? of(...kept[index]) : none));
    return part === "certificate"
      ? { head: {}, blobs: each(certificateBytes, Buffer.from("null")) }
      : { head: each(fractionsOf, []), blobs: [] };
  };
}
