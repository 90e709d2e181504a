// The public API's options, and their validation. A mistyped one is refused, never ignored.
import { asObject, unexpected } from "../model/document-values.js";
import type { NumberText } from "../model/documents.js";
import { limitsWith, type Limits } from "../model/limits.js";
import { parseTolerance } from "../model/number-text.js";
import { zero } from "../model/rational.js";
import { methods, type CheckedSolveOptions, type Method } from "../checked/solve.js";

export interface StepOptions {
  /** Runs Frank–Karzanov to the paper's own bound on λ, with no earlier try at x*. */
  readonly toPaperBound?: boolean;
  /** Changes to the limits on the size of the input. */
  readonly limits?: Partial<Limits>;
}

export interface AuditOptions {
  /** The largest error that passes. The default is about 1e-6, and 0 demands x* itself. */
  readonly tolerance?: NumberText;
  /** An entry may also be off by this share of its size. */
  readonly rtol?: NumberText;
  /** A plan may cost more than the optimum by about this share of it. */
  readonly gap?: NumberText;
  /** `false` never scales the column sums to the rows' total, however little they differ. */
  readonly rescaleMargins?: false;
  /** What the answer's indices count from. */
  readonly countFrom?: 0 | 1;
  /** Called often, with a few words on what is being done. An exception from it ends the call. */
  readonly onPhase?: (phase: string) => void;
  readonly limits?: Partial<Limits>;
}

export interface SolveOptions extends StepOptions, Pick<AuditOptions, "onPhase"> {
  /** The default is `"auto"`. The other two are for small problems, and always exact. */
  readonly method?: Method;
  /** Allows a `bounded` certificate of at most this radius. The default, 0, asks for x* exactly. */
  readonly tolerance?: NumberText;
  /** An exact certificate that would be larger is refused. The default is 400 MB. */
  readonly maxCertificateBytes?: number;
}

export const readStepOptions = (options: StepOptions) => read(options, ["toPaperBound", "limits"]);

export function readAuditOptions(options: AuditOptions) {
  const common = read(options, [
    "tolerance",
    "rtol",
    "gap",
    "rescaleMargins",
    "countFrom",
    "onPhase",
    "limits",
  ]);
  const { rescaleMargins, countFrom } = options;
  if (rescaleMargins !== undefined && rescaleMargins !== false)
    throw unexpected("rescaleMargins", "false", rescaleMargins);
  if (![undefined, 0, 1].includes(countFrom)) throw unexpected("countFrom", "0 or 1", countFrom);
  return {
    ...common,
    rtol: parseTolerance(options.rtol, common.limits, "rtol"),
    gap: parseTolerance(options.gap, common.limits, "gap"),
    rescaleUpTo: rescaleMargins === false ? zero : undefined,
    countFrom: countFrom?.toString(),
  };
}

export const readSolveOptions = (options: SolveOptions) =>
  read(options, [
    "method",
    "tolerance",
    "maxCertificateBytes",
    "toPaperBound",
    "onPhase",
    "limits",
  ]);

function read(options: SolveOptions, keys: readonly string[]): CheckedSolveOptions {
  asObject(options, "the options", keys);
  const { method, toPaperBound, maxCertificateBytes, onPhase } = options;
  const expect = (key: keyof SolveOptions, wanted: string, holds: boolean): void => {
    if (options[key] !== undefined && !holds) throw unexpected(key, wanted, options[key]);
  };
  expect("method", '"auto", "frank-karzanov" or "reference"', methods.includes(method ?? "auto"));
  expect("toPaperBound", "true or false", typeof toPaperBound === "boolean");
  expect("onPhase", "a function", typeof onPhase === "function");
  const bytes = typeof maxCertificateBytes === "number" && maxCertificateBytes > 0;
  expect("maxCertificateBytes", "a positive number", bytes);

  const limits = limitsWith(options.limits);
  const tolerance = parseTolerance(options.tolerance, limits);
  return { method, tolerance, toPaperBound, maxCertificateBytes, onPhase, limits };
}
