// What a batch comes to. Each sample has a verdict of its own from the kernel, and these only count
// them. A sample that is no problem at all, as one with a NaN, is a failure and hides no other.
import type { AuditReport, AuditVerdict } from "../../audit/index.js";
import { denseDoubles } from "../../formats/write/index.js";
import type { Certificate, SparsePoint } from "../../model/certificate.js";
import { InputError } from "../../model/errors.js";
import { explainInfeasible } from "../../model/infeasible-text.js";
import { toDouble } from "../../model/number-text.js";
import type { Problem } from "../../model/problem.js";
import { sampleCount, shapeText } from "./tensor.js";

/** A sample is named by its flat index: its place in `reshape(-1, n, m)`. */
export interface SampleFault {
  readonly index: number;
  readonly message: string;
}

interface BatchSummary {
  /** The dimensions before a sample's own. */
  readonly shape: readonly number[];
  readonly count: number;
  /** The flat indices of the samples that fail, `unusable` among them. */
  readonly failures: readonly number[];
  /** The samples that are no problem or no answer, and why. */
  readonly unusable: readonly SampleFault[];
}

export interface BatchAuditReport extends BatchSummary {
  /** `pass` if every sample passes. */
  readonly verdict: "pass" | "fail";
  /** The largest `maxError` of the samples that have one. */
  readonly maxError?: number;
  /** The sample that fails by most, or else the one that passes most narrowly. */
  readonly worst: { readonly index: number; readonly report: AuditReport };
}

export interface BatchSolution extends BatchSummary {
  /** The nearest doubles, row after row and sample after sample. A failure is all NaN. */
  readonly x: Float64Array;
  readonly rows: number;
  readonly columns: number;
  /** How many samples have a checked certificate of each claim. */
  readonly claims: Readonly<Partial<Record<Certificate["claim"], number>>>;
  /** The largest radius of a `bounded` one. */
  readonly radius?: number;
  /** The first sample whose polytope is empty, and why it is. */
  readonly firstInfeasible?: SampleFault;
}

class Tally {
  readonly count: number;
  protected readonly failures: number[] = [];
  private readonly unusable: SampleFault[] = [];
  private firstRefusal?: InputError;

  constructor(readonly shape: readonly number[]) {
    this.count = sampleCount(shape);
    if (this.count > 0) return;
    throw new InputError(`a batch of shape ${shapeText(shape)} has no sample; give at least one`);
  }

  /** Records the error if the input is at fault, and else throws it. */
  refuse(index: number, error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    this.firstRefusal ??= error;
    this.failures.push(index);
    this.unusable.push({ index, message: error.message });
  }

  /** @throws InputError if no sample was usable: then a flag or a shape is at fault. */
  protected summary(): BatchSummary {
    const { shape, count, failures, unusable } = this;
    if (unusable.length === count) throw this.firstRefusal;
    return { shape, count, failures, unusable };
  }
}

export class AuditTally extends Tally {
  private maxError?: number;
  private worst?: { readonly index: number; readonly fails: boolean; readonly size: number };

  add(index: number, { verdict, maxError, excess }: AuditVerdict): void {
    const fails = verdict === "fail";
    if (fails) this.failures.push(index);
    if (maxError !== undefined) this.maxError = Math.max(this.maxError ?? 0, maxError);
    // A failure with no figure, as an answer with a NaN, is the worst of all.
    const size = Math.abs(maxError ?? excess ?? (fails ? Infinity : 0));
    const { worst } = this;
    if (!worst || (fails === worst.fails ? size > worst.size : fails)) {
      this.worst = { index, fails, size };
    }
  }

  /** The sample to explain. */
  worstIndex(): number {
    this.summary();
    return this.worst?.index ?? 0;
  }

  /** @param report That of the sample at `worstIndex`. */
  report(report: AuditReport): BatchAuditReport {
    const { failures } = this;
    // Where the worst sample has an error it is the largest, and its own report knows it best.
    const maxError = report.maxError ?? this.maxError;
    return {
      verdict: failures.length === 0 ? "pass" : "fail",
      ...this.summary(),
      ...(maxError !== undefined && { maxError }),
      worst: { index: this.worstIndex(), report },
    };
  }
}

export class SolveTally extends Tally {
  private table?: Pick<BatchSolution, "x" | "rows" | "columns">;
  private readonly claims: Partial<Record<Certificate["claim"], number>> = {};
  private radius?: number;
  private firstInfeasible?: SampleFault;

  /** @param x The point to keep, where that is not the certificate's. */
  add(index: number, problem: Problem, certificate: Certificate, x?: SparsePoint): void {
    const [rows, columns] = [problem.left.count, problem.right.count];
    this.table ??= { x: new Float64Array(this.count * rows * columns).fill(NaN), rows, columns };
    this.claims[certificate.claim] = (this.claims[certificate.claim] ?? 0) + 1;
    if (certificate.claim === "infeasible") {
      this.failures.push(index);
      this.firstInfeasible ??= { index, message: explainInfeasible(problem, certificate) };
      return;
    }
    if (certificate.claim === "bounded") {
      this.radius = Math.max(this.radius ?? 0, toDouble(certificate.radius));
    }
    if (rows * columns === 0) return;
    this.table.x.set(denseDoubles(problem, x ?? certificate.x), index * rows * columns);
  }

  solution(): BatchSolution {
    const { table, claims, radius, firstInfeasible } = this;
    return {
      ...this.summary(),
      ...(table as NonNullable<typeof table>),
      claims,
      ...(radius !== undefined && { radius }),
      ...(firstInfeasible && { firstInfeasible }),
    };
  }
}
