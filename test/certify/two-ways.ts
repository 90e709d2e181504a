// The fixed-width passes take a complete graph in runs, and any other one edge by edge.
import { sifted } from "../../src/certify/kernel/fast/screen.js";

/** Whether they leave the same edges and the same bound, when a complete graph's edges are listed. */
export function runsAgree(instance, x, rho, radius) {
  const columns = instance.right.margins.length;
  const side = (name, end) => ({
    ...instance[name],
    ends: instance.target.unit.map((_, e) => end(e)),
  });
  const listed = {
    ...instance,
    complete: false,
    left: side("left", (e) => Math.floor(e / columns)),
    right: side("right", (e) => e % columns),
  };
  const [first, second] = [instance, listed].map((graph) => {
    const { uncertain, gap } = sifted(graph, x, rho, radius, () => {});
    return [uncertain.edges, gap.num, gap.den].join(" ");
  });
  return { valid: first === second };
}
