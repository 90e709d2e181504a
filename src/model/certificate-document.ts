// A certificate document to a Certificate and back. Only the form is judged here: a repeated edge, a
// short ρ or a negative x goes to the checker as it stands.
import type { Certificate, SparsePoint } from "./certificate.js";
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
import type { Rational } from "./problem.js";

const header = ["format", "version", "claim"];
const optimalKeys = [...header, "x", "rho", "squaredDistance"];
const keys = {
  optimal: optimalKeys,
  bounded: [...optimalKeys, "radius"],
  infeasible: [...header, "side", "vertices"],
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
  if (claim !== "optimal" && claim !== "bounded" && claim !== "infeasible") {
    throw unexpected("claim", `"optimal", "bounded" or "infeasible"`, claim);
  }
  const fields = asObject(document, `the ${claim} certificate`, keys[claim]);
  if (claim === "infeasible") {
    const { side } = fields;
    if (side !== "left" && side !== "right") throw unexpected("side", `"left" or "right"`, side);
    const list = listWithin(fields.vertices, "vertices", limits, "vertices");
    const vertices = mapList(list, (vertex, at) => indexOf(vertex, () => `vertices[${at}]`));
    return { claim, side, vertices };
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
    ...(fields.squaredDistance !== undefined && {
      squaredDistance: valueOf(fields.squaredDistance, parser, () => "squaredDistance"),
    }),
  };
  if (claim === "optimal") return { claim, ...point };
  return { claim, ...point, radius: valueOf(fields.radius, parser, () => "radius") };
}

function listWithin(value: unknown, place: string, limits: Limits, name: keyof Limits): List {
  const list = asList(value, place);
  if (list.length <= limits[name]) return list;
  throw pastLimit(limits, name, `${place}: there are ${list.length} entries`);
}

function pointOf(pairs: List, parser: NumberParser): SparsePoint {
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
  const [format, version] = ["matchpoint-certificate", 1] as const;
  if (certificate.claim === "infeasible") {
    const { claim, side, vertices } = certificate;
    return { format, version, claim, side, vertices: [...vertices] };
  }
  const print = rationalPrinter();
  const { x, rho, squaredDistance } = certificate;
  const point = {
    x: x.edges.map((edge, at): [number, string] => [edge, print(x.values[at])]),
    rho: { left: rho.left.map(print), right: rho.right.map(print) },
    ...(squaredDistance && { squaredDistance: print(squaredDistance) }),
  };
  if (certificate.claim === "optimal") return { format, version, claim: "optimal", ...point };
  return { format, version, claim: "bounded", ...point, radius: print(certificate.radius) };
}
