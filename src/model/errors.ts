/** Unusable input or options, or input past a stated limit. Its message names the place and the cure. */
export class InputError extends Error {
  override name = "InputError";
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
export function placed(error: unknown, place: string): unknown {
  if (error instanceof InputError) error.message = `${place}: ${error.message}`;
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
