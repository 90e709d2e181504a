import { curesOf, joined, worded, type Phrase, type Settings, type Spelling } from "./phrase.js";

/** Unusable input or options, or input past a stated limit. Its message names the place and the cure. */
export class InputError extends Error {
  override name = "InputError";
  /** Where the fault is, from the outside in: a file or a flag, then perhaps a part of it. */
  readonly place: Phrase[] = [];

  constructor(readonly fault: Phrase) {
    super(worded(fault));
  }

  /** The place and the fault, for a shell to word. */
  get phrase(): Phrase {
    return joined([...this.place, this.fault], ": ");
  }

  /** The same error, with its message in a shell's words. */
  wordedBy(spell: Spelling): this {
    const message = worded(this.phrase, spell);
    this.stack = this.stack?.replace(`: ${worded(this.fault)}`, () => `: ${message}`);
    this.message = message;
    return this;
  }

  /** Each is a change of flags that mends the fault. */
  get cures(): Settings[] {
    return curesOf(this.fault);
  }
}

/** A fault in matchpoint itself, never in its input. */
export class InternalError extends Error {
  override name = "InternalError";
}

/** States what the mathematics guarantees, so that a bug stops the run instead of steering it. */
export function invariant(holds: boolean, claim: string): asserts holds {
  if (!holds) throw new InternalError(`broken invariant: ${claim}`);
}

/** The same error, with the place in front of its message if the input is at fault. */
export function placed(error: unknown, place: Phrase): unknown {
  if (!(error instanceof InputError)) return error;
  error.place.unshift(place);
  error.message = worded(error.phrase);
  return error;
}

/** What `read` gives, or undefined if the input is at fault. */
export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
