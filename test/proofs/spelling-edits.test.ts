import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { kernelFolder } from "../../proofs/tools/coq.js";
import { spellingEdits } from "../../proofs/tools/spelling-edits.js";

test.each(spellingEdits)("$name: it has one place, and the kernel is not fooled", async (edit) => {
  expect(readFileSync(join(kernelFolder, edit.file), "utf8").split(edit.from)).toHaveLength(2);
  expect(await edit.fools(kernelFolder)).toBe(false);
});
