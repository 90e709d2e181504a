// npm run prove:translator [SEED]: tests the translator by running both sides. Each case goes
// through the TypeScript and through Coq's evaluation of its translation, and the answers must be
// equal.
import { join } from "node:path";
import { Failure, kernelFolder, root, runTool } from "./coq.js";
import { kernelObservations, probeObservations } from "./observations.js";
import { spellingObservations } from "./spelling-observations.js";
import { translateFolder } from "../trusted/translator/index.js";

const PROBLEMS = 60;
/** Five claims, accepted and rejected; four verdicts on answers, four on files; five values; probes. */
const KINDS = 25;

await runTool((workspace) => {
  const seed = Number(process.argv[2] ?? 1);
  if (!Number.isSafeInteger(seed)) throw new Failure("the seed must be a whole number");
  const observations = [
    ...kernelObservations(PROBLEMS, seed),
    ...spellingObservations(seed),
    ...probeObservations(),
  ];
  workspace.write("Kernel.v", translateFolder(kernelFolder));
  workspace.write("Probes.v", translateFolder(join(root, "proofs/tools/probes")));
  workspace.write(
    "Cases.v",
    [
      "From Matchpoint Require Import Literals.",
      "From Matchpoint Require Probes.",
      ...observations.map(({ term }) => `Eval vm_compute in ${term}.`),
    ].join("\n"),
  );
  const output = workspace.inOrder(["Cases.v"]).map((file) => workspace.compile(file));
  const answers = [...output.join("").matchAll(/^ *= (.*)$/gm)].map(([, answer]) => answer);

  const counts = new Map<string, number>();
  observations.forEach(({ kind, term, expected }, at) => {
    if (answers[at] !== expected) {
      throw new Failure(`TypeScript says ${expected} but Coq says ${answers[at]} for\n${term}`);
    }
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  });
  for (const [kind, count] of [...counts].sort()) console.log(`${`${count}`.padStart(5)}  ${kind}`);
  if (counts.size < KINDS) throw new Failure("some kind of case did not occur");
  console.log(`TypeScript and Coq agree on all ${observations.length} cases (seed ${seed}).`);
});
