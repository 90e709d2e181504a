// The Python that has other people's solvers, for the benchmark and for the adapters' tests.
// Run as a script, it makes that environment and prints the interpreter's path.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const peersPython = here("../build/peers/bin/python");

/** Installs the pinned solvers from PyPI into a virtual environment, and with them any `extras`. */
export function installPeers(...extras) {
  const run = (command, ...args) => execFileSync(command, args, { stdio: ["ignore", 2, 2] });
  if (!existsSync(peersPython)) run("python3", "-m", "venv", here("../build/peers"));
  const requirements = here("../examples/adapters/requirements.txt");
  run(peersPython, "-m", "pip", "install", "--quiet", "-r", requirements, ...extras);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  installPeers();
  console.log(peersPython);
}
