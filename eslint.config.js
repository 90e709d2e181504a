import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// Which folders of src/ each folder may import from. Solver, checker and reference share no code,
// so one bug cannot fool two of them.
const arrows = {
  model: [],
  certify: ["model"],
  solver: ["model"],
  reference: ["model"],
  formats: ["model"],
  checked: ["model", "certify", "solver", "reference"],
  audit: ["model", "certify", "solver", "checked"],
  report: ["model", "audit"],
  fuzz: [
    "model",
    "certify",
    "solver",
    "reference",
    "formats",
    "checked",
    "audit",
    "statement",
    "route",
    "library",
  ],
  statement: ["model", "formats"],
  route: ["model", "certify", "solver", "formats", "statement", "checked", "audit", "report"],
  library: ["model", "certify", "solver", "formats", "checked", "statement", "audit", "route"],
};
const shells = ["cli", "web", "bridge"];
const folders = [...Object.keys(arrows), ...shells];

const ban = (regex, message) => ({ regex, message });
const banFolders = (names) =>
  ban(`^\\.\\.?/(\\.\\./)*(${names.join("|")})/`, "See the layers in docs/architecture.md.");
const banNode = ban(
  `^(node:|(${builtinModules.join("|")})$)`,
  "Only the CLI and the external-solver runner use Node; the rest runs in a browser too.",
);
const restrict = (files, patterns) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns }] },
});
const layer = (name) => [
  banFolders(folders.filter((other) => other !== name && !arrows[name].includes(other))),
  ban(`^(\\.\\./)+index\\.js$`, "The public API stands above this folder."),
];
const nodeUsers = ["src/cli/**", "src/bridge/**", "src/fuzz/external/{process,pipes}.ts"];

export default defineConfig(
  { ignores: ["dist/", "**/build/", "coverage/", "reports/", ".stryker-tmp/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { ...restrict(["src/**"], [banNode]), ignores: nodeUsers },
  {
    files: ["src/**"],
    ignores: nodeUsers,
    rules: { "no-restricted-globals": ["error", "process", "Buffer"] },
  },
  restrict(["src/*.ts"], [banNode, banFolders(shells)]),
  shells.map((name) =>
    restrict(
      [`src/${name}/**`],
      [banFolders(shells.filter((other) => other !== name)), ...(name === "web" ? [banNode] : [])],
    ),
  ),
  Object.keys(arrows).map((name) => restrict([`src/${name}/**`], [banNode, ...layer(name)])),
  restrict(["src/fuzz/external/{process,pipes}.ts"], layer("fuzz")),
  restrict(
    ["src/solver/frank-karzanov/**"],
    [banNode, ...layer("solver"), ban("^\\.\\./(?!\\.\\./model/)", "The solvers share no code.")],
  ),
  restrict(
    ["src/solver/auto/**"],
    [banNode, ...layer("solver"), ban("frank-karzanov", "The solvers share no code.")],
  ),
);
