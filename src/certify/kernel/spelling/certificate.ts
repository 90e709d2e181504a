// Confirming that a file spells a certificate, key by key.
import { BOUNDED, CHEAPEST, INFEASIBLE, OPTIMAL, WITHIN, type Certificate } from "../accept.js";
import type { Cut } from "../conditions/cut.js";
import type { Point } from "../input.js";
import type { Rational } from "../arithmetic/rational.js";
import { afterIndex, afterNumber, type PowerMeter } from "./number.js";
import { afterComma, afterFile, afterHeader, afterKey, afterNextKey } from "./tokens.js";
import { afterToken, afterWord, failure, isShortFile, onlyIf, startOfItem } from "./tokens.js";
import { entryAt, isVector } from "../arithmetic/vector.js";

/** The file's length, or a failure. */
export function afterCertificate(
  bytes: Uint8Array,
  certificate: Certificate,
  meter: PowerMeter,
): number {
  const { x } = certificate;
  if (!isShortFile(bytes) || !isVector(x.values, x.edges.length)) return failure(0);
  const next = afterHeader(bytes, "matchpoint-certificate");
  return afterFile(bytes, afterClaim(bytes, afterKey(bytes, next, "claim"), certificate, meter));
}

function afterClaim(
  bytes: Uint8Array,
  at: number,
  certificate: Certificate,
  meter: PowerMeter,
): number {
  const { claim } = certificate;
  if (claim === INFEASIBLE) {
    return afterCut(bytes, afterWord(bytes, at, "infeasible"), certificate.cut);
  }
  if (claim === BOUNDED) {
    let next = afterSolution(bytes, afterWord(bytes, at, "bounded"), certificate, meter);
    next = afterComma(bytes, next);
    if (certificate.statesObjective) {
      next = afterKey(bytes, next, "squaredDistance");
      next = afterComma(bytes, afterNumber(bytes, next, certificate.objective, meter));
    }
    return afterNumber(bytes, afterKey(bytes, next, "radius"), certificate.radius, meter);
  }
  if (claim === WITHIN) {
    const located = afterSolution(bytes, afterWord(bytes, at, "within"), certificate, meter);
    return afterNumber(bytes, afterNextKey(bytes, located, "radius"), certificate.radius, meter);
  }
  if (claim === CHEAPEST) {
    const end = afterSolution(bytes, afterWord(bytes, at, "cheapest"), certificate, meter);
    return afterObjective(bytes, end, "cost", certificate, meter);
  }
  const named = afterWord(bytes, onlyIf(claim === OPTIMAL, at), "optimal");
  const solved = afterSolution(bytes, named, certificate, meter);
  return afterObjective(bytes, solved, "squaredDistance", certificate, meter);
}

function afterObjective(
  bytes: Uint8Array,
  at: number,
  key: string,
  certificate: Certificate,
  meter: PowerMeter,
): number {
  if (!certificate.statesObjective) return at;
  return afterNumber(bytes, afterNextKey(bytes, at, key), certificate.objective, meter);
}

/** x and ρ. */
function afterSolution(
  bytes: Uint8Array,
  at: number,
  certificate: Certificate,
  meter: PowerMeter,
): number {
  const { x, rho } = certificate;
  let next = afterPoint(bytes, afterNextKey(bytes, at, "x"), x, meter);
  next = afterToken(bytes, afterNextKey(bytes, next, "rho"), "{");
  next = afterRationals(bytes, afterKey(bytes, next, "left"), rho.left, meter);
  next = afterRationals(bytes, afterNextKey(bytes, next, "right"), rho.right, meter);
  return afterToken(bytes, next, "}");
}

function afterPoint(bytes: Uint8Array, at: number, x: Point, meter: PowerMeter): number {
  let next = afterToken(bytes, at, "[");
  for (let i = 0; i < x.edges.length; i++) {
    next = afterToken(bytes, startOfItem(bytes, next, i), "[");
    next = afterIndex(bytes, next, x.edges[i]);
    next = afterNumber(bytes, afterComma(bytes, next), entryAt(x.values, i), meter);
    next = afterToken(bytes, next, "]");
  }
  return afterToken(bytes, next, "]");
}

function afterRationals(
  bytes: Uint8Array,
  at: number,
  values: readonly Rational[],
  meter: PowerMeter,
): number {
  let next = afterToken(bytes, at, "[");
  for (let i = 0; i < values.length; i++) {
    next = afterNumber(bytes, startOfItem(bytes, next, i), values[i], meter);
  }
  return afterToken(bytes, next, "]");
}

function afterCut(bytes: Uint8Array, at: number, cut: Cut): number {
  let next = afterNextKey(bytes, at, "side");
  next = cut.onLeft ? afterWord(bytes, next, "left") : afterWord(bytes, next, "right");
  next = afterIndices(bytes, afterNextKey(bytes, next, "vertices"), cut.vertices);
  if (!cut.listsOthers) return next;
  return afterIndices(bytes, afterNextKey(bytes, next, "others"), cut.others);
}

function afterIndices(bytes: Uint8Array, at: number, indices: Int32Array): number {
  let next = afterToken(bytes, at, "[");
  for (let i = 0; i < indices.length; i++) {
    next = afterIndex(bytes, startOfItem(bytes, next, i), indices[i]);
  }
  return afterToken(bytes, next, "]");
}
