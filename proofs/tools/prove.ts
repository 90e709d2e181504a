// npm run prove: translates the kernel as it stands, compiles every proof against that translation,
// and checks that the theorems rest on nothing but the standard library's real numbers.
import { AXIOMS_OF_THE_REALS, foreignAssumptions } from "./assumptions.js";
import { Failure, kernelFolder, runTool } from "./coq.js";
import { translateFolder } from "../trusted/translator/index.js";

const results = [
  "accepted_is_true",
  "pass_is_sound",
  "fail_is_sound",
  "judged_by_the_truth",
  "kernel_is_defined",
  "defaults_give_the_papers_problem",
  "optimal_example",
  "bounded_example",
  "cheapest_example",
  "infeasible_example",
  "within_example",
  "scaling_example",
  "pass_example",
  "fail_example",
  "defaults_example",
  "files_are_true",
  "problems_are_unambiguous",
  "certificates_are_unambiguous",
  "strict_is_defined",
  "strict_example",
];

await runTool((workspace) => {
  workspace.write("Kernel.v", translateFolder(kernelFolder));
  for (const file of workspace.inOrder()) {
    console.log(`compiling ${file}`);
    workspace.compile(file);
  }
  workspace.write(
    "Assumptions.v",
    `From Matchpoint Require Import Soundness Paper Examples Strict StrictExample.
     Definition results := (${results.join(", ")}).
     Print Assumptions results.`,
  );
  const foreign = foreignAssumptions(workspace.compile("Assumptions.v"));
  if (foreign.length > 0) throw new Failure(`the theorems assume\n  ${foreign.join("\n  ")}`);
  console.log(`PROVED ${results.join(", ")}`);
  console.log(`No axiom beyond those of the reals: ${AXIOMS_OF_THE_REALS.join(", ")}`);
});
