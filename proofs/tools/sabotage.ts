// npm run prove:sabotage: shows that the proofs hold the kernel to account. Each unsound edit is
// made to a copy of the kernel, which must then accept a false claim, still translate, and fail to
// prove.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { defaultTolerance } from "../../src/certify/check.js";
import { kernelAccepts } from "../../src/certify/kernel-call.js";
import { certificateFromDocument } from "../../src/model/certificate-document.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { CoqError, Failure, kernelFolder, runTool, type Workspace } from "./coq.js";
import { translateFolder } from "./translator/index.js";
import { harmlessEdit, unsoundEdits, type Edit, type UnsoundEdit } from "./unsound-edits.js";

/** A copy of the checker's folder with the edit made. */
function editedCopy(workspace: Workspace, { name, file, from, to }: Edit, index: number): string {
  const folder = join(workspace.folder, `edit${index}`);
  cpSync(join(kernelFolder, ".."), folder, { recursive: true });
  const path = join(folder, "kernel", file);
  const pieces = readFileSync(path, "utf8").split(from);
  if (pieces.length !== 2) throw new Failure(`"${name}": ${file} must have "${from}" just once`);
  writeFileSync(path, pieces.join(to));
  return folder;
}

async function demandUnsound(folder: string, edit: UnsoundEdit): Promise<void> {
  const edited: { kernelAccepts: typeof kernelAccepts } = await import(
    pathToFileURL(join(folder, "kernel-call.ts")).href
  );
  const [problem, claim] = [
    problemFromDocument(edit.problem),
    certificateFromDocument(edit.falseClaim),
  ];
  const fools = (accepts: typeof kernelAccepts) =>
    accepts(problem, claim, defaultTolerance, () => {});
  if (fools(kernelAccepts)) throw new Failure(`"${edit.name}": the real kernel accepts the claim`);
  if (!fools(edited.kernelAccepts)) throw new Failure(`"${edit.name}": the claim is still refused`);
}

/** The first lemma that fails against the kernel in `folder`, if any does. */
function brokenLemma(workspace: Workspace, folder: string, done: Set<string>): string | undefined {
  workspace.write("Kernel.v", translateFolder(join(folder, "kernel")));
  for (const file of workspace.inOrder(["Soundness.v"]).filter((name) => !done.has(name))) {
    try {
      workspace.compile(file);
    } catch (error) {
      if (!(error instanceof CoqError) || file === "Kernel.v") throw error;
      const line = Number(/line (\d+)/.exec(error.message)?.[1]);
      const before = readFileSync(join(workspace.folder, file), "utf8").split("\n", line);
      const lemma = [...before.join("\n").matchAll(/Lemma (\w+)/g)].at(-1);
      if (!lemma) throw error;
      return `${lemma[1]} in ${file}`;
    }
  }
  return undefined;
}

await runTool(async (workspace) => {
  const control = brokenLemma(workspace, editedCopy(workspace, harmlessEdit, 0), new Set());
  if (control) throw new Failure(`the harmless edit "${harmlessEdit.name}" breaks ${control}`);
  console.log(`${harmlessEdit.name}: harmless, and the proofs hold`);

  const apartFromKernel = new Set(workspace.inOrder(["Js.v", "Projection.v"]));
  for (const [index, edit] of unsoundEdits.entries()) {
    const folder = editedCopy(workspace, edit, index + 1);
    await demandUnsound(folder, edit);
    const lemma = brokenLemma(workspace, folder, apartFromKernel);
    if (!lemma) throw new Failure(`"${edit.name}" accepts a false claim, yet the proofs hold`);
    console.log(`${edit.name}: accepts a false claim, translates, and breaks ${lemma}`);
  }
  console.log(`All ${unsoundEdits.length} unsound edits break a proof.`);
});
