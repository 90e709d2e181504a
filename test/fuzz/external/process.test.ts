import { expect, onTestFinished, test, vi } from "vitest";
import { SolverProcess } from "../../../src/fuzz/external/process.js";
import { isAlive } from "./liveness.js";

function start(command: string, timeout = 30) {
  const solver = new SolverProcess(command, timeout);
  onTestFinished(() => solver.stop());
  return solver;
}

/** Answers with its own process id and that of a child, unless the line is an order to misbehave. */
const obedient = `trap '' TERM; sleep 60 & while read -r line; do
  case $line in crash) echo "last words" >&2; exit 3;; signal) kill -s KILL $$;; hang) sleep 60;; esac
  echo $$ $!
done`;

test("one process answers line after line", async () => {
  const solver = start(obedient);
  const first = await solver.ask("a");
  expect(first.kind).toBe("line");
  expect(await solver.ask("b")).toEqual(first);
});

test.each([
  ["crash", "crash", /exited with status 3, saying:\nlast words$/],
  ["signal", "crash", /was killed by SIGKILL/],
  ["hang", "hang", /no answer in 0.5 s .*flush/],
])("after a %s all its processes are gone, and it starts again", async (order, kind, message) => {
  const solver = start(obedient, order === "hang" ? 0.5 : 30);
  const { line } = await solver.ask("a");
  expect(await solver.ask(order)).toMatchObject({ kind, message: expect.stringMatching(message) });
  await expect.poll(() => line.split(" ").map(Number).filter(isAlive)).toEqual([]);
  const again = await solver.ask("a");
  expect(again.kind).toBe("line");
  expect(again.line).not.toBe(line);
});

test("stopping ends a solver that ignores SIGTERM, and its children", async () => {
  const solver = start(obedient);
  const pids = (await solver.ask("a")).line.split(" ").map(Number);
  expect(pids.map(isAlive)).toEqual([true, true]);
  await solver.stop();
  await expect.poll(() => pids.filter(isAlive)).toEqual([]);
});

test("blank lines are passed over, whenever they arrive", async () => {
  const solver = start(`while read -r line; do echo; sleep 0.01; echo "$line"; echo; done`);
  for (const line of ["a", "b"]) expect(await solver.ask(line)).toEqual({ kind: "line", line });
});

test("a solver may open its streams by their names under /dev", async () => {
  const solver = start(`while read -r line; do
    [ "$line" = b ] && { echo sorry > /dev/stderr; exit 1; }; echo "$line" > /dev/stdout
  done < /dev/stdin`);
  expect(await solver.ask("a")).toEqual({ kind: "line", line: "a" });
  expect(await solver.ask("b")).toMatchObject({ kind: "crash", stack: "sorry" });
});

test("a solver still runs where there is no folder for named pipes", async () => {
  vi.stubEnv("TMPDIR", "/no/such/folder");
  onTestFinished(() => vi.unstubAllEnvs());
  expect(await start("cat").ask("a")).toEqual({ kind: "line", line: "a" });
});

test("a slow start is no hang", async () => {
  expect(await start("sleep 0.2; cat", 0.01).ask("a")).toEqual({ kind: "line", line: "a" });
});

test.each([
  ["two lines", String.raw`read -r line; printf '1\n2\n'; cat`, /several lines/],
  ["a line without end", "cat /dev/zero", /characters in one line/],
])("%s is not a solution", async (_, command, message) => {
  const reply = await start(command).ask("a");
  expect(reply).toEqual({ kind: "not-a-solution", message: expect.stringMatching(message) });
});

test("a solver may say as much as it likes on standard error", async () => {
  const reply = await start("head -c 1000000 /dev/zero >&2; cat").ask("a");
  expect(reply).toEqual({ kind: "line", line: "a" });
});

test.each([
  ["no-such-solver-anywhere", /cannot start.*status 127.*not found/s],
  ["echo 'No module named ot' >&2; exit 1", /cannot start.*No module named ot/s],
  ["true", /cannot start.*status 0/s],
])("`%s` cannot start", async (command, message) => {
  await expect(start(command).ask("a")).rejects.toThrow(message);
});

test("a crash's message is not lost among its stack frames", async () => {
  const stack = `echo 'Error: singular'; for n in 1 2 3 4 5 6 7 8 9; do echo "    at f$n"; done`;
  const { message, stack: whole } = await start(`read -r line; { ${stack}; } >&2; exit 1`).ask("a");
  expect(message).toMatch(/saying:\nError: singular$/);
  expect(whole).toMatch(/^Error: singular\n {4}at f1\n.*at f9$/s);
});

test("a crash on the very first problem is a crash, not a failure to start", async () => {
  expect((await start("read -r line; exit 1").ask("a")).kind).toBe("crash");
});
