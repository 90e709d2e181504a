// A good certificate with one thing changed: in ways that may spoil it, and in ways that cannot.
import type { Certificate, InfeasibleCertificate } from "../../model/certificate.js";
import type { PointCertificate } from "../../model/certificate.js";
import { listed } from "../../model/point.js";
import type { Rational } from "../../model/problem.js";
import { negative, plus, zero } from "../../model/rational.js";
import { range } from "../dice.js";
import { allMargins, bySide, otherSide, SIDES, toRational } from "../draft.js";
import { soleValue } from "../interval.js";
import { drawChange, drawIndex, TOLERANCE, type Named } from "./forgeries.js";
import { densePoint } from "./oracle.js";
import { withFactor } from "./presentation.js";
import type { Trial } from "./trial.js";

type Edits<T> = Record<string, () => T>;

const TAMPERINGS_A_TRIAL = 4;

export function tamperings(trial: Trial): Named[] {
  const { certificate, dice } = trial;
  const edits =
    certificate.claim === "infeasible"
      ? setEdits(trial, certificate)
      : pointEdits(trial, certificate);
  return dice
    .shuffle(Object.entries(edits))
    .slice(0, TAMPERINGS_A_TRIAL)
    .map(([name, edit]) => [`a certificate with ${name}`, edit()]);
}

/** The trial's x and ρ under a claim that is made for another objective. */
export function otherClaims({ certificate }: Trial): Named[] {
  if (certificate.claim === "infeasible") return [];
  const { x, rho } = certificate;
  const claim = certificate.claim === "within" ? "bounded" : "within";
  return [[`its certificate as ${claim}`, { claim, x, rho, radius: TOLERANCE }]];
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
  const { side, vertices, others = [] } = certificate;
  const [count, otherCount] = [side, otherSide(side)].map((s) => trial.draft.margins[s].length);
  return {
    "the other side": () => ({ ...certificate, side: otherSide(side) }),
    "the neighbours for others": () => ({ ...certificate, others: undefined }),
    "one of the others less": () => ({ ...certificate, others: others.slice(1) }),
    "a wrong other": () => ({ ...certificate, others: indexEdit(trial, others, otherCount) }),
    "a vertex less": () => ({ ...certificate, vertices: vertices.slice(1) }),
    "a wrong vertex": () => ({ ...certificate, vertices: indexEdit(trial, vertices, count) }),
    "its vertices reversed": () => ({ ...certificate, vertices: vertices.toReversed() }),
    "the claim that 0 is optimal": () => ({
      claim: ({ nearest: "optimal", cheapest: "cheapest", entropy: "within" } as const)[
        trial.draft.objective
      ],
      radius: zero,
      x: { edges: [], values: [] },
      rho: bySide((side) => trial.draft.margins[side].map(() => zero)),
    }),
  };
}

function pointEdits(trial: Trial, original: PointCertificate): Edits<Certificate> {
  const { dice, draft } = trial;
  const change = toRational(drawChange(trial));
  const radius = dice.pick([zero, change, TOLERANCE]);
  const key = original.claim === "cheapest" ? "cost" : "squaredDistance";
  const stated = original.claim === "cheapest" ? original.cost : original.squaredDistance;
  const claim = original.claim === "within" ? "within" : "bounded";
  const certificate: PointCertificate = {
    ...(key !== "cost" && dice.chance(0.3)
      ? { claim, x: original.x, rho: original.rho, radius }
      : original),
    [key]: dice.pick([stated, undefined]),
  };
  const [x, { rho }] = [listed(certificate.x), certificate];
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
    ...(claim !== "within" && {
      "a wrong objective": () => ({ ...certificate, [key]: wrongNumber(stated) }),
    }),
    "a wrong radius": () => ({ claim, x, rho, radius: wrongNumber(TOLERANCE) }),
    "the other objective's claim": () => ({
      claim: key === "cost" ? "optimal" : "cheapest",
      x,
      rho,
    }),
  };
}

/** Certificates that are as valid as the trial's own. */
export function rewordings(trial: Trial): Named[] {
  const { draft, certificate: given, dice } = trial;
  if (given.claim === "infeasible") return [];
  // The checker's enclosures of exp depend on how ρ is spelled, so they get some room.
  const certificate =
    given.claim === "within" ? { ...given, radius: plus(given.radius, given.radius) } : given;
  const [x, { rho }] = [listed(certificate.x), certificate];
  // Under a range, the sign of ρ matters.
  const shift = allMargins(draft).every(soleValue) ? toRational(drawChange(trial).div(3n)) : zero;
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
    "its zeros listed": () => {
      const values = densePoint(draft, x).map(toRational);
      return { ...certificate, x: { edges: range(values.length), values } };
    },
    ...(certificate.claim === "cheapest"
      ? { "no cost": () => ({ claim: "cheapest", x, rho }) }
      : certificate.claim === "within"
        ? {}
        : {
            "no squared distance": () => ({ claim: "optimal", x, rho }),
            "a radius of 0": () => ({ ...certificate, claim: "bounded", radius: zero }),
          }),
  };
  const [name, edit] = dice.pick(Object.entries(edits));
  return [[`x* with ${name}`, edit()]];
}
