// A campaign against a Python function. It stops at each case until the next request brings the
// outcome, so the function itself may call the package meanwhile.
import { readSolution } from "../formats/answer/index.js";
import { weightsOf } from "../model/polytope.js";
import { costFactor } from "../statement/problem-flags.js";
import { scaled } from "../model/reshape.js";
import type { CampaignPlan } from "../fuzz/campaign.js";
import { findingText } from "../fuzz/external/finding-text.js";
import { readAnswer, runTrial } from "../fuzz/external/trial.js";
import type { Case, CaseOptions, FindingKind, Response } from "../fuzz/external/trial.js";
import type { FormFlags } from "../model/answer-forms.js";
import { InputError } from "../model/errors.js";
import { parseTolerance } from "../model/number-text.js";
import { cure, flag, say } from "../model/phrase.js";
import { problemFromDocument } from "../model/problem-document.js";
import type { Problem } from "../model/problem.js";
import { keywordOf } from "./keywords.js";
import { doublesIn, sourceOf, type Operand } from "./operands.js";

export interface FuzzRequest {
  readonly options: CaseOptions & FormFlags & Pick<CampaignPlan, "runs" | "time" | "seed">;
  readonly tolerance?: string;
  readonly rtol?: string;
  readonly gap?: string;
  /** As `--cost` and `--maximise` say how a matrix is meant. */
  readonly cost?: string;
  readonly maximise: boolean;
}

/** What the function returned, or how it failed to. */
export type Outcome =
  | { readonly returned: Operand }
  | { readonly kind: FindingKind; readonly message: string; readonly stack?: string };

/** An answer as plain data, since its bytes do not outlast the request. */
function shownAnswer(operand: Operand, blobs: readonly Uint8Array[]): unknown {
  if ("file" in operand) return new TextDecoder().decode(blobs[operand.file]);
  if ("lists" in operand) return { tuple: operand.lists[0] };
  const { shape, doubles, values, cells } = operand;
  if (cells) return "a sparse matrix";
  const finite = (value: number) => (Number.isFinite(value) ? value : `${value}`);
  const flat = values ?? Array.from(doublesIn(blobs[doubles as number]), finite);
  if (shape.length !== 2) return flat;
  const [height, width] = shape;
  return Array.from({ length: height }, (_, row) => flat.slice(row * width, (row + 1) * width));
}

function spell(name: string, value?: string | number | boolean): string {
  if (name === "unitMargins") return "margins=False";
  if (value === undefined) return keywordOf(name);
  const text = Number.isNaN(Number(value)) ? JSON.stringify(value) : value;
  return `${keywordOf(name)}=${value === true ? "True" : text}`;
}

type Respond = (problem: Problem, flags: FormFlags) => Promise<Response> | Response;

export class Campaign {
  private pause: (step: object) => void = () => undefined;
  private fail: (error: unknown) => void = () => undefined;
  private resume: (respond: Respond) => void = () => undefined;

  /** Gives `{ case }`, as each call of `go on` does until the last gives `{ report }`. */
  start(request: FuzzRequest): Promise<object> {
    const step = this.nextStep();
    this.run(request).then(
      (report) => this.pause({ report }),
      (error: unknown) => this.fail(error),
    );
    return step;
  }

  goOn(outcome: Outcome, blobs: readonly Uint8Array[]): Promise<object> {
    const step = this.nextStep();
    this.resume((problem, flags) => {
      if (!("returned" in outcome)) return outcome;
      const read = () => readSolution(sourceOf(outcome.returned, blobs), problem, flags);
      return readAnswer(shownAnswer(outcome.returned, blobs), read, "What the solver returned");
    });
    return step;
  }

  private nextStep(): Promise<object> {
    return new Promise((resolve, reject) => ([this.pause, this.fail] = [resolve, reject]));
  }

  private async run({ options, tolerance, rtol, gap, cost, maximise }: FuzzRequest) {
    const gamma = parseTolerance(cost, undefined, "cost");
    if (maximise && !gamma) {
      throw new InputError(say`${flag("maximise", true)} needs a cost; add ${cure({ cost: "0" })}`);
    }
    const isRegularised = gamma !== undefined && gamma.num > 0n;
    const isEntropy = options.entropy === true;
    if (isEntropy && gamma && (!isRegularised || options.general)) {
      throw new InputError(
        "with entropy=True, a cost must be above 0, and goes without general=True",
      );
    }
    const report = await runTrial(
      (input, problem, flags) =>
        new Promise((resolve) => {
          this.resume = (respond) => resolve(respond(problem, flags));
          this.pause({ case: input });
        }),
      {
        // The matrix is C, and the smallness of γ is the caller's.
        ...(isEntropy && gamma && !options.harsh && { magnitude: 1 }),
        ...options,
        cheapest: gamma !== undefined,
        tolerance: parseTolerance(tolerance),
        rtol: parseTolerance(rtol, undefined, "rtol"),
        gap: parseTolerance(gap, undefined, "gap"),
        spell,
        problemOf(input: Case) {
          if (!gamma) return problemFromDocument(input);
          const problem = problemFromDocument({ ...input, target: undefined });
          const factor = costFactor({ gamma, maximise, isEntropy });
          if ("cost" in problem) return { ...problem, cost: scaled(problem.cost, factor) };
          const target = scaled(problem.target, factor);
          const weights = weightsOf(problem);
          return isRegularised
            ? { ...problem, objective: "nearest", target, weights }
            : { ...problem, objective: "cheapest", target };
        },
      },
    );
    const headings = {
      costs: maximise ? "gains" : undefined,
      optimum: isRegularised ? "x*" : maximise ? "best" : undefined,
    };
    const findings = report.findings.map((own) => {
      const problem = gamma ? { ...own.problem, target: undefined } : own.problem;
      return { ...own, text: findingText({ ...own, problem: problem as Case }, headings) };
    });
    return { ...report, findings };
  }
}
