// Answers Python's requests. Each carries all of its input, so a process that was killed loses
// nothing: the last result is kept only to spare solving it again when more of it is asked for.
import type { OnNote } from "../formats/reading.js";
import { InputError, InternalError } from "../model/errors.js";
import { limitsFromFlags } from "../model/limits.js";
import { isWarning, worded } from "../model/phrase.js";
import { openBatch } from "../route/batch/open.js";
import { isBatch } from "../route/batch/tensor.js";
import { checkValues } from "../route/flag-values.js";
import { openFile, openFiles, openJob, type Flags } from "../route/job.js";
import type { Campaign, FuzzRequest, Outcome } from "./fuzzing.js";
import { auditMany, auditOne, checkMany, checkOne } from "./judging.js";
import { inKeywords } from "./keywords.js";
import { sourceOf, type Operand } from "./operands.js";
import type { Message } from "./pipe.js";
import { solveMany, solveOne } from "./solving.js";

/** Requests with one `id` have the same input, and differ in the part of the result that they want. */
type Call = {
  readonly part: string;
  readonly problem: Operand;
  /** By the keys of the flags' table. */
  readonly flags: Readonly<Record<string, string | boolean | Operand>>;
  /** Each `name=value`. */
  readonly limits: readonly string[];
  /** The unit roundoff of the coarsest floats among the margins, or 0 if they are exact. */
  readonly roundoff: number;
} & (
  | { readonly task: "solve" }
  | { readonly task: "audit"; readonly answer: Operand }
  | { readonly task: "check"; readonly certificates: readonly Operand[] }
);

type Turn =
  | ({ readonly task: "fuzz" } & FuzzRequest)
  | { readonly task: "outcome"; readonly outcome: Outcome };

export type Request = (Call | Turn) & {
  readonly id: string;
  /** Campaigns that Python has left unfinished. */
  readonly abandoned?: readonly string[];
};

type Parts = (part: never) => Message | Promise<Message>;
type Blobs = Message["blobs"];

export class Session {
  private last?: { readonly id: string; readonly parts: Parts };
  private readonly campaigns = new Map<string, Campaign>();

  /** The reply's head is `{ value, warnings }`, or `{ error, message }`. */
  async answer(request: Request, blobs: Blobs): Promise<Message> {
    const warnings: string[] = [];
    const onNote: OnNote = (note) => isWarning(note) && warnings.push(worded(note, inKeywords));
    try {
      const { head, blobs: own } = await this.dispatch(request, blobs, onNote);
      return { head: { value: head, warnings }, blobs: own };
    } catch (error) {
      const head =
        error instanceof InputError
          ? { error: "input", message: worded(error.phrase, inKeywords) }
          : { error: "internal", message: (error instanceof Error && error.stack) || `${error}` };
      return { head, blobs: [] };
    }
  }

  private async dispatch(request: Request, blobs: Blobs, onNote: OnNote): Promise<Message> {
    for (const id of request.abandoned ?? []) this.campaigns.delete(id);
    // The last result may view the bytes that this request has just been read over.
    if (this.last?.id !== request.id) this.last = undefined;
    if (request.task === "fuzz" || request.task === "outcome") {
      return { head: await this.turn(request, blobs), blobs: [] };
    }
    this.last ??= { id: request.id, parts: await perform(request, blobs, onNote) };
    return this.last.parts(request.part as never);
  }

  private async turn(request: Turn & Request, blobs: Blobs): Promise<object> {
    const { id } = request;
    const campaign =
      request.task === "fuzz"
        ? new (await import("./fuzzing.js")).Campaign()
        : this.campaigns.get(id);
    if (!campaign) throw new InternalError("the process ended during the campaign; run it again");
    this.campaigns.delete(id);
    const step = await (request.task === "fuzz"
      ? campaign.start(request)
      : campaign.goOn(request.outcome, blobs));
    if ("case" in step) this.campaigns.set(id, campaign);
    return step;
  }
}

async function perform(call: Call, blobs: Blobs, onNote: OnNote): Promise<Parts> {
  const limits = limitsFromFlags(call.limits);
  checkValues(call.flags, limits);
  const values = Object.entries(call.flags).map(([key, value]) => [
    key,
    typeof value === "object" ? sourceOf(value, blobs) : value,
  ]);
  const [table, flags] = [sourceOf(call.problem, blobs), Object.fromEntries(values) as Flags];
  const statement = await openFiles({ table, flags, limits, roundoff: call.roundoff });
  const opened = (isBatch(statement.table) ? openBatch : openJob)(statement, {
    spell: inKeywords,
    onNote,
  });
  const open = (operand: Operand) => openFile(sourceOf(operand, blobs), limits);
  if (call.task === "solve") return "problem" in opened ? solveOne(opened) : solveMany(opened);
  if (call.task === "audit") {
    const answer = await open(call.answer);
    return "problem" in opened ? auditOne(opened, answer) : auditMany(opened, answer);
  }
  const certificates = await Promise.all(call.certificates.map(open));
  const head =
    "problem" in opened ? checkOne(opened, certificates) : checkMany(opened, certificates);
  return () => ({ head, blobs: [] });
}
