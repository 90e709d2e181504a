// Times HiGHS on the problem in a folder: highs.js FOLDER N.
// The folder has edges.bin (int32 pairs) and target.bin (float64); the answer goes to x.bin.
import { writeFileSync } from "node:fs";
import loadHighs from "highs";
import { writeProblem } from "../../dist/formats/index.js";
import { problemFromDocument } from "../../dist/model/problem-document.js";
import { readArray } from "../exchange.js";
import { timeCalls } from "../timing.js";

const [folder, n] = [process.argv[2], Number(process.argv[3])];
const ends = readArray(`${folder}/edges.bin`, Int32Array);
const target = readArray(`${folder}/target.bin`, Float64Array);
const edges = Array.from(target, (_, e) => [ends[2 * e], ends[2 * e + 1]]);
const problem = problemFromDocument({ left: n, right: n, edges, target });
const data = [...writeProblem(problem, "mps", () => {})].join("");

const model = (await loadHighs()).createModel({ format: "mps", data });
model.options.set({ output_flag: false, qp_regularization_value: 0 });
const times = await timeCalls(() => {
  model.clearSolver();
  model.run();
});
writeFileSync(`${folder}/x.bin`, Float64Array.from(model.getSolution().colValue));
console.log(JSON.stringify({ times, settings: "WebAssembly, no regularisation" }));
