// Solves a job's problem, rounds the answer on request, and notes what may surprise in it.
import { roundPoint } from "../checked/round.js";
import { solveChecked, type CheckedSolveOptions } from "../checked/solve.js";
import { cure, say } from "../model/phrase.js";
import { edgeCount } from "../model/problem.js";
import { numberOf, resultOf, roundingNote, withEqualTotals, type Job, type Result } from "./job.js";
import { precisionOf, type Aim } from "./precision.js";
import { noteSurprises, noteUnstatedSide } from "./surprises.js";

/** By default the squared distance is stated only where the aim is the certificate. */
type SolveExtras = Pick<CheckedSolveOptions, "withDistance" | "onStep">;

/** With more edges, the exact squared distance takes long, and people can do with a rough one. */
export const hasFewEdges = ({ problem }: Job): boolean => edgeCount(problem) <= 100_000;

/** @throws InputError past a limit, or if no table of such multiples has the sums. */
export function solveJob(given: Job, aim: Aim, extras: SolveExtras = {}): Result {
  const job = withEqualTotals(given);
  const { problem, flags, limits, onPhase, onNote } = job;
  const { withDistance = aim === "certificate", onStep } = extras;
  const rescaled = job === given ? undefined : roundingNote(job);
  if (rescaled) onNote(rescaled);
  noteUnstatedSide(job);
  const [{ method, toPaperBound }, precision] = [flags, precisionOf(job, aim)];
  const certificate = solveChecked(problem, {
    method,
    toPaperBound,
    withDistance,
    onStep,
    limits,
    onPhase,
    ...precision,
  });
  const result = resultOf(job, certificate);
  if (certificate.claim === "infeasible") return result;
  if (certificate.claim === "bounded" && precision.orBounded) {
    onNote(
      say`the exact answer would be very long, so x is only proved to be near it; ${cure({ tolerance: "0" })} insists on the exact one`,
    );
  }
  noteSurprises(job, certificate.x);
  const round = numberOf(job, "round");
  if (!round) return result;
  const { x, note } = roundPoint(problem, certificate, round, job);
  if (note !== undefined) onNote(note);
  return { ...result, x, round };
}
