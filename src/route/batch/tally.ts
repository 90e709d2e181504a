// What a batch comes to. Each sample has a verdict of its own from the kernel, and these only count
// them. A sample that is no problem at all, as one with a NaN, gets no verdict and hides no other.
import type { AuditReport, AuditVerdict } from "../../audit/index.js";
import { denseDoubles } from "../../formats/write/index.js";
import { radiusOf, type Certificate } from "../../model/certificate.js";
import { InputError } from "../../model/errors.js";
import { explainInfeasible } from "../../model/infeasible-text.js";
import { toDouble, typedText } from "../../model/number-text.js";
import { worded, type Spelling } from "../../model/phrase.js";
import { roundingNote, type Result } from "../job.js";
import { sampleCount, shapeText } from "./tensor.js";

/** A sample is named by its flat index: its place in `reshape(-1, n, m)`. */
export interface SampleFault {
  readonly index: number;
  readonly message: string;
}

/** Something to be said of some samples: their flat indices, and what it is for the first of them. */
export interface SampleRemark {
  readonly samples: readonly number[];
  readonly explanation: string;
}

export class Remarks {
  remark?: { readonly samples: number[]; readonly explanation: string };

  add(index: number, explanation?: string): void {
    if (explanation === undefined) return;
    (this.remark ??= { samples: [], explanation }).samples.push(index);
  }
}

interface BatchSummary {
  /** The dimensions before a sample's own. */
  readonly shape: readonly number[];
  readonly count: number;
  /** The flat indices of the samples that do not pass or are not solved, `unusable` among them. */
  readonly failures: readonly number[];
  /** The samples that are no problem or no answer, and why. */
  readonly unusable: readonly SampleFault[];
  /** The samples whose column sums were scaled to the rows' total. */
  readonly rescaled?: SampleRemark;
}

export interface BatchAuditReport extends BatchSummary {
  /** `fail` if the checker fails a sample; else `unusable` if one could not be judged; else `pass`. */
  readonly verdict: "pass" | "fail" | "unusable";
  /** @deprecated Never set. */
  readonly caution?: SampleRemark;
  /** The largest `maxError` of the samples that have one. */
  readonly maxError?: number;
  /** The sample that fails by most, or else the narrowest pass. */
  readonly worst: { readonly index: number; readonly report: AuditReport };
}

export interface BatchSolution extends BatchSummary {
  /** The nearest doubles, row after row and sample after sample. A failure is all NaN. */
  readonly x: Float64Array;
  readonly rows: number;
  readonly columns: number;
  /** How many samples have a checked certificate of each claim. */
  readonly claims: Readonly<Partial<Record<Certificate["claim"], number>>>;
  /** The largest radius of a `bounded` or `within` one. */
  readonly radius?: number;
  /** The unit that `x` is rounded to. The claims and the radius are of the points before that. */
  readonly round?: string;
  /** The first sample whose polytope is empty, and why it is. */
  readonly firstInfeasible?: SampleFault;
}

class Tally {
  readonly count: number;
  protected readonly failures: number[] = [];
  protected readonly rescaled = new Remarks();
  private readonly unusable: SampleFault[] = [];
  private firstRefusal?: InputError;

  constructor(
    protected readonly batch: { readonly shape: readonly number[]; readonly spell?: Spelling },
  ) {
    const { shape } = batch;
    this.count = sampleCount(shape);
    if (this.count > 0) return;
    throw new InputError(`a batch of shape ${shapeText(shape)} has no sample; give at least one`);
  }

  /** Records the error if the input is at fault, and else throws it. */
  refuse(index: number, error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    this.firstRefusal ??= error;
    this.failures.push(index);
    this.unusable.push({ index, message: worded(error.phrase, this.batch.spell) });
  }

  /** @throws InputError if no sample was usable: then a flag or a shape is at fault. */
  protected summary(): BatchSummary {
    const [{ shape }, { count, failures, unusable }] = [this.batch, this];
    if (unusable.length === count) throw this.firstRefusal;
    const { remark: rescaled } = this.rescaled;
    return { shape, count, failures, unusable, ...(rescaled && { rescaled }) };
  }
}

export class AuditTally extends Tally {
  private maxError?: number;
  private worst?: { readonly index: number; readonly rank: number; readonly size: number };

  add(
    index: number,
    { verdict, maxError, excess, rescaled }: AuditVerdict & { rescaled?: string },
  ): void {
    this.rescaled.add(index, rescaled);
    const fails = verdict === "fail";
    if (fails) this.failures.push(index);
    if (maxError !== undefined) this.maxError = Math.max(this.maxError ?? 0, maxError);
    // A failure with no figure, as an answer with a NaN, is the worst of all.
    const size = Math.abs(maxError ?? excess ?? (fails ? Infinity : 0));
    const [{ worst }, rank] = [this, Number(fails)];
    if (!worst || (rank === worst.rank ? size > worst.size : rank > worst.rank)) {
      this.worst = { index, rank, size };
    }
  }

  /** The sample to explain. */
  worstIndex(): number {
    this.summary();
    return this.worst?.index ?? 0;
  }

  /** @param report That of the sample at `worstIndex`. */
  report(report: AuditReport): BatchAuditReport {
    const summary = this.summary();
    const { failures, unusable } = summary;
    const otherwise = unusable.length > 0 ? "unusable" : "pass";
    // Where the worst sample has an error it is the largest, and its own report knows it best.
    const maxError = report.maxError ?? this.maxError;
    return {
      verdict: failures.length > unusable.length ? "fail" : otherwise,
      ...summary,
      ...(maxError !== undefined && { maxError }),
      worst: { index: this.worstIndex(), report },
    };
  }
}

export class SolveTally extends Tally {
  private table?: Pick<BatchSolution, "x" | "rows" | "columns">;
  private readonly claims: Partial<Record<Certificate["claim"], number>> = {};
  private radius?: number;
  private round?: string;
  private firstInfeasible?: SampleFault;

  add(index: number, result: Result): void {
    const { problem, certificate, x, round, spell } = result;
    this.rescaled.add(index, roundingNote(result));
    if (round) this.round ??= typedText(round);
    const [rows, columns] = [problem.left.count, problem.right.count];
    this.table ??= { x: new Float64Array(this.count * rows * columns).fill(NaN), rows, columns };
    this.claims[certificate.claim] = (this.claims[certificate.claim] ?? 0) + 1;
    if (certificate.claim === "infeasible") {
      this.failures.push(index);
      this.firstInfeasible ??= {
        index,
        message: worded(explainInfeasible(problem, certificate), spell),
      };
      return;
    }
    const radius = radiusOf(certificate);
    if (radius) this.radius = Math.max(this.radius ?? 0, toDouble(radius));
    if (rows * columns === 0) return;
    this.table.x.set(denseDoubles(problem, x ?? certificate.x), index * rows * columns);
  }

  solution(): BatchSolution {
    const { table, claims, radius, round, firstInfeasible } = this;
    return {
      ...this.summary(),
      ...(table as NonNullable<typeof table>),
      claims,
      ...(radius !== undefined && { radius }),
      ...(round !== undefined && { round }),
      ...(firstInfeasible && { firstInfeasible }),
    };
  }
}
