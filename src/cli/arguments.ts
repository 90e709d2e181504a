// What each command is handed once its command line is parsed: positionals and flags together.
import type { ProblemFlags, ProblemFormat, TableFlags } from "../formats/index.js";
import type { CaseOptions } from "../fuzz/external/trial.js";
import type { Rational } from "../model/problem.js";
import type { Method } from "../solve.js";

/** The flags of every command that reads a problem. */
export interface ProblemArguments extends ProblemFlags, TableFlags {
  readonly problem: string;
  /** As typed: numbers, or the name of a file. */
  readonly rowSums?: string;
  readonly colSums?: string;
  /** Each `name=value`. */
  readonly limit?: readonly string[];
}

export interface SolveArguments extends ProblemArguments {
  readonly output?: string;
  readonly matrix?: string;
  readonly method: Method;
  readonly tolerance?: Rational;
  readonly trace?: string;
  readonly toPaperBound?: boolean;
  readonly maxCertificateBytes?: number;
}

export interface CheckArguments extends ProblemArguments {
  readonly certificate: string;
  readonly tolerance?: Rational;
}

export interface AuditArguments extends ProblemArguments {
  readonly solution: string;
  readonly tolerance?: Rational;
  readonly output?: string;
  readonly html?: string;
}

export interface ConvertArguments extends ProblemArguments {
  readonly output: string;
  readonly to?: ProblemFormat;
}

export interface FuzzArguments {
  readonly runs?: number;
  /** In seconds. */
  readonly time?: number;
  readonly seed?: number;
  /** Part `index` of `count`, from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  readonly out: string;
  /** One problem file to test, in place of generated cases. */
  readonly replay?: string;
}

export interface FuzzSolverArguments extends FuzzArguments, CaseOptions {
  readonly solver: string;
  readonly tolerance?: Rational;
  /** In seconds. */
  readonly timeout?: number;
}

export interface PageArguments {
  readonly output: string;
}
