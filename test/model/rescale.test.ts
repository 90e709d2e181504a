import { expect, it } from "vitest";
import { parseNumber, typedText } from "../../src/model/number-text.js";
import { rescaledMargins } from "../../src/model/rescale.js";

const sums = (list) => list.map((sum) => parseNumber(sum, "a test"));
const rescaled = (left, right) => rescaledMargins({ left: sums(left), right: sums(right) });

it("scales the column sums to the rows' total, and says how", () => {
  const { margins, difference, note } = rescaled([1, 2], [1, 5]);
  expect([...margins.right, difference].map(typedText)).toEqual(["0.5", "2.5", "3"]);
  expect(note).toBe("the column sums were multiplied by 0.5, which brings their total from 6 to 3");
});

it("shows how a factor that is nearly 1 differs from it", () => {
  expect(rescaled([1], ["0.3333333333333333", "0.6666666666666666"]).note).toContain(
    "multiplied by about 1 + 1e-16, which brings their total from 0.9999999999999999 to 1",
  );
});

it("moves sums of both signs by no more than the difference", () => {
  expect(rescaled([0], [3, -1]).margins.right.map(typedText)).toEqual(["1.5", "-1.5"]);
});

it("leaves equal totals, ranges and zeros alone", () => {
  const range = { left: sums([1]), right: [{ least: null, most: sums([2])[0] }] };
  expect([rescaled([1, 2], [3]), rescaled([1], [0]), rescaledMargins(range)]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});
