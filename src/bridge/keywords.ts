// Messages name the command's flags. In Python those are keywords, so they are spelt as such.
import { flagKeys, flagTable } from "../model/flags.js";
import { flagName } from "../model/phrase.js";

const flags = flagKeys.filter((key) => !flagTable[key].isCommandOnly);
const switches = new Set(flags.filter((key) => flagTable[key].type === "switch").map(flagName));
const valued = new Set(flags.map(flagName));

const values: Readonly<Record<string, string>> = {
  none: "None",
  free: "(None, None)",
  D: "D",
  GAMMA: "GAMMA",
};

/** `row_sums` for `--row-sums` or `rowSums`. */
export const keywordOf = (name: string): string =>
  (name.startsWith("--") ? name : flagName(name)).slice(2).replaceAll("-", "_");

function valueText(flag: string, word: string): string | undefined {
  if (Object.hasOwn(values, word)) return values[word];
  if (/^-?[\d.]+(e-?\d+)?$/.test(word)) return word;
  const range = /^([\d.]*):([\d.]*)$/.exec(word);
  if (range) return `(${range[1] || "None"}, ${range[2] || "None"})`;
  return flag === "--answer-as" || flag === "--method" ? `"${word}"` : undefined;
}

export function inKeywords(text: string): string {
  return text
    .replace(/as in FILE#\w+:\w+/, "as to_numpy() does")
    .replace("(null in JSON, an empty", "(masked in an array, None in a list, an empty")
    .replaceAll("which --json lists", "which details lists")
    .replace(/--limit ([a-z-]+)=N/g, (_, name: string) => {
      return `limits={"${name.replaceAll("-", "_")}": N}`;
    })
    .replace(/--no-([a-z-]+)/g, (whole, name: string) =>
      switches.has(`--${name}`) ? `${keywordOf(`--${name}`)}=False` : whole,
    )
    .replace(
      /(?<![\w-])(--[a-z]+(?:-[a-z]+)*)(?: (:?-?\w+(?:[.:-]\w+)*))?/g,
      (whole, flag: string, word?: string) => {
        if (!valued.has(flag)) return whole;
        const [keyword, rest] = [keywordOf(flag), word === undefined ? "" : ` ${word}`];
        if (switches.has(flag)) return `${keyword}=True${rest}`;
        // An array has its keyword for a name.
        if (word === keyword) return keyword;
        const value = word === undefined ? undefined : valueText(flag, word);
        return value === undefined ? keyword + rest : `${keyword}=${value}`;
      },
    );
}
