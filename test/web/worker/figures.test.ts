import { expect, test } from "vitest";
import { changeText, printerFor } from "../../../src/web/worker/figures.js";

test.each([
  [[1e6, 711231, 0], "1 000 000|711 231|0"],
  [[-1234.5, 2], "−1 234.5|2.0"],
  [[1 / 3, 0.1 + 0.2], "0.3333|0.3000"],
  [[1000 / 3, -1e-9], "333.33|0.00"],
  [[1e32, 7, Infinity], "1e32|7|∞"],
  [[1.5e-20, 1e-20, 0], "1.5e-20|1e-20|0"],
])("%j are printed alike", (values, text) => {
  expect(values.map(printerFor(values)).join("|").replaceAll("\u202f", " ")).toBe(text);
});

test.each([
  [200, 225, "+12.5%"],
  [-10, -5, "+50.0%"],
  [4, 0, "−100.0%"],
  [1e6, 999999, "0.0%"],
  [5, 5, "0%"],
  [0, 3, "new"],
  [0, 0, ""],
])("from %d to %d is %j", (before, after, text) => {
  expect(changeText(before, after)).toBe(text);
});
