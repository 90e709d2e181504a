// The values of a document that nobody has vouched for. Each `as…` function returns its value with
// a type, or throws an InputError that gives the path.
import { InputError } from "./errors.js";
import { quoted } from "./labels.js";
import { say, type Phrase } from "./phrase.js";

/** A number from a JSON file that a double might not hold as written. */
export class WrittenNumber {
  constructor(readonly text: string) {}
}

/** An array, a typed array or a LazyList. */
export interface List {
  readonly length: number;
  at(index: number): unknown;
}

/** A long list from a file. Its items are parsed on demand, so that none of them is kept. */
export class LazyList implements List {
  constructor(
    readonly length: number,
    readonly at: (index: number) => unknown,
  ) {}
}

export type Fields = Readonly<Record<string, unknown>>;

export function isList(value: unknown): value is List {
  if (Array.isArray(value) || value instanceof LazyList) return true;
  return ArrayBuffer.isView(value) && "length" in value;
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** A Map or a Promise is none: it has no keys, and would pass for an object of defaults. */
export function isObject(value: unknown): value is Fields {
  return tagOf(value) === "Object" && !isList(value) && !(value instanceof WrittenNumber);
}

/** A value as a message shows it. */
export function described(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (value instanceof WrittenNumber) return quoted(value.text).slice(1, -1);
  if (isList(value)) return `a list of ${value.length}`;
  if (isObject(value)) return "an object";
  if (typeof value === "object" && value !== null) return `an instance of ${tagOf(value)}`;
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  return value === undefined ? "nothing" : String(value);
}

export function unexpected(place: Phrase, wanted: string, value: unknown): InputError {
  return new InputError(say`${place}: expected ${wanted}, found ${described(value)}`);
}

export function asList(value: unknown, place: string, wanted = "a list"): List {
  if (!isList(value)) throw unexpected(place, wanted, value);
  return value;
}

/** An object with no key but these. */
export function asObject(value: unknown, place: string, keys: readonly string[]): Fields {
  if (!isObject(value)) throw unexpected(place, "an object", value);
  for (const key of Object.keys(value)) {
    if (keys.includes(key)) continue;
    throw new InputError(`${place}: unknown key ${quoted(key)}; the keys are ${keys.join(", ")}`);
  }
  return value;
}

export function mapList<T>(list: List, convert: (item: unknown, index: number) => T): T[] {
  const result: T[] = [];
  for (let index = 0; index < list.length; index++) result.push(convert(list.at(index), index));
  return result;
}

/** The value if it is exactly a whole number, and else NaN. */
export function wholeNumber(value: unknown): number {
  if (typeof value === "number") return Number.isInteger(value) ? value + 0 : NaN;
  if (!(value instanceof WrittenNumber)) return NaN;
  const [, whole, fraction = "", exponent = "0"] =
    /^-?(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(value.text) ?? [];
  const afterPoint = (whole + fraction).slice(Math.max(0, whole?.length + Number(exponent)));
  return /[1-9]/.test(afterPoint) ? NaN : wholeNumber(Number(value.text));
}

type DocumentKind = "problem" | "certificate" | "solution";

function kindOf(fields: Fields): DocumentKind | undefined {
  if (fields.format === "matchpoint-problem") return "problem";
  if (fields.format === "matchpoint-certificate") return "certificate";
  if ("edges" in fields || "matrix" in fields || "costs" in fields) return "problem";
  if ("claim" in fields || "rho" in fields) return "certificate";
  return "x" in fields || "infeasible" in fields ? "solution" : undefined;
}

/** Refuses a document of another kind or version, before its keys are blamed. */
export function checkKind(fields: Fields, wanted: DocumentKind): void {
  const kind = kindOf(fields) ?? wanted;
  if (kind !== wanted) throw wrongKind(kind, wanted);
  if (wanted === "solution") return;
  if (fields.format !== undefined && fields.format !== `matchpoint-${wanted}`) {
    throw unexpected("format", `"matchpoint-${wanted}"`, fields.format);
  }
  if (fields.version !== undefined && ![1, 2, 3].includes(wholeNumber(fields.version))) {
    throw unexpected(
      "version",
      "1, 2 or 3, the versions that this matchpoint reads",
      fields.version,
    );
  }
}

function wrongKind(kind: DocumentKind, wanted: DocumentKind): InputError {
  const cure =
    kind === "problem" || wanted === "problem"
      ? "give the problem first"
      : "check takes a certificate, and audit a bare solution";
  return new InputError(`this is a ${kind}, not a ${wanted}; ${cure}`);
}
