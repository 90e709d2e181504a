// Which folders of src/ each folder may import from. Solver, checker and reference share no code,
// so one bug cannot fool two of them.
const core = ["model", "certify", "solver", "checked", "audit", "formats", "statement", "route"];
const arrows = {
  model: [],
  certify: ["model"],
  solver: ["model"],
  reference: ["model"],
  formats: ["model"],
  statement: ["model", "formats"],
  checked: ["model", "certify", "solver", "reference"],
  audit: ["model", "certify", "solver", "checked"],
  report: ["model", "audit"],
  route: [...core, "report"],
  library: core,
  fuzz: [...core, "reference", "library"],
};
const shells = ["cli", "web", "bridge"];

/** All else runs in a browser too. */
export const nodeUsers = [
  ...["src/cli", "src/bridge"],
  ...["src/fuzz/external/process", "src/fuzz/external/pipes"],
];

const within = (folders) => `^src/(${folders.join("|")})/`;
const never = (name, from, to) => ({ name, severity: "error", from, to });
const only = (folder, allowed) =>
  never(
    `layer-${folder}`,
    { path: within([folder]) },
    { path: "^src/", pathNot: within([folder, ...allowed]) },
  );

export default {
  forbidden: [
    never("circle", {}, { circular: true }),
    ...Object.entries(arrows).map(([folder, allowed]) => only(folder, allowed)),
    ...shells.map((shell) =>
      never(`shell-${shell}`, { pathNot: within([shell]) }, { path: within([shell]) }),
    ),
    only("certify/kernel", []),
    only("solver/auto", ["model"]),
    only("solver/frank-karzanov", ["model"]),
    never(
      "loose-file",
      { pathNot: [within([...Object.keys(arrows), ...shells]), "^src/index.ts$"] },
      {},
    ),
    never("node", { pathNot: nodeUsers }, { dependencyTypes: ["core"] }),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: "node_modules" } },
};
