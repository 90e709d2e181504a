// The readers' and solvers' messages name the command's flags as cures. The page has no flags, so each
// becomes the name of its control, and a cure that a click applies where the message says how.
import { inputLabels, type InputRole, type Settings } from "./request.js";
import { settingTable, type Value } from "./settings.js";

/** A control, and the value that cures. Without a value, the user is only taken to the control. */
export type Cure = { readonly words: string } & (
  | { readonly setting: keyof Settings; readonly to?: { readonly value: Value } }
  | { readonly input: InputRole; readonly text?: string; readonly range?: string }
);

/** Applied in order, outside quotes. What they write may name flags. */
const rewrites: readonly (readonly [RegExp, string])[] = [
  [/, or end the file's name in #SHEET/, ""],
  [/end the file's name in #NAME,/, "pass --sheet"],
  [/end the file's name in (?=#)/, "pass "],
  [/, or in (?=#)/, ", or "],
  [/--sum-slack D lets each miss by D, such as 0.5/, "pass --sum-slack 0.5"],
  [/, or raise --max-certificate-bytes.*/, "."],
  [/, which (audit )?--json lists/, ""],
  [/; write \.(csv|mtx)\b.*/, "; download the table as text"],
  [/--limit ([a-z-]+)=N raises it/, "$1=N under --limit raises it"],
  [/, or give a unit that divides them/, ", or change --round or --sum-slack"],
  [/^If solve had .*|(?<=\. )If solve had .*/, "Give the same totals as when it was solved."],
  [/\b(is|are) no edge(?=;|$)/, "$1 left empty"],
  [/\b(has|have) no edge(?=\.)/, "$1 only empty cells"],
  [/\bedges only to\b/, "cells only in"],
  [/\bmargin(s?)(?=[ ,;:]|$)(?<!-margins)/g, "total$1"],
  [/\bthe total of the totals\b/, "the grand total"],
  [/\bthe problem(?='s| has)/g, "the table"],
];

const number = String.raw`\d+(?:\.\d+)?(?:e-?\d+)?`;
/** What can follow a flag as its value. */
const values: Readonly<Record<string, string>> = {
  "row-sums": String.raw`free|\d+:\d+`,
  "col-sums": String.raw`free|\d+:\d+`,
  "skip-rows": String.raw`[\w,.-]*\d`,
  "skip-cols": String.raw`[\w,.-]*\d`,
  lower: "none",
  decimal: "[.,]",
  "other-decimal": "[.,]",
  delimiter: ",|space|tab",
  method: "auto",
  "answer-as": "matrix|list|row-major|assignment|labels|pairs|rows-cols|lap",
  "answer-decimal": "[.,]",
  "sum-slack": number,
  tolerance: number,
  round: number,
  cost: "0",
};
const valued = Object.entries(values).map(([flag, value]) => `--${flag} (?:${value})`);
const mention = new RegExp(
  String.raw`(${valued.join("|")}|--[a-z]+(?:-[a-z]+)*|(?:FILE)?#[A-Z]+\d+:[A-Z]+\d+)`,
);
const goalOfFlag = new Map(
  Object.entries({ relative: "proportion", cost: "costs", maximise: "gains" }),
);

/** `isAdvised` says that the message tells the user to pass this, and does not merely speak of it. */
function cureOf(words: string, role: InputRole, isAdvised: boolean): Cure | undefined {
  if (words.startsWith("FILE")) return { words: "“Cells”", input: role };
  if (words.startsWith("#")) {
    return { words: `“Cells: ${words.slice(1)}”`, input: role, range: words.slice(1) };
  }
  const [flag, given] = words.split(" ") as [string, string?];
  if (flag === "--sheet") return { words: "“Sheet”", input: role };
  const key = flag.replace(/^--(no-)?/, "").replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  if (Object.hasOwn(inputLabels, key)) {
    const input = key as InputRole;
    return { words: `“${inputLabels[input]}${given ? `: ${given}` : ""}”`, input, text: given };
  }
  const goal = goalOfFlag.get(key);
  if (!goal && !Object.hasOwn(settingTable, key)) return undefined;
  const setting = goal ? "goal" : (key as keyof Settings);
  const { label, choices, placeholder } = settingTable[setting];
  const value = goal ?? (given === "auto" ? undefined : (given ?? !flag.startsWith("--no-")));
  const choice = choices?.find((own) => own.value === value);
  const isDefinite = choices ? choice !== undefined : !placeholder || given !== undefined;
  const detail = choice?.label ?? given;
  return {
    words: `“${goal ? detail : detail ? `${label}: ${detail}` : label}”`,
    setting,
    to: isDefinite && (isAdvised || given) ? { value } : undefined,
  };
}

/** The message as text and cures. `role` is the input that it speaks of. Quoted labels stay as they are. */
export function inPageWords(message: string, role: InputRole = "problem"): (string | Cure)[] {
  return message.split(/("(?:[^"\\]|\\.)*")/).flatMap((stretch, index) => {
    if (index % 2 === 1) return [stretch];
    const rewritten = rewrites.reduce((text, [from, to]) => text.replace(from, to), stretch);
    return rewritten.split(mention).map((part, at, parts) => {
      if (at % 2 === 1) {
        return cureOf(part, role, /(\b(pass|add|or) |; )$/i.test(parts[at - 1])) ?? part;
      }
      if (at === parts.length - 1) return part;
      return part
        .replace(/\bpass (?=(a slightly larger )?$)/, "choose ")
        .replace(/\bPass $/, "Choose ");
    });
  });
}
