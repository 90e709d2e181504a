// Answers the page's messages. Whatever is thrown on the way becomes a failure that the page shows.
import { InputError } from "../../model/errors.js";
import type { FromWorker, ToWorker } from "../protocol.js";
import { Inputs } from "./inputs.js";
import { tasks, type Offer } from "./tasks.js";

export class Session {
  private offers: readonly Offer[] = [];

  constructor(private readonly post: (message: FromWorker) => void) {}

  async handle(message: ToWorker): Promise<void> {
    try {
      await (message.kind === "run" ? this.run(message) : this.download(message));
    } catch (error) {
      const isBug = !(error instanceof InputError);
      this.post({ kind: "failure", isBug, message: isBug ? `${error}` : error.message });
    }
  }

  private async run({ request }: ToWorker & { kind: "run" }): Promise<void> {
    const inputs = new Inputs(request, {
      onPhase: (text) => this.post({ kind: "phase", text }),
      onNote: (text) => this.post({ kind: "note", text }),
    });
    const { offers, walk, ...shown } = await tasks[request.task](inputs);
    this.offers = offers;
    const downloads = offers.map(({ name, label }) => ({ name, label }));
    this.post({ kind: "outcome", outcome: { ...shown, downloads } });
    if (walk) this.post({ kind: "walk", walk: walk() });
  }

  private async download({ name }: ToWorker & { kind: "download" }): Promise<void> {
    for (const offer of this.offers.filter((offer) => offer.name === name)) {
      // A Blob copies each chunk at once, so a writer may use its buffer again.
      const parts = Array.from(await offer.chunks(), (chunk) => new Blob([chunk as BlobPart]));
      this.post({ kind: "file", name, blob: new Blob(parts) });
    }
  }
}
