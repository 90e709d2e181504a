// Answers the page's messages. Whatever is thrown on the way becomes a failure that the page shows.
import { InputError } from "../../model/errors.js";
import type { FromWorker, Message, ToWorker } from "../protocol.js";
import type { Request } from "../request.js";
import { Inputs } from "./inputs.js";
import { mends, messageOf, withTriedCures } from "./messages.js";
import { previewOf } from "./preview.js";
import { perform, type Shown } from "./tasks.js";

export class Session {
  private inputs?: Inputs;
  private result?: Shown;

  constructor(private readonly post: (message: FromWorker) => void) {}

  async handle(message: ToWorker): Promise<void> {
    try {
      await this.answer(message);
    } catch (error) {
      const isBug = !(error instanceof InputError);
      const said = isBug ? { parts: [`${error}`] } : await this.refusal(error, message);
      this.post({ kind: "failure", isBug, message: said });
    }
  }

  private async refusal(error: InputError, { kind }: ToWorker): Promise<Message> {
    if (kind !== "run" || !this.inputs) return messageOf(error.phrase);
    return withTriedCures(error.phrase, this.inputs, mends(error, perform));
  }

  private async answer(message: ToWorker): Promise<void> {
    switch (message.kind) {
      case "preview":
        return this.post({ kind: "preview", preview: await previewOf(message.request) });
      case "run":
        return this.run(message.request);
      case "walk":
        return this.result?.walk && this.post({ kind: "walk", walk: this.result.walk() });
      case "download":
        return this.download(message.name);
    }
  }

  private async run(request: Request): Promise<void> {
    const inputs = new Inputs(request, {
      onPhase: (text) => this.post({ kind: "phase", text }),
      onNote: (note) => this.post({ kind: "note", note: messageOf(note, request) }),
    });
    this.inputs = inputs;
    if (request.unanswered?.length) inputs.suggest(await inputs.contents());
    this.result = await perform(inputs);
    const { offers, walk, ...shown } = this.result;
    const downloads = offers.map(({ name, label }) => ({ name, label }));
    const outcome = { ...shown, downloads, hasWalk: !!walk };
    this.post({ kind: "outcome", outcome });
  }

  private download(name: string): void {
    const offer = this.result?.offers.find((own) => own.name === name);
    if (!offer) return;
    // A Blob copies each chunk at once, so a writer may use its buffer again.
    const parts = Array.from(offer.chunks(), (chunk) => new Blob([chunk as BlobPart]));
    this.post({ kind: "file", name, blob: new Blob(parts) });
  }
}
