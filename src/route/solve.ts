// Solves a job's problem, rounds the answer on request, and notes what may surprise in it.
import type { Certificate, SparsePoint } from "../model/certificate.js";
import { edgeCount, type Rational } from "../model/problem.js";
import { roundPoint } from "../checked/round.js";
import { solveChecked, type CheckedSolveOptions } from "../checked/solve.js";
import type { Job } from "./job.js";
import { noteSurprises, noteUnstatedSide } from "./surprises.js";

export interface SolveSettings extends Omit<CheckedSolveOptions, "limits" | "onPhase"> {
  /** Rounds the point to multiples of this, keeping every sum. */
  readonly round?: Rational;
}

export interface Solved {
  /** Accepted by the checker. It is of the point before any rounding. */
  readonly certificate: Certificate;
  /** The point to show and to write. Absent where the polytope is empty. */
  readonly x?: SparsePoint;
  /** The unit that `x` has been rounded to. */
  readonly round?: Rational;
}

/** With more edges, the exact squared distance takes long, and people can do with a rough one. */
export const hasFewEdges = ({ problem }: Job): boolean => edgeCount(problem) <= 100_000;

export function asSolved(certificate: Certificate): Solved {
  return certificate.claim === "infeasible" ? { certificate } : { certificate, x: certificate.x };
}

/** @throws InputError past a limit, or if no table of such multiples has the sums. */
export function solveJob(job: Job, { round, ...settings }: SolveSettings = {}): Solved {
  const { problem } = job;
  const { limits, onPhase, onNote } = job.options;
  noteUnstatedSide(job);
  onPhase?.("solving");
  const certificate = solveChecked(problem, { ...settings, limits, onPhase });
  if (certificate.claim === "infeasible") return { certificate };
  if (certificate.claim === "bounded" && !settings.tolerance?.num) {
    onNote(
      "the exact answer is too long to write down, so x is proved only to the precision of doubles",
    );
  }
  noteSurprises(job, certificate.x);
  if (!round) return { certificate, x: certificate.x };
  const { x, note } = roundPoint(problem, certificate, round, job.options);
  if (note !== undefined) onNote(note);
  return { certificate, x, round };
}
