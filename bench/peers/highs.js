// Times HiGHS on the problem in a folder: highs.js FOLDER N.
// The folder has edges.bin (int32 pairs) and target.bin (float64); the answer goes to x.bin.
import { writeFileSync } from "node:fs";
import loadHighs from "highs";
import { highsModel, highsOptions } from "../../examples/adapters/highs-model.js";
import { readArray } from "../exchange.js";
import { timeCalls } from "../timing.js";

const [folder, n] = [process.argv[2], Number(process.argv[3])];
const ends = readArray(`${folder}/edges.bin`, Int32Array);
const target = [...readArray(`${folder}/target.bin`, Float64Array)];
const edges = target.map((_, e) => [ends[2 * e], ends[2 * e + 1]]);
const margins = { left: Array(n).fill(1), right: Array(n).fill(1) };

const highs = await loadHighs();
const qp = highsModel({ left: n, right: n, edges, target, margins });
let x;
const times = await timeCalls(() =>
  highs.withModel(qp, (model) => {
    model.options.set(highsOptions);
    model.run();
    x = Float64Array.from(model.getSolution().colValue);
  }),
);
writeFileSync(`${folder}/x.bin`, x);
console.log(JSON.stringify({ times, settings: "WebAssembly build, no regularisation" }));
