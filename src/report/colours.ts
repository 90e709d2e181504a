// Colour scales from −1 to 1, white at 0. Each pairs an orange with a blue or a purple, which every
// common kind of colour blindness tells apart, and darkens steadily so that size survives in grey.
import type { Rgb } from "./png.js";

export interface Scale {
  readonly negative: readonly [Rgb, Rgb];
  readonly positive: readonly [Rgb, Rgb];
}

const white: Rgb = [255, 255, 255];
const blue = [
  [112, 170, 216],
  [10, 58, 120],
] as const;
const orange = [
  [246, 166, 80],
  [140, 54, 4],
] as const;
const purple = [
  [166, 152, 208],
  [66, 28, 124],
] as const;

export const valueScale: Scale = { negative: orange, positive: blue };
export const errorScale: Scale = { negative: purple, positive: orange };
export const noEdgeColour: Rgb = [226, 228, 231];

/** The signed square root, so that small values still show beside the largest. */
export function shadeOf(share: number): number {
  return Math.sign(share) * Math.sqrt(Math.min(1, Math.abs(share)));
}

export function colourOf(scale: Scale, shade: number): Rgb {
  const [middle, end] = shade < 0 ? scale.negative : scale.positive;
  const along = 2 * Math.abs(shade);
  const [from, to, t] = along < 1 ? [white, middle, along] : [middle, end, along - 1];
  const mix = (i: number): number => Math.round(from[i] + t * (to[i] - from[i]));
  return [mix(0), mix(1), mix(2)];
}

/** Whether white text has more contrast than black, by the relative luminance of sRGB. */
export function isDark(colour: Rgb): boolean {
  const [red, green, blue] = colour.map((channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue < 0.179;
}

export const cssColour = (colour: Rgb): string => `rgb(${colour.join(",")})`;
