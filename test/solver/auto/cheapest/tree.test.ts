import { expect, it } from "vitest";
import { Tree } from "../../../../src/solver/auto/cheapest/tree.js";
import { dice } from "./support.js";

it("keeps each subtree a run of the thread, however subtrees move", () => {
  const below = dice(11);
  const tree = new Tree(14);
  const line = (v) => (v < 0 ? [] : [v, ...line(tree.parent[v])]);
  const vertices = [...Array(15).keys()];
  for (let step = 0; step < 200; step++) {
    const [inner, outer] = [below(14), below(15)];
    const apex = tree.apex(inner, outer);
    expect(apex).toBe(line(inner).find((v) => line(outer).includes(v)));
    if (apex === inner) continue;
    tree.move(line(inner)[below(line(inner).indexOf(apex))], inner, outer, apex);
    expect(tree.parent[inner]).toBe(outer);
    const runs = vertices.map((top) => {
      const run = [top];
      while (run.length < tree.size[top]) run.push(tree.next[run.at(-1)]);
      return run.at(-1) === tree.last[top] && run.sort((a, b) => a - b).join();
    });
    expect(runs).toEqual(
      vertices.map((top) => vertices.filter((v) => line(v).includes(top)).join()),
    );
  }
});
