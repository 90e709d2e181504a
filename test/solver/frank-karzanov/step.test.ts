import { expect, test } from "vitest";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { stepToDocument } from "../../../src/solver/frank-karzanov/index.js";
import { run } from "./problems.js";

test("a line of a trace has the iteration's λ, ε and circuit", () => {
  const { steps } = run(
    problemFromDocument([
      [0, 0],
      [0, 0],
    ]),
  );
  expect(steps.map(stepToDocument)).toEqual([
    {
      iteration: 1,
      lambda: "1/2",
      epsilon: "1/2",
      circuit: [
        { edge: 1, sign: 1 },
        { edge: 3, sign: -1 },
        { edge: 2, sign: 1 },
        { edge: 0, sign: -1 },
      ],
    },
  ]);
});

test("with a target, ε is capped by x and not by x − a", () => {
  const { steps } = run(
    problemFromDocument([
      [-10, 0],
      [0, -10],
    ]),
  );
  expect(steps.map(stepToDocument)).toMatchObject([{ lambda: "11/2", epsilon: "1" }]);
});
