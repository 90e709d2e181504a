// Flags as Python's keywords.
import { flagTable } from "../model/flags.js";
import { entriesOf, flagName, onCommandLine, type Key, type Spelling } from "../model/phrase.js";

/** `row_sums` for `rowSums` or `row-sums`. */
export const keywordOf = (name: string): string => flagName(name).slice(2).replaceAll("-", "_");

function valueText(type: string, value: string): string {
  const ends = value === "free" ? ["", ""] : value.split(":");
  if (type === "sums" && ends.length === 2)
    return `(${ends.map((end) => end || "None").join(", ")})`;
  if (type === "cells" && value === "none") return "None";
  const isText = type === "text" || (type === "choice" && !/^\d$/.test(value));
  return isText ? JSON.stringify(value) : value;
}

function keyword(key: Key, value: string | boolean | undefined, isCure: boolean): string {
  if (key === "range") return onCommandLine({ settings: { range: value }, isCure });
  if (key === "limit") {
    const [name, size] = `${value}`.split("=");
    return size ? `limits={"${keywordOf(name)}": ${size}}` : "limits";
  }
  const [name, { type }] = [keywordOf(key), flagTable[key]];
  if (type === "switch") return `${name}=${value === false ? "False" : "True"}`;
  return value === undefined ? name : `${name}=${valueText(type, `${value}`)}`;
}

export const inKeywords: Spelling = ({ settings, isCure }) =>
  entriesOf(settings)
    .map(([key, value]) => keyword(key, value, isCure))
    .join(", ");

inKeywords.offers = ({ settings }) =>
  entriesOf(settings).every(
    ([key]) => key === "range" || key === "limit" || !flagTable[key].isCommandOnly,
  );
