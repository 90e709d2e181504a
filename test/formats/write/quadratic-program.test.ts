import loadHighs from "highs";
import { describe, expect, it } from "vitest";
import { writeProblem } from "../../../src/formats/index.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";

const highs = await loadHighs();

describe.each(["mps", "lp"])("HiGHS, given our %s file,", (format) => {
  function solved(document) {
    const data = [...writeProblem(problemFromDocument(document), format)].join("");
    const model = highs.createModel({ format, data });
    try {
      model.options.set({ output_flag: false });
      model.run();
      const optimal = model.getModelStatus() === highs.constants.modelStatus.optimal;
      return optimal && [...model.getSolution().colValue].map((value) => +value.toFixed(5) + 0);
    } finally {
      model.dispose();
    }
  }

  it("finds x* of a pattern, whatever its labels", () => {
    const matrix = [
      [null, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
    ];
    const document = { left: ["End", "a b: >= 1", "\nENDATA"], matrix };
    expect(solved(document)).toEqual([0.5, 0.5, 0.5, 0.25, 0.25, 0.5, 0.25, 0.25]);
  });

  it("finds x* with a target, margins, parallel edges and an isolated vertex", () => {
    const edges = [
      [0, 1],
      [0, 0],
      [0, 1],
      [0, 1],
    ];
    const margins = { left: ["7/3", 0], right: ["1/3", 2] };
    const document = { left: 2, right: 2, edges, target: [0.5, 1e-7, -0.25, -30], margins };
    expect(solved(document)).toEqual([1.375, 0.33333, 0.625, 0]);
  });

  const free = [null, null];

  it("shares a change out by the weights", () => {
    const margins = { left: [7], right: [free, free, free] };
    expect(solved({ matrix: [[1, 1, 1]], weights: [1, 2, "2/5"], margins })).toEqual([2, 1.5, 3.5]);
  });

  it("keeps each kind of bound", () => {
    const document = {
      matrix: [[-5, -5, 5, 5, -5, 5, 5, -5, 5]],
      lower: [0, null, null, -3, -3, 2, 0, 1, 0],
      upper: [null, null, -1, -2, null, 2, 0, 4, 4],
      margins: { left: [free], right: Array(9).fill(free) },
    };
    expect(solved(document)).toEqual([0, -5, -1, -2, -3, 2, 0, 1, 4]);
  });

  it("keeps each kind of range", () => {
    const right = [[1, 3], [-3, -1], [2, null], [2, null], [null, -2], [null, 2], -4];
    const document = {
      matrix: [[9, -9, 0, 9, 0, -9, 0]],
      lower: null,
      margins: { left: [free], right },
    };
    expect(solved(document)).toEqual([3, -3, 2, 9, -2, -9, -4]);
  });

  it("finds a cheapest plan", () => {
    const document = {
      costs: [
        [4, -1, 2],
        [5, 0, 9],
      ],
      upper: 0.75,
      margins: { right: Array(3).fill([0, 1]) },
    };
    expect(solved(document)).toEqual([0, 0.25, 0.75, 0.25, 0.75, 0]);
  });

  it("reads rows that run over several lines", () => {
    const document = { matrix: [Array(40).fill(1)], margins: { left: [40] } };
    expect(solved(document)).toEqual(Array(40).fill(1));
  });

  it("finds no point where a vertex has no edge", () => {
    expect(
      solved([
        [1, 1],
        [null, null],
      ]),
    ).toBe(false);
  });
});
