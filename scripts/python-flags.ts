// Writes the flags' table as Python's keywords, which a type checker must be able to read unrun.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { keywordOf } from "../src/bridge/keywords.js";
import { flagKeys, flagTable, helpOf, statesProblem } from "../src/model/flags.js";
import type { FlagKey, Task } from "../src/model/flags.js";

const keys = flagKeys.filter((key) => !flagTable[key].isCommandOnly);
const namesOf = (key: FlagKey) => [key, flagTable[key].alias ?? []].flat().map(keywordOf);

function annotation(key: FlagKey): string {
  const { type, choices } = flagTable[key];
  const literals = choices?.map((choice) => (/^\d+$/.test(choice) ? choice : `"${choice}"`));
  if (literals) return `Literal[${literals.join(", ")}] | None`;
  const scalars = { switch: "bool", text: "str | int", amount: "Number", positive: "Number" };
  return type in scalars ? `${scalars[type as keyof typeof scalars]} | None` : "Any";
}

const fields = (some: FlagKey[]) =>
  some.flatMap((key) => namesOf(key).map((name) => `    ${name}: ${annotation(key)}`)).join("\n");

const classOf = (name: string, task: Task) => `class ${name}(Keywords, total=False):
${fields(keys.filter((key) => !statesProblem(key) && helpOf(key, task)))}`;

const rowsOf = (key: FlagKey) => {
  const { type, group } = flagTable[key];
  return namesOf(key).map((name) => `    "${name}": ("${key}", "${type}", "${group}"),`);
};

export const pythonFlags = `"""The keywords, which are the command's flags. \`npm run flags\` writes this file."""

# fmt: off
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypedDict

import numpy as np

Number = float | Fraction | Decimal | str | np.floating[Any] | np.integer[Any]


class Keywords(TypedDict, total=False):
${fields(keys.filter(statesProblem))}
    limits: Mapping[str, float] | None


${classOf("SolveKeywords", "solve")}


${classOf("AuditKeywords", "audit")}


${classOf("CheckKeywords", "check")}


# Each keyword's flag, with its type and its group.
FLAGS = {
${keys.flatMap(rowsOf).join("\n")}
}
`;

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("../python/matchpoint/_flags.py", import.meta.url), pythonFlags);
}
