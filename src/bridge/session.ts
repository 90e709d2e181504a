// Answers Python's requests. Each carries all of its input, so a process that was killed loses
// nothing: the last result is kept only to spare solving it again when more of it is asked for.
import type { OnNote } from "../formats/reading.js";
import { InputError, InternalError } from "../model/errors.js";
import { isWarning, worded } from "../model/phrase.js";
import type { Campaign, FuzzRequest, Outcome } from "./fuzzing.js";
import { audit, check, type JudgeRequest } from "./judging.js";
import { inKeywords } from "./keywords.js";
import { sourceOf, type Operand } from "./operands.js";
import type { Message } from "./pipe.js";
import { solveMany, solveOne, type SolveRequest } from "./solving.js";
import { openStated, type Stated } from "./stating.js";

/** Requests with one `id` have the same input, and differ in the part of the result that they want. */
type Call = Stated & { readonly part: string } & (
    | ({ readonly task: "solve" } & SolveRequest)
    | ({ readonly task: "audit"; readonly answer: Operand } & JudgeRequest)
    | ({ readonly task: "check"; readonly certificates: readonly Operand[] } & JudgeRequest)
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
    const onNote: OnNote = (note) => isWarning(note) && warnings.push(inKeywords(worded(note)));
    try {
      const { head, blobs: own } = await this.dispatch(request, blobs, onNote);
      return { head: { value: head, warnings }, blobs: own };
    } catch (error) {
      const head =
        error instanceof InputError
          ? { error: "input", message: inKeywords(error.message) }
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
  const opened = await openStated(call, blobs, onNote);
  if (call.task === "audit") return audit(opened, sourceOf(call.answer, blobs), call);
  if (call.task === "solve") {
    return "problem" in opened ? solveOne(opened, call) : solveMany(opened, call);
  }
  const certificates = call.certificates.map((operand) => sourceOf(operand, blobs));
  const reply = await check(opened, certificates, call);
  return () => reply;
}
