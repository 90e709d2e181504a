// What the page and its worker say to each other. The worker does all the reading and arithmetic,
// and sends back only what is to be shown.
import type { BothSides } from "../model/problem.js";
import type { Settings } from "./settings.js";

export type Task = "solve" | "check" | "audit";
export type InputRole = "problem" | "certificate" | "solution" | "rowSums" | "colSums";

/** Typed or pasted text, or a file. */
export type Input = string | File;

export interface Request {
  readonly task: Task;
  readonly inputs: Partial<Record<InputRole, Input>>;
  readonly settings: Settings;
}

export interface Verdict {
  readonly tone: "pass" | "fail" | "neutral";
  readonly word: string;
  readonly meaning: string;
  readonly details: readonly string[];
}

/** A fraction for display. A part that is too long has its middle digits replaced by "…". */
export interface FractionText {
  readonly top: string;
  readonly bottom?: string;
  /** The rounded value, where the fraction is too long to judge by eye. */
  readonly decimal?: string;
}

export interface FractionTable {
  readonly columns: readonly string[];
  /** A cell has one fraction for each of its edges. */
  readonly rows: readonly { readonly name: string; readonly cells: readonly FractionText[][] }[];
  /** What the table leaves out. */
  readonly remarks: readonly string[];
}

export interface PointView {
  /** "x*", or "x" where it is only known to be near x*. */
  readonly name: string;
  readonly fractions: FractionTable;
  /** Markup from src/report, which has escaped the labels. */
  readonly heatMapHtml: string;
}

export interface Download {
  readonly name: string;
  readonly label: string;
}

export interface Outcome {
  readonly verdict?: Verdict;
  /** An audit's report, with its own verdict: markup from src/report. */
  readonly reportHtml?: string;
  /** The verdict in one line, for screen readers. */
  readonly announcement: string;
  readonly facts: readonly (readonly string[])[];
  readonly point?: PointView;
  readonly downloads: readonly Download[];
}

/** A point of a Frank–Karzanov run. */
export interface Frame {
  /** x on each edge, as a share of the largest margin. */
  readonly shares: readonly number[];
  readonly potential: BothSides<readonly string[]>;
  /** The step taken from this point. The last frame is x*, and has none. */
  readonly step?: FrameStep;
}

export interface FrameStep {
  readonly lambda: string;
  readonly logLambda: number;
  readonly epsilon: string;
  /** Whether an edge empties before ε reaches λ. */
  readonly capped: boolean;
  /** λ·m. */
  readonly errorBound: string;
  readonly circuit: readonly {
    readonly edge: number;
    readonly sign: 1 | -1;
    readonly before: string;
    readonly after: string;
  }[];
}

export interface Walk {
  readonly names: BothSides<readonly string[]>;
  readonly ends: readonly BothSides<number>[];
  readonly frames: readonly Frame[];
  /** Whether the run has more steps than there are frames. */
  readonly cutShort: boolean;
}

export type ToWorker =
  | { readonly kind: "run"; readonly request: Request }
  | { readonly kind: "download"; readonly name: string };

export type FromWorker =
  | { readonly kind: "phase"; readonly text: string }
  | { readonly kind: "note"; readonly text: string }
  | { readonly kind: "outcome"; readonly outcome: Outcome }
  /** Follows the outcome of a solve: the run, or why it is not drawn. */
  | { readonly kind: "walk"; readonly walk: Walk | string }
  | { readonly kind: "file"; readonly name: string; readonly blob: Blob }
  | { readonly kind: "failure"; readonly isBug: boolean; readonly message: string };
