// Certificates and explicit problems as JSON, piece by piece, so that neither is ever one string.
import { plainMargins } from "../../model/plain.js";
import type { Certificate } from "../../model/certificate.js";
import { entryOf } from "../../model/exact-vector.js";
import { printable } from "../../model/labels.js";
import { defaultLimits, pastLimit, type Limits } from "../../model/limits.js";
import { rationalPrinter } from "../../model/number-text.js";
import { numberText } from "../../model/problem-document.js";
import { edgeCount, leftEnd, rightEnd } from "../../model/problem.js";
import type { BothSides, Problem, Rational, Side } from "../../model/problem.js";
import { inChunks, wrapped } from "./chunks.js";

type Item = (index: number) => string;

function* list(indent: string, count: number, item: Item, perLine: number): Generator<string> {
  const [open, close] = count > perLine ? [`[\n${indent}  `, `\n${indent}]`] : ["[", "]"];
  yield open;
  yield* wrapped(count, item, perLine, ", ", `,\n${indent}  `);
  yield close;
}

function* bothSides(
  sides: BothSides<readonly Rational[]>,
  print: (value: Rational) => string,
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
  yield `{\n  "format": "matchpoint-certificate",\n  "version": 1,\n  "claim": "${certificate.claim}"`;
  if (certificate.claim === "infeasible") {
    const { side, vertices } = certificate;
    yield `,\n  "side": "${side}",\n  "vertices": `;
    yield* list("  ", vertices.length, (index) => `${vertices[index]}`, 12);
  } else {
    const print = readablePrinter(limits);
    const { x, rho, squaredDistance } = certificate;
    yield `,\n  "x": `;
    yield* list("  ", x.edges.length, (at) => `[${x.edges[at]}, ${print(x.values[at])}]`, 1);
    yield `,\n  "rho": `;
    yield* bothSides(rho, print, 1);
    if (squaredDistance) yield `,\n  "squaredDistance": ${print(squaredDistance)}`;
    if (certificate.claim === "bounded") yield `,\n  "radius": ${print(certificate.radius)}`;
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

export function* problemPieces(problem: Problem): Generator<string> {
  const print = (value: Rational) => JSON.stringify(numberText(value));
  const pair = (edge: number) => `[${leftEnd(problem, edge)}, ${rightEnd(problem, edge)}]`;
  yield `{\n  "format": "matchpoint-problem",\n  "version": 1,\n  "left": `;
  yield* sidePieces(problem.left);
  yield `,\n  "right": `;
  yield* sidePieces(problem.right);
  yield `,\n  "edges": `;
  yield* list("  ", edgeCount(problem), pair, 8);
  yield `,\n  "target": `;
  yield* list("  ", edgeCount(problem), (edge) => print(entryOf(problem.target, edge)), 8);
  yield `,\n  "margins": `;
  yield* bothSides(plainMargins(problem), print, 8);
  yield "\n}\n";
}
