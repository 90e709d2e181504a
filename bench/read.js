// Times the reading of a problem from a file, the disk included: read.js FILE.
import { readFileSync } from "node:fs";
import { readProblem } from "../dist/statement/index.js";
import { timeCalls } from "./timing.js";

const name = process.argv[2];
const times = await timeCalls(() => readProblem({ name, bytes: readFileSync(name) }));
console.log(JSON.stringify({ times }));
