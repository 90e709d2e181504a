// A signal handler waits for the event loop, which a running solver never returns to. So none is
// installed, and Ctrl-C kills at once, except while there is something to tidy away.

const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs `tidy` before a signal or an exit ends the process, until the returned function is called. */
export function onInterrupt(tidy: () => void): () => void {
  const release = () => {
    process.off("exit", tidy);
    for (const signal of signals) process.off(signal, stop);
  };
  const stop = (signal: NodeJS.Signals) => {
    tidy();
    release();
    process.kill(process.pid, signal); // Die of the signal itself, as a shell expects.
  };
  process.on("exit", tidy);
  for (const signal of signals) process.on(signal, stop);
  return release;
}
