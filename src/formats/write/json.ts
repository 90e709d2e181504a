// Certificates and explicit problems as JSON, piece by piece, so that neither is ever one string.
import { certificateVersion, type Certificate } from "../../model/certificate.js";
import { printable } from "../../model/labels.js";
import { defaultLimits, pastLimit, type Limits } from "../../model/limits.js";
import { rationalPrinter } from "../../model/number-text.js";
import { valueAt } from "../../model/point.js";
import { explicitForm, marginToDocument, numberText } from "../../model/problem-document.js";
import { edgeCount, leftEnd, rightEnd } from "../../model/problem.js";
import type { BothSides, Margin, Problem, Rational, Side } from "../../model/problem.js";
import { inChunks, wrapped } from "./chunks.js";

type Item = (index: number) => string;

function* list(indent: string, count: number, item: Item, perLine: number): Generator<string> {
  const [open, close] = count > perLine ? [`[\n${indent}  `, `\n${indent}]`] : ["[", "]"];
  yield open;
  yield* wrapped(count, item, perLine, ", ", `,\n${indent}  `);
  yield close;
}

function* bothSides<T>(
  sides: BothSides<readonly T[]>,
  print: (value: T) => string,
  perLine: number,
): Generator<string> {
  for (const side of ["left", "right"] as const) {
    yield `${side === "left" ? "{" : ","}\n    "${side}": `;
    yield* list("    ", sides[side].length, (index) => print(sides[side][index]), perLine);
  }
  yield "\n  }";
}

/** @throws InputError, as it is iterated, on a number too long to read back within the limits. */
export function writeCertificate(
  certificate: Certificate,
  limits = defaultLimits,
): Iterable<string> {
  return inChunks(certificatePieces(certificate, limits));
}

function* certificatePieces(certificate: Certificate, limits: Limits): Generator<string> {
  yield `{\n  "format": "matchpoint-certificate",\n  "version": ${certificateVersion(certificate)}`;
  yield `,\n  "claim": "${certificate.claim}"`;
  if (certificate.claim === "infeasible") {
    const { side, vertices, others } = certificate;
    yield `,\n  "side": "${side}",\n  "vertices": `;
    yield* list("  ", vertices.length, (index) => `${vertices[index]}`, 12);
    if (others) {
      yield `,\n  "others": `;
      yield* list("  ", others.length, (index) => `${others[index]}`, 12);
    }
  } else {
    const print = readablePrinter(limits);
    const { x, rho, squaredDistance } = certificate;
    yield `,\n  "x": `;
    yield* list("  ", x.edges.length, (at) => `[${x.edges[at]}, ${print(valueAt(x, at))}]`, 1);
    yield `,\n  "rho": `;
    yield* bothSides(rho, print, 1);
    if (squaredDistance) yield `,\n  "squaredDistance": ${print(squaredDistance)}`;
    if ("radius" in certificate) yield `,\n  "radius": ${print(certificate.radius)}`;
    if (certificate.claim === "cheapest" && certificate.cost) {
      yield `,\n  "cost": ${print(certificate.cost)}`;
    }
  }
  yield "\n}\n";
}

function readablePrinter(limits: Limits): (value: Rational) => string {
  const print = rationalPrinter();
  return (value) => {
    const text = print(value);
    if (text.length <= limits.certificateDigits) return `"${text}"`;
    const digits = Math.max(
      ...text
        .replace("-", "")
        .split("/")
        .map((part) => part.length),
    );
    if (digits <= limits.certificateDigits) return `"${text}"`;
    throw pastLimit(
      limits,
      "certificateDigits",
      `the certificate has a number of ${digits} digits`,
    );
  };
}

function sidePieces({ count, labels }: Side): Iterable<string> {
  return labels
    ? list("  ", count, (index) => printable(JSON.stringify(labels[index])), 6)
    : [`${count}`];
}

const numberJson = (value: Rational | null) => JSON.stringify(value && numberText(value));
const marginJson = (margin: Margin) => JSON.stringify(marginToDocument(margin)).replace(",", ", ");

/** What `problemToDocument` gives. */
export function* problemPieces(problem: Problem): Generator<string> {
  const [{ left, right, margins }, { version, distance, onEdges }] = [
    problem,
    explicitForm(problem),
  ];
  const pair = (edge: number) => `[${leftEnd(problem, edge)}, ${rightEnd(problem, edge)}]`;
  yield `{\n  "format": "matchpoint-problem",\n  "version": ${version}`;
  yield `,\n  "left": `;
  yield* sidePieces(left);
  yield `,\n  "right": `;
  yield* sidePieces(right);
  yield `,\n  "edges": `;
  yield* list("  ", edgeCount(problem), pair, 8);
  if (distance) yield `,\n  "distance": "${distance}"`;
  for (const { key, isShared, at } of onEdges) {
    yield `,\n  "${key}": `;
    if (isShared) yield numberJson(at(0));
    else yield* list("  ", edgeCount(problem), (edge) => numberJson(at(edge)), 8);
  }
  yield `,\n  "margins": `;
  yield* bothSides(margins, marginJson, 8);
  yield "\n}\n";
}
