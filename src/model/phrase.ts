// A sentence that speaks of flags. Each shell has its own name for a flag, so the sentence holds them
// as values until a shell words it. Nothing reads a sentence back from its text.
import type { FileKey, FlagKey } from "./flags.js";
import { printable } from "./labels.js";

/**
 * What a sentence can speak of: a flag, a `limit` with a value such as `edges=N`, or the `range` of a
 * file's cells that is read, with a value such as `B5:H20`.
 */
export type Key = FlagKey | "limit" | "range";

/** Flags by their keys, each with the value to give it. `undefined` leaves that flag out. */
export type Settings = Readonly<Partial<Record<Key, string | boolean>>>;

export interface Mention {
  readonly settings: Settings;
  /** Whether these settings, applied as they stand, mend the fault. The page offers those as buttons. */
  readonly isCure: boolean;
}

export type Role = "problem" | "solution" | "certificate" | FileKey;

/** The input that a sentence is about, with its file's name if it has one. */
export interface Input {
  readonly role: Role;
  readonly name?: string;
}

/** A note that the problem, as it was read, may well not be the one that was meant. */
interface Warning {
  readonly warning: Phrase;
}

/** Words for some shells, and what the others say. */
interface Variant {
  readonly when: "offered" | "technical";
  readonly words: Phrase;
  readonly otherwise: Phrase;
}

export type Part = string | Mention | Input;
export type Phrase = Part | Warning | Variant | readonly Phrase[];

/** Speaks of a flag, or of one value of it: `flag("rowSums")`, `flag("cost", "0")`. */
export const flag = (key: Key, value?: string | boolean): Mention => ({
  settings: { [key]: value },
  isCure: false,
});

/** Settings that mend the fault: `cure({ header: true, decimal: "," })`. */
export const cure = (settings: Settings): Mention => ({ settings, isCure: true });

/** A clause that is said only by a shell which offers every flag in it. */
export const ifOffered = (words: Phrase, otherwise: Phrase = ""): Phrase => ({
  when: "offered",
  words,
  otherwise,
});

/** The field's words, and those for someone who knows only their spreadsheet. */
export const term = (words: Phrase, plain: Phrase): Phrase => ({
  when: "technical",
  words,
  otherwise: plain,
});

/** A template whose parts stay values: say`pass ${cure({ long: true })} for ${count} lines`. */
export function say(texts: TemplateStringsArray, ...parts: (Phrase | number | bigint)[]): Phrase {
  const spelt = parts.map((part) => (typeof part === "object" ? part : `${part}`));
  return texts.flatMap((text, at) => [text, ...spelt.slice(at, at + 1)]);
}

export function joined(phrases: readonly Phrase[], separator: string): Phrase {
  return phrases.flatMap((phrase, at) => (at === 0 ? [phrase] : [separator, phrase]));
}

export function isWarning(phrase: Phrase): boolean {
  if (typeof phrase === "string") return false;
  return "warning" in phrase || (Array.isArray(phrase) && phrase.some(isWarning));
}

/** Who is spoken to. By default, a user of the command. */
interface Audience {
  offers?: (mention: Mention) => boolean;
  isPlain?: boolean;
}

/** How a shell names flags. */
export interface Spelling extends Audience {
  (mention: Mention): string;
}

export const isMention = (part: Part): part is Mention =>
  typeof part !== "string" && "settings" in part;

/** What this audience is told, in order. */
export function partsOf(phrase: Phrase, audience: Audience = {}): Part[] {
  if (typeof phrase === "string") return phrase === "" ? [] : [phrase];
  if ("settings" in phrase || "role" in phrase) return [phrase];
  if ("warning" in phrase) return partsOf(phrase.warning, audience);
  if (!("when" in phrase)) return phrase.flatMap((part) => partsOf(part, audience));
  const { offers = () => true, isPlain } = audience;
  const parts = partsOf(phrase.words, audience);
  const suits = phrase.when === "offered" ? parts.filter(isMention).every(offers) : !isPlain;
  return suits ? parts : partsOf(phrase.otherwise, audience);
}

/** The changes of flags that the sentence offers. */
export const curesOf = (phrase: Phrase, audience?: Audience): Settings[] =>
  partsOf(phrase, audience)
    .filter(isMention)
    .flatMap(({ settings, isCure }) => (isCure ? [settings] : []));

export const entriesOf = (settings: Settings) =>
  Object.entries(settings) as [Key, string | boolean | undefined][];

/** `--row-sums` for `rowSums`. */
export const flagName = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** A value may be someone else's text, such as a sheet's name. */
const asOneWord = (value: string) =>
  /^[\p{L}\d@%+=:,./_-]+$/u.test(value) ? value : `'${printable(value).replaceAll("'", `'\\''`)}'`;

export const onCommandLine: Spelling = ({ settings }) =>
  entriesOf(settings)
    .map(([key, value]) => {
      if (key === "range") return value ? `#${value}` : "FILE#B5:H20";
      if (typeof value === "string") return `${flagName(key)} ${asOneWord(value)}`;
      return value === false ? flagName(`no-${key}`) : flagName(key);
    })
    .join(" ");

function inputWords({ role, name }: Input, spell: Spelling): string {
  if (role === "problem" || role === "solution" || role === "certificate") return name ?? "";
  const words = spell(flag(role));
  return name && name !== words ? `${words} ${name}` : words;
}

export function worded(phrase: Phrase, spell: Spelling = onCommandLine): string {
  return partsOf(phrase, spell)
    .map((part) => {
      if (typeof part === "string") return part;
      return isMention(part) ? spell(part) : inputWords(part, spell);
    })
    .join("");
}
