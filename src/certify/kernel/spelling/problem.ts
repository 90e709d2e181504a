// Confirming that a file spells a problem in its explicit form, key by key.
import { endOf, isInstance, type Bounds, type Instance } from "../input.js";
import type { Range } from "../arithmetic/range.js";
import { ONE, ZERO, type Rational } from "../arithmetic/rational.js";
import { afterBound, afterIndex, afterNumber, isSameNumber } from "./number.js";
import type { PowerMeter } from "./number.js";
import { afterComma, afterFile, afterHeader, afterKey, afterNextKey, afterText } from "./tokens.js";
import { afterToken, afterWord, failure, isShortFile, onlyIf, sees, seesWord } from "./tokens.js";
import { startOfItem } from "./tokens.js";
import { entryAt, entryFor, slotOf, type Vector } from "../arithmetic/vector.js";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** The file's length, or a failure. */
export function afterProblem(bytes: Uint8Array, instance: Instance, meter: PowerMeter): number {
  const { left, right, target } = instance;
  const count = target.coefficient.length;
  if (!isShortFile(bytes) || !isInstance(instance)) return failure(0);
  let next = afterHeader(bytes, "matchpoint-problem");
  next = afterSide(bytes, afterKey(bytes, next, "left"), left.margins.length);
  next = afterSide(bytes, afterNextKey(bytes, next, "right"), right.margins.length);
  next = afterEdges(bytes, afterNextKey(bytes, next, "edges"), instance);
  next = afterTerms(bytes, afterComma(bytes, next), instance, meter);
  next = afterBounds(bytes, next, "upper", false, instance.upper, count, meter);
  next = afterToken(bytes, afterKey(bytes, next, "margins"), "{");
  next = afterMargins(bytes, afterKey(bytes, next, "left"), left.margins, meter);
  next = afterMargins(bytes, afterNextKey(bytes, next, "right"), right.margins, meter);
  return afterFile(bytes, afterToken(bytes, next, "}"));
}

/** The keys that depend on the objective, up to the comma after the lower bounds. */
function afterTerms(bytes: Uint8Array, at: number, instance: Instance, meter: PowerMeter): number {
  const start = onlyIf(isJust(instance.weights.denominator, ONE), at);
  switch (instance.objective) {
    case "nearest":
      return afterTarget(bytes, start, "target", instance, meter);
    case "cheapest":
      return afterTarget(bytes, start, "costs", instance, meter);
    case "entropy":
      return afterSeed(bytes, start, instance, meter);
  }
}

function afterTarget(
  bytes: Uint8Array,
  at: number,
  key: string,
  instance: Instance,
  meter: PowerMeter,
): number {
  const { target, cost, weights, lower } = instance;
  const count = target.coefficient.length;
  let next = afterKey(bytes, onlyIf(isJust(cost, ZERO), at), key);
  next = afterComma(bytes, afterNumbers(bytes, next, target, count, meter));
  next = afterOptional(bytes, next, "weights", ONE, weights.numerator, count, meter);
  return afterBounds(bytes, next, "lower", true, lower, count, meter);
}

function afterSeed(bytes: Uint8Array, at: number, instance: Instance, meter: PowerMeter): number {
  const { target, cost, weights, lower } = instance;
  const count = target.coefficient.length;
  let next = afterKey(bytes, onlyIf(isJust(weights.numerator, ONE), at), "distance");
  next = afterNextKey(bytes, afterWord(bytes, next, "entropy"), "target");
  next = afterComma(bytes, afterNumbers(bytes, next, target, count, meter));
  next = afterOptional(bytes, next, "costs", ZERO, cost, count, meter);
  return afterGivenBounds(bytes, next, "lower", lower, count, meter);
}

/** The count, or so many labels. */
function afterSide(bytes: Uint8Array, at: number, count: number): number {
  if (!sees(bytes, at, "[")) return afterIndex(bytes, at, count);
  let next = afterToken(bytes, at, "[");
  for (let i = 0; i < count; i++) next = afterLabel(bytes, startOfItem(bytes, next, i));
  return afterToken(bytes, next, "]");
}

function afterLabel(bytes: Uint8Array, at: number): number {
  return afterToken(bytes, afterCharacters(bytes, afterText(bytes, at, '"')), '"');
}

/** Up to the first quote that no backslash escapes. */
function afterCharacters(bytes: Uint8Array, at: number): number {
  if (at < 0) return at;
  let isEscaped = false;
  for (let next = at; next < bytes.length; next++) {
    const byte = bytes[next];
    if (byte < 0x20 || byte > 0xff) return failure(next);
    if (!isEscaped && byte === QUOTE) return next;
    isEscaped = !isEscaped && byte === BACKSLASH;
  }
  return failure(at);
}

function afterEdges(bytes: Uint8Array, at: number, instance: Instance): number {
  let next = afterToken(bytes, at, "[");
  for (let edge = 0; edge < instance.target.coefficient.length; edge++) {
    next = afterToken(bytes, startOfItem(bytes, next, edge), "[");
    next = afterIndex(bytes, next, endOf(instance, true, edge));
    next = afterIndex(bytes, afterComma(bytes, next), endOf(instance, false, edge));
    next = afterToken(bytes, next, "]");
  }
  return afterToken(bytes, next, "]");
}

function afterNumbers(
  bytes: Uint8Array,
  at: number,
  vector: Vector,
  count: number,
  meter: PowerMeter,
): number {
  let next = afterToken(bytes, at, "[");
  for (let edge = 0; edge < count; edge++) {
    next = afterNumber(bytes, startOfItem(bytes, next, edge), entryFor(vector, edge), meter);
  }
  return afterToken(bytes, next, "]");
}

function isJust(vector: Vector, value: Rational): boolean {
  return vector.coefficient.length === 1 && isSameNumber(entryAt(vector, 0), value);
}

/** The key, its value and a comma, or nothing for the default. */
function afterOptional(
  bytes: Uint8Array,
  at: number,
  key: string,
  usual: Rational,
  vector: Vector,
  count: number,
  meter: PowerMeter,
): number {
  if (!seesWord(bytes, at, key)) return onlyIf(isJust(vector, usual), at);
  const next = afterKey(bytes, at, key);
  if (vector.coefficient.length === 1 && !sees(bytes, next, "[")) {
    return afterComma(bytes, afterNumber(bytes, next, entryAt(vector, 0), meter));
  }
  return afterComma(bytes, afterNumbers(bytes, next, vector, count, meter));
}

/** The key, its value and a comma, or nothing for the default: 0 if `hasDefault`, and else none. */
function afterBounds(
  bytes: Uint8Array,
  at: number,
  key: string,
  hasDefault: boolean,
  bounds: Bounds,
  count: number,
  meter: PowerMeter,
): number {
  const { values, absent } = bounds;
  if (seesWord(bytes, at, key)) return afterGivenBounds(bytes, at, key, bounds, count, meter);
  return onlyIf(isJust(values, ZERO) && (hasDefault ? absent[0] === 0 : absent[0] !== 0), at);
}

function afterGivenBounds(
  bytes: Uint8Array,
  at: number,
  key: string,
  bounds: Bounds,
  count: number,
  meter: PowerMeter,
): number {
  const { values, absent } = bounds;
  let next = afterKey(bytes, at, key);
  if (absent.length === 1 && !sees(bytes, next, "[")) {
    return afterComma(bytes, afterBound(bytes, next, absent[0] === 0, entryAt(values, 0), meter));
  }
  next = afterToken(bytes, next, "[");
  for (let edge = 0; edge < count; edge++) {
    const slot = slotOf(absent.length, edge);
    next = startOfItem(bytes, next, edge);
    next = afterBound(bytes, next, absent[slot] === 0, entryAt(values, slot), meter);
  }
  return afterComma(bytes, afterToken(bytes, next, "]"));
}

function afterMargins(
  bytes: Uint8Array,
  at: number,
  margins: readonly Range[],
  meter: PowerMeter,
): number {
  let next = afterToken(bytes, at, "[");
  for (let v = 0; v < margins.length; v++) {
    next = afterMargin(bytes, startOfItem(bytes, next, v), margins[v], meter);
  }
  return afterToken(bytes, next, "]");
}

function afterMargin(bytes: Uint8Array, at: number, margin: Range, meter: PowerMeter): number {
  const { hasLeast, least, hasMost, most } = margin;
  if (!sees(bytes, at, "[")) {
    const isExact = hasLeast && hasMost && isSameNumber(least, most);
    return afterNumber(bytes, onlyIf(isExact, at), least, meter);
  }
  let next = afterBound(bytes, afterToken(bytes, at, "["), hasLeast, least, meter);
  next = afterBound(bytes, afterComma(bytes, next), hasMost, most, meter);
  return afterToken(bytes, next, "]");
}
