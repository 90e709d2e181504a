// How much input is read before it is refused. Each default is above what real problems need, and
// low enough that a few bytes cannot ask for hours or gigabytes.
import { isObject, unexpected } from "./document-values.js";
import { InputError } from "./errors.js";
import { quoted } from "./labels.js";
import { flag, say } from "./phrase.js";

export interface Limits {
  /** Bytes in a file. */
  readonly fileBytes: number;
  /** Bytes that a `.gz` or `.xlsx` file unpacks to. */
  readonly unpackedBytes: number;
  /** Vertices on one side. */
  readonly vertices: number;
  /** Edges, or cells of a table. */
  readonly edges: number;
  /** Digits in a decimal, a numerator or a denominator of a problem. */
  readonly digits: number;
  /** The same, in a certificate or a solution. */
  readonly certificateDigits: number;
  /** The size of the exponent that follows `e`. */
  readonly exponent: number;
  /** JSON brackets open at once. */
  readonly nesting: number;
  /** Products of 64-bit words that a certificate's denominators may demand, beyond an allowance. */
  readonly denominatorWork: number;
  /** Edges that are positive or nearly so in the answer. Each takes about 320 bytes of memory. */
  readonly supportEdges: number;
}

export const defaultLimits: Limits = Object.freeze({
  fileBytes: 1e9,
  unpackedBytes: 5e8,
  vertices: 5e6,
  edges: 5e7,
  digits: 20_000,
  certificateDigits: 5e6,
  exponent: 5_000,
  nesting: 32,
  denominatorWork: 1e8,
  supportEdges: 8e6,
});

// What 32-bit indices, V8's bigints and its call stack can hold.
const ceilings: Partial<Limits> = {
  fileBytes: 2 ** 31 - 1,
  unpackedBytes: 2 ** 31 - 1,
  vertices: 3e7,
  edges: 2e8,
  digits: 1e8,
  certificateDigits: 1e8,
  exponent: 1e8,
  nesting: 1000,
};

const limitName = (name: string) => name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
const names = Object.keys(defaultLimits) as (keyof Limits)[];

/** The names that `--limit` takes. */
export const limitNames: readonly string[] = names.map(limitName);

/** The defaults, with some changed. */
export function limitsWith(changes?: Partial<Limits>): Limits {
  if (changes === undefined) return defaultLimits;
  if (!isObject(changes)) throw unexpected("limits", "an object", changes);
  const limits = { ...defaultLimits };
  for (const [key, value] of Object.entries<number | undefined>(changes)) {
    const name = names.find((known) => known === key);
    if (name === undefined) {
      throw new InputError(`there is no limit ${quoted(key)}; the limits are ${names.join(", ")}`);
    }
    if (value === undefined) continue;
    const ceiling = ceilings[name] ?? Number.MAX_VALUE;
    if (!Number.isInteger(value) || value < 1 || value > ceiling) {
      const range = name in ceilings ? `from 1 to ${ceiling}` : "above 0";
      throw new InputError(`the limit ${limitName(name)} must be a whole number ${range}`);
    }
    limits[name] = value;
  }
  return limits;
}

/** The defaults, changed by the values of `--limit`, such as `edges=1e8`. */
export function limitsFromFlags(settings: readonly string[]): Limits {
  const changes = settings.map((setting) => {
    const [, name, value] = /^(.*?)=(.*)$/.exec(setting) ?? [];
    if (!limitNames.includes(name)) {
      throw new InputError(
        say`${flag("limit", quoted(setting))}: write NAME=VALUE, where NAME is one of ${limitNames.join(", ")}`,
      );
    }
    return [names[limitNames.indexOf(name)], Number(value)] as const;
  });
  return limitsWith(Object.fromEntries(changes));
}

/** Input that is sound, but asks for more than a limit allows. */
export class PastLimit extends InputError {}

/** The refusal of input past a limit. `found` is a clause such as "there are 7 edges". */
export function pastLimit(limits: Limits, name: keyof Limits, found: string): PastLimit {
  return new PastLimit(
    say`${found}, past the limit of ${limits[name]}; ${flag("limit", `${limitName(name)}=N`)} raises it`,
  );
}

/** Refuses a graph or table too large to hold, before anything is allocated for it. */
export function checkSize(limits: Limits, rows: number, columns: number, entries: number): void {
  if (rows > limits.vertices) throw pastLimit(limits, "vertices", `there are ${rows} rows`);
  if (columns > limits.vertices) {
    throw pastLimit(limits, "vertices", `there are ${columns} columns`);
  }
  if (entries > limits.edges) throw pastLimit(limits, "edges", `there are ${entries} entries`);
}
