// Margins from numbers as read: a sum, or a range of sums.
import { asList, isList, mapList, unexpected } from "./document-values.js";
import { InputError, placed } from "./errors.js";
import { entryOf } from "./exact-vector.js";
import { checkCount, entriesOfList } from "./matrix.js";
import { typedText, type NumberParser } from "./number-text.js";
import type { Margin, Rational } from "./problem.js";
import { compare } from "./rational.js";
import { Gap, gapText, type Entries } from "./vector-builder.js";

/** The entries, each of which must be a number. */
export function marginsOfEntries(
  { values, gaps }: Entries,
  placeOf: (index: number) => string,
): Rational[] {
  return Array.from(values.unit, (_, index) => {
    if (!gaps?.[index]) return entryOf(values, index);
    const found = gapText[gaps[index]];
    throw new InputError(`${placeOf(index)}: a margin must be a number, but this is ${found}`);
  });
}

/** The sums from `least` to `most`, where null is no end. The error that this throws names no place. */
export function marginBetween(least: Rational | null, most: Rational | null): Margin {
  if (!least || !most || compare(least, most) < 0) return { least, most };
  if (compare(least, most) === 0) return least;
  throw new InputError(
    `the range from ${typedText(least)} to ${typedText(most)} is the wrong way round; put the least first`,
  );
}

/** A document's list, with a number or `[least, most]` for each of `count` things. */
export function marginsOfList(
  value: unknown,
  place: string,
  count: number,
  thing: string,
  parser: NumberParser,
): Margin[] {
  const list = asList(value, place, "a list of numbers");
  checkCount(list, place, count, thing);
  const items = ArrayBuffer.isView(list) ? [] : mapList(list, (item) => item);
  const sums = items.some(isList) ? items.map((item) => (isList(item) ? 0 : item)) : list;
  const placeOf = (index: number) => `${place}[${index}]`;
  return marginsOfEntries(entriesOfList(sums, place, parser), placeOf).map((sum, index) =>
    isList(items[index]) ? rangeOfPair(items[index], placeOf(index), parser) : sum,
  );
}

function rangeOfPair(pair: unknown, place: string, parser: NumberParser): Margin {
  if (!isList(pair) || pair.length !== 2)
    throw unexpected(place, "a number or [least, most]", pair);
  const { values, gaps } = entriesOfList(pair, place, parser);
  const [least, most] = [Gap.minusInf, Gap.plusInf].map((infinity, end) => {
    if (!gaps?.[end]) return entryOf(values, end);
    if (gaps[end] === Gap.null || gaps[end] === infinity) return null;
    throw unexpected(`${place}[${end}]`, "a number, or null for no end", pair.at(end));
  });
  try {
    return marginBetween(least, most);
  } catch (error) {
    throw placed(error, place);
  }
}
