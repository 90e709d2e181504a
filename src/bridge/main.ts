// The process behind the Python package. It answers one request at a time over its standard streams,
// and ends when they close or its parent is gone.
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { Pipe } from "./pipe.js";
import { Session, type Request } from "./session.js";

// A long solve never looks at its pipes, so another thread has to notice a parent that was killed.
const watchdog = `
  const { workerData: parent } = require("node:worker_threads");
  setInterval(() => {
    try {
      process.kill(parent, 0);
      if (process.ppid === parent) return;
    } catch {}
    process.kill(process.pid, "SIGKILL");
  }, 250);`;

new Worker(watchdog, { eval: true, workerData: process.ppid, stdout: true, stderr: true }).unref();

const [pipe, session] = [new Pipe(0, 1), new Session()];
for (let message; (message = pipe.receive());) {
  pipe.send(await session.answer(message.head as Request, message.blobs));
  // The engine frees memory between the turns of its loop, and blocking reads leave it none.
  await nextTurn();
}
process.exit();
