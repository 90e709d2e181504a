// npm run prove:sabotage [WORD]: shows that the proofs hold the kernel to account. Each unsound edit,
// or each with WORD in its name, is made to a copy of the kernel. The copy must then give a false
// verdict, still translate, and fail to prove.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CoqError, Failure, kernelFolder, root, runTool, type Workspace } from "./coq.js";
import { spellingEdits } from "./spelling-edits.js";
import { translateFolder } from "./translator/index.js";
import { harmlessEdit, unsoundEdits, type Edit, type UnsoundEdit } from "./unsound-edits.js";

/** The kernel's folder in a copy of the checker with the edit made. */
function editedCopy(workspace: Workspace, { name, file, from, to }: Edit, index: number): string {
  const copy = join(workspace.folder, `edit${index}`);
  for (const part of ["certify", "model"]) {
    cpSync(join(root, "src", part), join(copy, part), { recursive: true });
  }
  const folder = join(copy, "certify", "kernel");
  const pieces = readFileSync(join(folder, file), "utf8").split(from);
  if (pieces.length !== 2) throw new Failure(`"${name}": ${file} must have "${from}" just once`);
  writeFileSync(join(folder, file), pieces.join(to));
  return folder;
}

async function demandUnsound(folder: string, { name, fools }: UnsoundEdit): Promise<void> {
  if (await fools(kernelFolder)) throw new Failure(`"${name}": the real kernel is fooled too`);
  if (!(await fools(folder))) throw new Failure(`"${name}": the edited kernel is not fooled`);
}

/** The lemma of `proof` that fails against the workspace's kernel, if any does. */
function brokenLemma(workspace: Workspace, proof: string, done: Set<string>): string | undefined {
  const imports = workspace.inOrder([proof]).filter((file) => file !== proof && !done.has(file));
  for (const file of imports) workspace.compile(file, "-vos");
  try {
    workspace.compile(proof, "-vok");
    return undefined;
  } catch (error) {
    if (!(error instanceof CoqError)) throw error;
    const line = Number(/line (\d+)/.exec(error.message)?.[1]);
    const before = readFileSync(join(workspace.folder, proof), "utf8").split("\n", line);
    const lemma = [...before.join("\n").matchAll(/Lemma (\w+)/g)].at(-1);
    if (!lemma) throw error;
    return lemma[1];
  }
}

await runTool(async (workspace) => {
  const edits = [...unsoundEdits, ...spellingEdits].filter(({ name }) =>
    name.includes(process.argv[2] ?? ""),
  );
  if (edits.length === 0) throw new Failure(`no edit has "${process.argv[2]}" in its name`);
  workspace.write("Kernel.v", translateFolder(editedCopy(workspace, harmlessEdit, 0)));
  for (const file of workspace.inOrder(edits.map(({ proof }) => proof))) workspace.compile(file);
  console.log(`${harmlessEdit.name}: harmless, and the proofs hold`);

  const done = new Set(
    workspace.inOrder().filter((file) => !workspace.inOrder([file]).includes("Kernel.v")),
  );
  for (const [index, edit] of edits.entries()) {
    const folder = editedCopy(workspace, edit, index + 1);
    await demandUnsound(folder, edit);
    workspace.write("Kernel.v", translateFolder(folder));
    const lemma = brokenLemma(workspace, edit.proof, done);
    if (!lemma) throw new Failure(`"${edit.name}" gives a false verdict, yet ${edit.proof} holds`);
    console.log(`${edit.name}: gives a false verdict, translates, and breaks ${lemma}`);
  }
  console.log(`All ${edits.length} unsound edits break a proof.`);
});
