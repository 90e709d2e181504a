// The page has no flags. It speaks of each by the name of its control, and a click applies a cure.
import { takesFile, type FlagKey } from "../model/flags.js";
import { entriesOf, type Key, type Mention, type Role, type Spelling } from "../model/phrase.js";
import { inputLabel, type Input, type Request, type Settings } from "./request.js";
import { settingTable, type Value } from "./settings.js";

/** A control, and what to set it to. With nothing to set, the user is only taken to the control. */
export type Change = { readonly words: string } & (
  | { readonly setting: keyof Settings; readonly to?: { readonly value: Value } }
  | { readonly input: Role; readonly to?: Partial<Input> & { readonly data?: string } }
);

const goals: Partial<Record<Key | keyof Settings, Settings["goal"]>> = {
  entropy: "scaling",
  relative: "proportion",
  cost: "costs",
  maximise: "gains",
};

function settingChange(
  key: Key | keyof Settings,
  given: Value,
  isCure: boolean,
): Change | undefined {
  const goal = goals[key];
  const setting = goal ? "goal" : (key as keyof Settings);
  if (!Object.hasOwn(settingTable, setting)) return undefined;
  const { label, choices } = settingTable[setting];
  const value = goal ? (given ? goal : undefined) : given === "auto" ? undefined : given;
  const choice = choices?.find((own) => own.value === (goal ?? value));
  const detail =
    given === undefined
      ? undefined
      : (choice?.label ?? (typeof given === "string" ? given : undefined));
  const words = goal ? `${choice?.label}` : detail ? `${label}: ${detail}` : label;
  return { words, setting, to: isCure && (choice || !choices) ? { value } : undefined };
}

/** `role` is the input that the message is about. Undefined if the page has no such control. */
function changeOf(key: Key, value: Value, isCure: boolean, role: Role): Change | undefined {
  const text = typeof value === "string" ? value : undefined;
  const ofInput = (label: string, input: Role, field: keyof Input): Change => ({
    words: text ? `${label}: ${text}` : label,
    input,
    to: isCure ? { [field]: text ?? "" } : undefined,
  });
  if (key === "range") return ofInput("Cells", role, "range");
  if (key === "sheet") return ofInput("Sheet", role, "sheet");
  if (key !== "limit" && takesFile(key satisfies FlagKey))
    return ofInput(inputLabel(key as Role), key as Role, "data");
  return settingChange(key, value, isCure);
}

/** Where --entropy comes with --cost, the cells stay costs or gains, and only the spread changes. */
const ofSpread: Partial<Record<Key, keyof Settings>> = { entropy: "sinkhorn", cost: "gamma" };

export function changesOf({ settings, isCure }: Mention, role: Role = "problem"): Change[] {
  const isSpread = "entropy" in settings && "cost" in settings;
  return entriesOf(settings).flatMap(([key, value]) => {
    const own = isSpread && ofSpread[key];
    return (own ? settingChange(own, value, isCure) : changeOf(key, value, isCure, role)) ?? [];
  });
}

export const inPageWords: Spelling = (mention) =>
  changesOf(mention)
    .map(({ words }) => `“${words}”`)
    .join(" and ");

inPageWords.offers = (mention) => changesOf(mention).length === entriesOf(mention.settings).length;
inPageWords.isPlain = true;

/** The request that the form would make after these changes. */
export function amended(request: Request, changes: readonly Change[]): Request {
  const [settings, inputs] = [{ ...request.settings }, { ...request.inputs }];
  for (const change of changes) {
    if (!change.to) continue;
    if ("setting" in change) Object.assign(settings, { [change.setting]: change.to.value });
    else if (change.to.data === "") inputs[change.input] = undefined;
    else
      inputs[change.input] = (
        change.to.data ? change.to : { ...inputs[change.input], ...change.to }
      ) as Input;
  }
  return { ...request, settings, inputs };
}
