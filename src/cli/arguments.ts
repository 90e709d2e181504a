// What each command is handed once its command line is parsed: positionals and flags together.
import type { ProblemFlags, ProblemFormat, TableFlags } from "../formats/index.js";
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

export interface PageArguments {
  readonly output: string;
}
