// Generates schemas/*.json from the types in src/model/documents.ts.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildGenerator, getProgramFromFiles } from "typescript-json-schema";

const source = fileURLToPath(new URL("../src/model/documents.ts", import.meta.url));
export const schemaFolder = new URL("../schemas/", import.meta.url);

const types = {
  problem: "ProblemDocument",
  certificate: "CertificateDocument",
  solution: "SolutionDocument",
};

/** The library also takes a Float64Array for a list; in JSON it would only blur the list's rules. */
function withoutTypedArrays(_, node) {
  const choices = node?.anyOf?.filter((choice) => choice.items?.type !== "number");
  if (choices === undefined) return node;
  return choices.length > 1
    ? { ...node, anyOf: choices }
    : { ...node, anyOf: undefined, ...choices[0] };
}

/** The text of each schema, by its file's name. */
export function generateSchemas() {
  const program = getProgramFromFiles([source], { strict: true, lib: ["es2022"], types: [] });
  const generator = buildGenerator(
    program,
    {
      required: true,
      noExtraProps: true,
      strictNullChecks: true,
      aliasRef: true,

      validationKeywords: ["oneOf", "allOf"],
    },
    [source],
  );
  return Object.fromEntries(
    Object.entries(types).map(([name, type]) => {
      const schema = { title: `A matchpoint ${name}`, ...generator.getSchemaForSymbol(type) };
      return [`${name}.json`, `${JSON.stringify(schema, withoutTypedArrays, 2)}\n`];
    }),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  mkdirSync(schemaFolder, { recursive: true });
  for (const [name, text] of Object.entries(generateSchemas())) {
    writeFileSync(new URL(name, schemaFolder), text);
  }
}
