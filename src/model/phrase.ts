// A sentence that speaks of flags. Each shell has its own name for a flag, so the sentence holds them
// as values until a shell words it. Nothing reads a sentence back from its text.

/** Flags by their keys, each with the value to give it. `undefined` leaves that flag out. */
export type Settings = Readonly<Record<string, string | boolean | undefined>>;

export interface Mention {
  readonly settings: Settings;
  /** Whether these settings, applied as they stand, mend the fault. The page offers those as buttons. */
  readonly isCure: boolean;
}

/** A note that the problem, as it was read, may well not be the one that was meant. */
interface Warning {
  readonly warning: Phrase;
}

export type Phrase = string | Mention | Warning | readonly Phrase[];

export function isWarning(phrase: Phrase): boolean {
  if (typeof phrase === "string" || "settings" in phrase) return false;
  return "warning" in phrase || phrase.some(isWarning);
}

/** Speaks of a flag, or of one value of it: `flag("rowSums")`, `flag("cost", "0")`. */
export const flag = (key: string, value?: string | boolean): Mention => ({
  settings: { [key]: value },
  isCure: false,
});

/** Settings that mend the fault: `cure({ header: true, decimal: "," })`. */
export const cure = (settings: Settings): Mention => ({ settings, isCure: true });

/** A template whose parts stay values: say`pass ${cure({ long: true })} for ${count} lines`. */
export function say(texts: TemplateStringsArray, ...parts: (Phrase | number | bigint)[]): Phrase {
  const spelt = parts.map((part) => (typeof part === "object" ? part : `${part}`));
  return texts.flatMap((text, at) => [text, ...spelt.slice(at, at + 1)]);
}

export function joined(phrases: readonly Phrase[], separator: string): Phrase {
  return phrases.flatMap((phrase, at) => (at === 0 ? [phrase] : [separator, phrase]));
}

/** The texts and the mentions, in order. */
export function partsOf(phrase: Phrase): (string | Mention)[] {
  if (typeof phrase === "string" || "settings" in phrase) return [phrase];
  return "warning" in phrase ? partsOf(phrase.warning) : phrase.flatMap(partsOf);
}

/** How a shell names flags. */
export type Spelling = (mention: Mention) => string;

/** `--row-sums` for `rowSums`. */
export const flagName = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export const onCommandLine: Spelling = ({ settings }) =>
  Object.entries(settings)
    .map(([key, value]) => {
      if (typeof value === "string") return `${flagName(key)} ${value}`;
      return value === false ? flagName(key).replace("--", "--no-") : flagName(key);
    })
    .join(" ");

export function worded(phrase: Phrase, spell: Spelling = onCommandLine): string {
  return partsOf(phrase)
    .map((part) => (typeof part === "string" ? part : spell(part)))
    .join("");
}
