// A problem and a certificate as files for the strict check: in every spelling that its grammar
// allows, and with small damage.
import { certificateToDocument } from "../../model/certificate-document.js";
import type { Certificate } from "../../model/certificate.js";
import { problemToDocument } from "../../model/problem-document.js";
import type { Problem } from "../../model/problem.js";
import { range, type Dice } from "../dice.js";

const numberKeys = /^(target|costs|weights|lower|upper|margins|rho|squaredDistance|radius|cost)$/;
const labels = ["", "a", 'say "1"', "back\\", "é ∞", "\n]"];

/** The same number in other digits. A leading # asks for it without quotes. */
function respelled(dice: Dice, text: string): string {
  const zeros = "0".repeat(dice.pick([0, 0, 1, 20, 40, 100]));
  const [top, bottom] = text.split("/");
  if (bottom) return `${top}${top === "0" ? "" : zeros}/${bottom}${zeros}`;
  const [, sign, whole, part = "", exponent = "0"] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(text) ?? [];
  const e = (power: number) => dice.pick(power < 0 ? ["e", "E"] : ["e", "E", "e+", "e0"]) + power;
  const decimal = dice.pick([
    text,
    `${sign}${whole}.${part}0${zeros}${e(Number(exponent))}`,
    `${sign}0.${whole}${part}${zeros}${e(Number(exponent) + whole.length)}`,
  ]);
  return dice.pick(["", "#"]) + decimal;
}

function fileText(dice: Dice, document: object): string {
  const numbers = (value: unknown): unknown => {
    if (value === null) return null;
    if (Array.isArray(value)) return value.map(numbers);
    if (typeof value !== "object") return respelled(dice, String(value));
    return Object.fromEntries(Object.entries(value).map(([side, list]) => [side, numbers(list)]));
  };
  const entries = Object.entries(document).map(([key, value]) => {
    if (key !== "x") return [key, numberKeys.test(key) ? numbers(value) : value];
    return [key, value.map(([edge, x]: unknown[]) => [edge, numbers(x)])];
  });
  const space = () => dice.pick(["", " ", "\t", "\r\n"]);
  const text = JSON.stringify(Object.fromEntries(entries), null, space());
  return space() + text.replace(/"#([^"]*)"/g, "$1") + space();
}

export function problemText(dice: Dice, problem: Problem): string {
  const side = (count: number) =>
    dice.chance(0.5) ? count : range(count).map(() => dice.pick(labels));
  const [left, right] = [side(problem.left.count), side(problem.right.count)];
  return fileText(dice, { ...problemToDocument(problem), left, right });
}

export function certificateText(dice: Dice, certificate: Certificate): string {
  return fileText(dice, certificateToDocument(certificate));
}

/** Places where one character decides how the rest is read. */
const delicate = [/[^]/g, /\d/g, /-/g, /\/./g, /\d[eE]/g, /\\|a"/g, /\}\s*$/g];

/** A character is lost, gained or replaced, or the file is cut off. */
export function damaged(dice: Dice, text: string): string {
  const places = [...text.matchAll(dice.pick(delicate))];
  const place = places.length > 0 ? dice.pick(places) : undefined;
  const at = place ? place.index + place[0].length : text.length;
  const stray = dice.pick([...'0017-.e/,"]} \n']);
  return dice.pick([
    text.slice(0, at),
    text.slice(0, at - 1) + text.slice(at),
    text.slice(0, at - 1) + stray + text.slice(at),
    text.slice(0, at) + stray + text.slice(at),
  ]);
}
