// A certificate document to a Certificate and back. Only the form is judged here: a repeated edge, a
// short ρ or a negative x goes to the checker as it stands.
import { certificateVersion, type Certificate, type ListedPoint } from "./certificate.js";
import {
  asList,
  asObject,
  checkKind,
  isList,
  isObject,
  mapList,
  unexpected,
  wholeNumber,
  type List,
} from "./document-values.js";
import type { CertificateDocument } from "./documents.js";
import { InputError, placed } from "./errors.js";
import { defaultLimits, pastLimit, type Limits } from "./limits.js";
import { NumberParser, rationalPrinter } from "./number-text.js";
import { valueAt } from "./point.js";
import type { Rational } from "./problem.js";

const header = ["format", "version", "claim"];
const optimalKeys = [...header, "x", "rho", "squaredDistance"];
const keys = {
  optimal: optimalKeys,
  bounded: [...optimalKeys, "radius"],
  cheapest: [...header, "x", "rho", "cost"],
  within: [...header, "x", "rho", "radius"],
  infeasible: [...header, "side", "vertices", "others"],
};

export function certificateFromDocument(document: unknown, limits = defaultLimits): Certificate {
  if (isList(document)) {
    throw new InputError(
      "this is a matrix, not a certificate; give the problem first, or audit a bare solution",
    );
  }
  if (!isObject(document)) throw unexpected("the certificate", "an object", document);
  checkKind(document, "certificate");
  const { claim } = document;
  if (
    claim !== "optimal" &&
    claim !== "bounded" &&
    claim !== "cheapest" &&
    claim !== "within" &&
    claim !== "infeasible"
  ) {
    throw unexpected("claim", `"optimal", "bounded", "cheapest", "within" or "infeasible"`, claim);
  }
  const fields = asObject(document, `the ${claim} certificate`, keys[claim]);
  if (wholeNumber(fields.version) === 1 && (claim === "cheapest" || fields.others !== undefined)) {
    throw new InputError(`"${claim === "cheapest" ? claim : "others"}" needs "version": 2`);
  }
  if (claim === "within" && wholeNumber(fields.version) < 3) {
    throw new InputError(`"within" needs "version": 3`);
  }
  if (claim === "infeasible") {
    const { side } = fields;
    if (side !== "left" && side !== "right") throw unexpected("side", `"left" or "right"`, side);
    const indices = (key: string) =>
      mapList(listWithin(fields[key], key, limits, "vertices"), (vertex, at) =>
        indexOf(vertex, () => `${key}[${at}]`),
      );
    const cut = { claim, side, vertices: indices("vertices") } as const;
    return fields.others === undefined ? cut : { ...cut, others: indices("others") };
  }

  const parser = new NumberParser(limits, "certificateDigits");
  const sides = asObject(fields.rho, "rho", ["left", "right"]);
  const [left, right] = ["left", "right"].map((side) =>
    mapList(listWithin(sides[side], `rho.${side}`, limits, "vertices"), (value, at) =>
      valueOf(value, parser, () => `rho.${side}[${at}]`),
    ),
  );
  const point = {
    x: pointOf(listWithin(fields.x, "x", limits, "edges"), parser),
    rho: { left, right },
  };
  const stated = (key: string) => valueOf(fields[key], parser, () => key);
  if (claim === "cheapest") {
    return { claim, ...point, ...(fields.cost !== undefined && { cost: stated("cost") }) };
  }
  if (claim === "within") return { claim, ...point, radius: stated("radius") };
  const distance = fields.squaredDistance !== undefined && {
    squaredDistance: stated("squaredDistance"),
  };
  if (claim === "optimal") return { claim, ...point, ...distance };
  return { claim, ...point, ...distance, radius: stated("radius") };
}

function listWithin(value: unknown, place: string, limits: Limits, name: keyof Limits): List {
  const list = asList(value, place);
  if (list.length <= limits[name]) return list;
  throw pastLimit(limits, name, `${place}: there are ${list.length} entries`);
}

function pointOf(pairs: List, parser: NumberParser): ListedPoint {
  const edges: number[] = [];
  const values = mapList(pairs, (pair, at) => {
    if (!isList(pair) || pair.length !== 2) throw unexpected(`x[${at}]`, "[edge, value]", pair);
    edges.push(indexOf(pair.at(0), () => `x[${at}][0]`));
    return valueOf(pair.at(1), parser, () => `x[${at}][1]`);
  });
  return { edges, values };
}

function indexOf(value: unknown, place: () => string): number {
  const index = wholeNumber(value);
  if (Number.isNaN(index)) throw unexpected(place(), "a whole number without quotes", value);
  return index;
}

function valueOf(value: unknown, parser: NumberParser, place: () => string): Rational {
  try {
    return parser.parse(value);
  } catch (error) {
    throw placed(error, place());
  }
}

/** Values are printed as they stand, without reducing them. */
export function certificateToDocument(certificate: Certificate): CertificateDocument {
  const [format, version] = ["matchpoint-certificate", certificateVersion(certificate)] as const;
  if (certificate.claim === "infeasible") {
    const { claim, side, vertices, others } = certificate;
    return {
      format,
      version,
      claim,
      side,
      vertices: [...vertices],
      ...(others && { others: [...others] }),
    };
  }
  const print = rationalPrinter();
  const { x, rho, squaredDistance } = certificate;
  const pairs = new Array<[number, string]>(x.edges.length);
  for (let at = 0; at < pairs.length; at++) pairs[at] = [x.edges[at], print(valueAt(x, at))];
  const sides = { left: rho.left.map(print), right: rho.right.map(print) };
  if (certificate.claim === "cheapest") {
    const { claim, cost } = certificate;
    return { format, version: 2, claim, x: pairs, rho: sides, ...(cost && { cost: print(cost) }) };
  }
  if (certificate.claim === "within") {
    const { claim, radius } = certificate;
    return { format, version: 3, claim, x: pairs, rho: sides, radius: print(radius) };
  }
  const distance = squaredDistance && { squaredDistance: print(squaredDistance) };
  if (certificate.claim === "optimal") {
    return { format, version, claim: "optimal", x: pairs, rho: sides, ...distance };
  }
  const radius = print(certificate.radius);
  return { format, version, claim: "bounded", x: pairs, rho: sides, ...distance, radius };
}
