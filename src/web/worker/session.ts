// Answers the page's messages. Whatever is thrown on the way becomes a failure that the page shows.
import { InputError } from "../../model/errors.js";
import type { FromWorker, ToWorker } from "../protocol.js";
import type { Request } from "../request.js";
import { Inputs } from "./inputs.js";
import { previewOf } from "./preview.js";
import { tasks, type Result } from "./tasks.js";

export class Session {
  private inputs?: Inputs;
  private result?: Result;

  constructor(private readonly post: (message: FromWorker) => void) {}

  async handle(message: ToWorker): Promise<void> {
    try {
      await this.answer(message);
    } catch (error) {
      const isBug = !(error instanceof InputError);
      const text = isBug ? `${error}` : error.message;
      this.post({ kind: "failure", isBug, message: this.inputs?.message(text) ?? { text } });
    }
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
      onNote: (note) => this.post({ kind: "note", note }),
    });
    this.inputs = inputs;
    if (request.unanswered?.length) inputs.suggest(await inputs.contents());
    const job = await inputs.job();
    this.result = await tasks[request.task](job, inputs);
    const { offers, walk, ...shown } = this.result;
    const downloads = offers.map(({ name, label }) => ({ name, label }));
    const outcome = { ...shown, downloads, hasWalk: !!walk, command: inputs.command(job) };
    this.post({ kind: "outcome", outcome });
  }

  private async download(name: string): Promise<void> {
    const offer = this.result?.offers.find((own) => own.name === name);
    if (!offer) return;
    // A Blob copies each chunk at once, so a writer may use its buffer again.
    const parts = Array.from(await offer.chunks(), (chunk) => new Blob([chunk as BlobPart]));
    this.post({ kind: "file", name, blob: new Blob(parts) });
  }
}
