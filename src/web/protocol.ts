// What the page and its worker say to each other. The worker does all the reading and arithmetic,
// and sends back only what is to be shown.
import type { Part, Role } from "../model/phrase.js";
import type { CellRole } from "../formats/table/preview.js";
import type { BothSides } from "../model/problem.js";
import type { Place, Request, Suggestions } from "./request.js";

/** A note or a refusal. */
export interface Message {
  readonly parts: readonly Part[];
  /** The input that it is about, and that input's file. */
  readonly role?: Role;
  readonly file?: string;
}

export interface GridCell {
  readonly text: string;
  readonly kind: CellRole | "empty" | "cut";
  /** Smaller lines under the text: what the cell was, and how it has changed. */
  readonly before?: string;
  readonly change?: string;
  /** Where a cell that can be held is in the problem. */
  readonly place?: Place;
}

/** A table to show, of a size that a page can hold whatever the size of the problem. */
export interface Grid {
  readonly columns: readonly string[];
  /** A row with a `line` is a title or a note, and has no cells. */
  readonly rows: readonly {
    readonly name: string;
    readonly cells: readonly GridCell[];
    readonly line?: string;
  }[];
  /** What the grid leaves out. */
  readonly remark?: string;
}

export interface Sheets {
  readonly names: readonly string[];
  readonly chosen: string;
}

/** The inputs as they are understood, before anything is solved. */
export interface Preview {
  /** Absent if the table's file could not be opened just now, which changes no choice of a sheet. */
  readonly sheets?: Partial<Record<Role, Sheets>>;
  readonly suggestions: Suggestions;
  /** A JSON document may state its own totals, weights and costs. */
  readonly isDocument: boolean;
  /** The file's own cells, where it is laid out as a table. */
  readonly layout?: Grid;
  /** The cells of the problem, if it can be read. */
  readonly cells?: Grid;
  /** What each input amounts to, in a sentence. */
  readonly summaries: Partial<Record<Role, string>>;
  readonly notes: readonly Message[];
  readonly fault?: Message;
}

export interface Verdict {
  readonly tone: "pass" | "fail" | "neutral";
  readonly word: string;
  readonly meaning: string;
  readonly details: readonly Message[];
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

/** The certificate's own point, and what is proved of it. */
export interface ExactView {
  readonly claim: string;
  readonly facts: readonly (readonly string[])[];
  /** Such as "x* in fractions". */
  readonly title: string;
  readonly fractions: FractionTable;
  /** Markup from src/report, which has escaped the labels. */
  readonly heatMapHtml: string;
}

export interface Figure {
  readonly name: string;
  readonly value: string;
  readonly detail?: string;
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
  /** The solver's notes, such as why the answer may not be the one that was meant. */
  readonly cautions?: readonly Message[];
  /** The cures that an audit's report speaks of. */
  readonly cures?: Message;
  readonly figures?: readonly Figure[];
  readonly table?: Grid;
  readonly exact?: ExactView;
  /** Whether a walk can be asked for. */
  readonly hasWalk: boolean;
  /** The first is the one that most people want. */
  readonly downloads: readonly Download[];
  /** The command that does the same on files of these names. */
  readonly command: string;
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
  | { readonly kind: "preview" | "run"; readonly request: Request }
  | { readonly kind: "walk" }
  | { readonly kind: "download"; readonly name: string };

export type FromWorker =
  | { readonly kind: "preview"; readonly preview: Preview }
  | { readonly kind: "phase"; readonly text: string }
  | { readonly kind: "note"; readonly note: Message }
  | { readonly kind: "outcome"; readonly outcome: Outcome }
  /** The run, or why it is not drawn. */
  | { readonly kind: "walk"; readonly walk: Walk | string }
  | { readonly kind: "file"; readonly name: string; readonly blob: Blob }
  | { readonly kind: "failure"; readonly isBug: boolean; readonly message: Message };
