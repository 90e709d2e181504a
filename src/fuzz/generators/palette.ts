// The numbers of one problem. A palette fixes a grid and a few scales, so that the entries of a
// problem are alike enough to tie and, when harsh, far enough apart to defeat floating point.
import Fraction from "fraction.js";
import type { Dice } from "../dice.js";
import { ONE, power } from "../draft.js";
import { MILD_MAGNITUDE, type Scope } from "./options.js";

export interface Palette {
  /** A target entry, of either sign. */
  entry(): Fraction;
  /** A value of ρ. */
  offset(): Fraction;
  /** A value of x, or a slack, in (0, 1]. */
  amount(): Fraction;
  /** The difference between a tie and a near tie, at most 1/64. */
  readonly tiny: Fraction;
  /** A factor for the whole problem. */
  readonly scale: Fraction;
}

export function drawPalette(dice: Dice, scope: Scope): Palette {
  const mild = mildPalette(dice, scope);
  if (!scope.harsh) return mild;

  // With rationals the exponents straddle a double's precision and, now and then, its range.
  const extreme = () =>
    scope.rationals
      ? power(
          10n,
          dice.chance(0.12) ? dice.pick([160, 305, 400]) : dice.pick([6, 9, 12, 15, 17, 30, 40]),
        )
      : power(2n, dice.pick([10, 20, 30, 40]));
  const huge = extreme();
  const tiny = scope.rationals ? extreme().inverse() : power(2n, -dice.integer(8, 14));
  const sometimes = (factor: Fraction, draw: () => Fraction) => () =>
    dice.chance(0.3) ? draw().mul(factor) : draw();
  const harshness: Partial<Palette>[] = [
    { tiny },
    { tiny, amount: sometimes(tiny, mild.amount) },
    { tiny, entry: sometimes(tiny, mild.entry) },
    { entry: sometimes(huge, mild.entry), offset: sometimes(huge, mild.offset) },
    { entry: () => mild.entry().mul(huge), offset: () => mild.offset().mul(huge) },
    { tiny, offset: () => mild.offset().mul(huge) },
    { scale: scope.unitMargins || scope.assignment ? ONE : dice.pick([huge, tiny]) },
  ];
  if (scope.rationals) {
    // Not two scales but a ladder of them, so that every rescaling leaves something out of sight.
    const rung = dice.pick([1, 3, 8]);
    const spread = (highest: number, draw: () => Fraction) => () =>
      draw().mul(power(10n, rung * dice.integer(-5, highest)));
    harshness.push({ tiny, entry: spread(5, mild.entry), amount: spread(0, mild.amount) });
  }
  return { ...mild, ...dice.pick(harshness) };
}

function mildPalette(dice: Dice, scope: Scope): Palette {
  const grids = drawGrids(dice, scope);
  const magnitude = scope.magnitude === Infinity ? MILD_MAGNITUDE : scope.magnitude;
  const reach = BigInt(Math.floor(dice.pick([1, 1, Math.min(2, magnitude), magnitude])));
  const entry = () => {
    const grid = dice.pick(grids);
    return new Fraction(dice.bigInteger(-reach * grid, reach * grid), grid);
  };
  const amount = () => {
    const grid = dice.pick(grids);
    return new Fraction(dice.bigInteger(1n, grid), grid);
  };
  return { entry, offset: () => entry().div(4n), amount, tiny: new Fraction(1n, 64n), scale: ONE };
}

/** The denominators to choose among. */
function drawGrids(dice: Dice, { rationals, harsh }: Scope): bigint[] {
  const long = () => dice.bigInteger(10n ** 15n, 10n ** 22n);
  if (!rationals || dice.chance(0.4)) return [dice.pick([1n, 2n, 8n, 64n])];
  if (harsh && dice.chance(0.2)) return dice.pick([[1n << 52n], [long()], [1n, long(), long()]]);
  return dice.pick([[3n], [10n], [1000n], [1_000_000n], [2n, 3n, 5n, 7n]]);
}
