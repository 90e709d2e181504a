// A good certificate with one thing changed: in ways that may spoil it, and in ways that cannot.
import type {
  Certificate,
  InfeasibleCertificate,
  BoundedCertificate,
  OptimalCertificate,
} from "../../model/certificate.js";
import type { Rational } from "../../model/problem.js";
import { negative, plus, zero } from "../../model/rational.js";
import { range } from "../dice.js";
import { bySide, SIDES, toRational } from "../draft.js";
import { drawChange, drawIndex, TOLERANCE, type Named } from "./forgeries.js";
import { withFactor } from "./presentation.js";
import type { Trial } from "./trial.js";

type PointCertificate = OptimalCertificate | BoundedCertificate;

type Edits<T> = Record<string, () => T>;

const TAMPERINGS_A_TRIAL = 4;

export function tamperings(trial: Trial): Named[] {
  const { certificate, dice } = trial;
  const edits =
    certificate.claim === "infeasible"
      ? setEdits(trial, certificate)
      : pointEdits(trial, certificate as PointCertificate);
  return dice
    .shuffle(Object.entries(edits))
    .slice(0, TAMPERINGS_A_TRIAL)
    .map(([name, edit]) => [`a certificate with ${name}`, edit()]);
}

/** Edits of an increasing list of indices below `end`. */
function indexEdit(trial: Trial, indices: readonly number[], end: number): number[] {
  const at = drawIndex(trial, indices.length);
  const wrong = trial.dice.pick([
    -1,
    end,
    2 ** 32,
    0.5,
    indices[at - 1] ?? 0,
    trial.dice.integer(0, end),
  ]);
  return indices.toSpliced(at, 1, wrong);
}

function setEdits(trial: Trial, certificate: InfeasibleCertificate): Edits<Certificate> {
  const { side, vertices } = certificate;
  const count = trial.draft.margins[side].length;
  return {
    "the other side": () => ({ ...certificate, side: side === "left" ? "right" : "left" }),
    "a vertex less": () => ({ ...certificate, vertices: vertices.slice(1) }),
    "a wrong vertex": () => ({ ...certificate, vertices: indexEdit(trial, vertices, count) }),
    "its vertices reversed": () => ({ ...certificate, vertices: vertices.toReversed() }),
    "the claim that 0 is optimal": () => ({
      claim: "optimal",
      x: { edges: [], values: [] },
      rho: bySide((side) => trial.draft.margins[side].map(() => zero)),
    }),
  };
}

function pointEdits(trial: Trial, original: PointCertificate): Edits<Certificate> {
  const { dice, draft } = trial;
  const change = toRational(drawChange(trial));
  const radius = dice.pick([zero, change, TOLERANCE]);
  const certificate: PointCertificate = {
    ...(dice.chance(0.3) ? { ...original, claim: "bounded", radius } : original),
    squaredDistance: dice.pick([original.squaredDistance, undefined]),
  };
  const { x, rho } = certificate;
  const side = dice.pick(SIDES);
  const wrongNumber = (value = zero) =>
    dice.pick([
      plus(value, change),
      plus(value, negative(change)),
      negative(value),
      zero,
      withFactor(value, -1n),
      withFactor(value, 0n),
    ]);
  const oneWrong = (values: readonly Rational[]) => {
    const at = drawIndex(trial, values.length);
    return values.toSpliced(at, 1, wrongNumber(values[at]));
  };
  const random = () => ({ num: BigInt(dice.integer(-2, 4)), den: BigInt(dice.integer(1, 4)) });
  const withX = (edges: readonly number[], values: readonly Rational[]) => ({
    ...certificate,
    x: { edges, values },
  });
  const withRho = (values: readonly Rational[]) => ({
    ...certificate,
    rho: { ...rho, [side]: values },
  });
  const half = ({ num, den }: Rational) => ({ num, den: 2n * den });
  return {
    "a wrong x": () => withX(x.edges, oneWrong(x.values)),
    "a wrong edge": () => withX(indexEdit(trial, x.edges, draft.edges.length), x.values),
    "an edge less": () => withX(x.edges.slice(1), x.values.slice(1)),
    "a value less": () => withX(x.edges, x.values.slice(0, -1)),
    "every edge twice, at half its value": () =>
      withX(
        x.edges.flatMap((e) => [e, e]),
        x.values.flatMap((value) => [half(value), half(value)]),
      ),
    "a random x": () => withX(range(draft.edges.length), draft.edges.map(random)),
    "a wrong ρ": () => withRho(oneWrong(rho[side])),
    "a random ρ": () => withRho(rho[side].map(random)),
    "a ρ of the wrong length": () =>
      withRho(dice.pick([rho[side].slice(0, -1), [...rho[side], zero]])),
    "a wrong squared distance": () => ({
      ...certificate,
      squaredDistance: wrongNumber(original.squaredDistance),
    }),
    "a wrong radius": () => ({ ...certificate, claim: "bounded", radius: wrongNumber(TOLERANCE) }),
  };
}

/** Certificates that are as valid as the trial's own. */
export function rewordings(trial: Trial): Named[] {
  const { certificate, dice } = trial;
  if (certificate.claim === "infeasible") return [];
  const { x, rho } = certificate;
  const shift = toRational(drawChange(trial).div(3n));
  // Long unrelated denominators leave the checker no common one to find.
  const largestFactor = trial.small && dice.chance(0.05) ? 1n << 2400n : 7n;
  const unreduced = (values: readonly Rational[]) =>
    values.map((value) => withFactor(value, dice.bigInteger(1n, largestFactor)));
  const edits: Edits<Certificate> = {
    "ρ moved from one side to the other": () => ({
      ...certificate,
      rho: {
        left: rho.left.map((r) => plus(r, shift)),
        right: rho.right.map((r) => plus(r, negative(shift))),
      },
    }),
    "fractions not in lowest terms": () => ({
      ...certificate,
      x: { ...x, values: unreduced(x.values) },
      rho: bySide((side) => unreduced(rho[side])),
    }),
    "no squared distance": () => ({ claim: "optimal", x, rho }),
    "a radius of 0": () => ({ ...certificate, claim: "bounded", radius: zero }),
  };
  const [name, edit] = dice.pick(Object.entries(edits));
  return [[`x* with ${name}`, edit()]];
}
