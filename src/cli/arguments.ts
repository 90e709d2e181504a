// What each command is handed once its command line is parsed: positionals and flags together.
import type { Rational } from "../model/problem.js";

/** The flags of every command that reads a problem. */
export interface ProblemArguments {
  readonly problem: string;
  readonly pattern?: boolean;
  readonly dropZeros?: boolean;
  readonly fill?: boolean;
  readonly rowSums?: string;
  readonly colSums?: string;
  readonly totals?: boolean;
  readonly rescaleMargins?: boolean;
  readonly cost?: string;
  readonly header?: boolean;
  readonly labels?: boolean;
  readonly delimiter?: string;
  readonly decimal?: string;
  readonly encoding?: string;
  readonly sheet?: string;
  readonly skipRows?: string;
  readonly skipCols?: string;
  /** Each `name=value`. */
  readonly limit?: readonly string[];
}

export interface SolveArguments extends ProblemArguments {
  readonly output?: string;
  readonly matrix?: string;
  readonly method: "auto" | "frank-karzanov" | "reference";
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
  readonly to?: "json" | "mtx" | "csv" | "mps" | "lp";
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

export interface FuzzSolverArguments extends FuzzArguments {
  readonly solver: string;
  readonly tolerance?: Rational;
  /** In seconds. */
  readonly timeout?: number;
  readonly complete?: boolean;
  readonly square?: boolean;
  readonly unitMargins?: boolean;
  readonly feasible?: boolean;
  readonly maxSide?: number;
  readonly magnitude?: number;
  readonly harsh?: boolean;
}

export interface PageArguments {
  readonly output: string;
}
