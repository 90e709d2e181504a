// From a phrase to a message for the page. A cure for a fault is tried before it is offered.
import { InputError } from "../../model/errors.js";
import { curesOf, isMention, partsOf, worded } from "../../model/phrase.js";
import type { Mention, Phrase, Role, Settings } from "../../model/phrase.js";
import { solveJob } from "../../route/solve.js";
import type { Message } from "../protocol.js";
import type { Request } from "../request.js";
import { amended, changesOf, inPageWords } from "../wording.js";
import { Inputs } from "./inputs.js";

/** Trying each cure on larger inputs would keep the user waiting for the message. */
const mostBytesTried = 1e6;

const keyOf = (settings: Settings) => JSON.stringify(Object.entries(settings));

/** The input that the phrase starts by naming. */
function roleOf(phrase: Phrase): Role | undefined {
  const [first] = partsOf(phrase);
  return typeof first === "object" && "role" in first ? first.role : undefined;
}

/** @param failed Cures whose clauses are left out, and which no click applies. */
export function messageOf(
  phrase: Phrase,
  request?: Request,
  failed: readonly Settings[] = [],
): Message {
  const fails = ({ settings }: Mention) => failed.map(keyOf).includes(keyOf(settings));
  const offers = (mention: Mention) => !fails(mention) && inPageWords.offers?.(mention) === true;
  const parts = partsOf(phrase, { isPlain: true, offers }).map((part, at, all) => {
    if (isMention(part)) return fails(part) ? { ...part, isCure: false } : part;
    // A control is chosen where a flag is passed.
    const isVerb = typeof part === "string" && isMention(all[at + 1] ?? "");
    return isVerb ? part.replace(/pass $/, "choose ").replace(/Pass $/, "Choose ") : part;
  });
  const [first] = parts;
  if (typeof first !== "object" || !("role" in first)) return { parts };
  const isFile = typeof request?.inputs[first.role]?.data === "object";
  // The page shows the input itself, in place of its name and the colon.
  return { role: first.role, file: isFile ? first.name : undefined, parts: parts.slice(2) };
}

type Trial = (inputs: Inputs) => Promise<boolean>;

/** The message, with only those of its cures that pass the trial. */
export async function withTriedCures(
  phrase: Phrase,
  inputs: Inputs,
  works: Trial,
): Promise<Message> {
  const request = { ...inputs.request, settings: inputs.settings, unanswered: [] };
  const sizes = Object.values(request.inputs).map(({ data }) =>
    typeof data === "string" ? data.length : data.size,
  );
  const failed: Settings[] = [];
  if (sizes.reduce((sum, size) => sum + size, 0) <= mostBytesTried) {
    for (const settings of curesOf(phrase, inPageWords)) {
      const changes = changesOf({ settings, isCure: true }, roleOf(phrase));
      if (!(await works(new Inputs(amended(request, changes))))) failed.push(settings);
    }
  }
  return messageOf(phrase, request, failed);
}

async function faultOf(step: () => Promise<unknown>): Promise<InputError | undefined> {
  try {
    await step();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** A cure for impossible totals works if it leads to a table. */
export const findsTable: Trial = async (inputs) => {
  let isFound = false;
  await faultOf(async () => (isFound = solveJob(await inputs.job(), "doubles").x !== undefined));
  return isFound;
};

/** A cure for a refusal works if the step then succeeds, or gets as far as another input or question. */
export const mends =
  (error: InputError, step: (inputs: Inputs) => Promise<unknown>): Trial =>
  async (inputs) => {
    const next = await faultOf(() => step(inputs));
    if (!next || roleOf(next.phrase) !== roleOf(error.phrase)) return true;
    return next.cures.length > 0 && worded(next.phrase) !== worded(error.phrase);
  };
