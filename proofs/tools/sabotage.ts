// npm run prove:sabotage [WORD…]: shows that the proofs hold the kernel to account. Each unsound edit,
// or each with a WORD in its name, is made to a copy of the kernel. The copy must then give a false
// verdict, still translate, and fail to prove.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CoqError, Failure, kernelFolder, root, runTool, type Workspace } from "./coq.js";
import { spellingEdits } from "./spelling-edits.js";
import { translateFolder } from "../trusted/translator/index.js";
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

const mentions = (text: string, name: string) =>
  new RegExp(`(?<![\\w'])${name}(?![\\w'])`).test(text);

/** The definitions of a translation that differ from the real kernel's, or use one that does. */
function changedDefinitions(real: string, edited: string): Map<string, string> {
  const unchanged = new Set(real.trim().split("\n\n"));
  const changed = new Map<string, string>();
  for (const text of edited.trim().split("\n\n")) {
    const isAffected = [...changed.keys()].some((name) => mentions(text, name));
    if (isAffected || !unchanged.has(text)) changed.set(text.split(" ")[1], text);
  }
  return changed;
}

/**
 * The lemma of the edit's proof file that fails against the edited kernel, if any does. The changed
 * definitions hide the real ones in that file. Its imports speak of none of them, so they would
 * compile just as they did, and need not be compiled again.
 */
function brokenLemma(
  workspace: Workspace,
  { name, proof }: Edit,
  folder: string,
): string | undefined {
  const read = (file: string) => readFileSync(join(workspace.folder, file), "utf8");
  const changed = changedDefinitions(read("Kernel.v"), translateFolder(folder));
  const imports = workspace
    .inOrder([proof])
    .filter((file) => file !== proof && file !== "Kernel.v");
  const earlier = imports.find((file) =>
    [...changed.keys()].some((it) => mentions(read(file), it)),
  );
  if (earlier) throw new Failure(`"${name}" reaches ${earlier}, which comes before ${proof}`);

  const source = read(proof);
  const start = source.indexOf("\n", source.lastIndexOf("Require ")) + 1;
  const edited = ["Section Edited. Open Scope Z_scope.", ...changed.values(), "End Edited."];
  const trial = [source.slice(0, start), ...edited, source.slice(start)].join("\n");
  workspace.write("Trial.v", trial);
  try {
    workspace.compile("Trial.v");
    return undefined;
  } catch (error) {
    if (!(error instanceof CoqError)) throw error;
    const line = Number(/line (\d+), [^\n]*\nError/.exec(error.message)?.[1]);
    const lemma = [
      ...trial
        .split("\n", line)
        .join("\n")
        .matchAll(/Lemma (\w+)/g),
    ].at(-1);
    if (!lemma) throw error;
    return lemma[1];
  }
}

await runTool(async (workspace) => {
  const words = process.argv.length > 2 ? process.argv.slice(2) : [""];
  const all = [...unsoundEdits, ...spellingEdits];
  const unknown = words.find((word) => !all.some(({ name }) => name.includes(word)));
  if (unknown) throw new Failure(`no edit has "${unknown}" in its name`);
  const edits = all.filter(({ name }) => words.some((word) => name.includes(word)));
  workspace.write("Kernel.v", translateFolder(kernelFolder));
  const proofs = [harmlessEdit, ...edits].map(({ proof }) => proof);
  for (const file of workspace.inOrder([...new Set(proofs)])) workspace.compile(file);

  const control = brokenLemma(workspace, harmlessEdit, editedCopy(workspace, harmlessEdit, 0));
  if (control) throw new Failure(`the harmless edit "${harmlessEdit.name}" breaks ${control}`);
  console.log(`${harmlessEdit.name}: harmless, and the proofs hold`);

  for (const [index, edit] of edits.entries()) {
    const folder = editedCopy(workspace, edit, index + 1);
    await demandUnsound(folder, edit);
    const lemma = brokenLemma(workspace, edit, folder);
    if (!lemma) throw new Failure(`"${edit.name}" gives a false verdict, yet ${edit.proof} holds`);
    console.log(`${edit.name}: gives a false verdict, translates, and breaks ${lemma}`);
  }
  console.log(`All ${edits.length} unsound edits break a proof.`);
});
