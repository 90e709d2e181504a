/** Seconds for each of up to 200 calls, as many as start within 2 s, or three within 6 s. */
export async function timeCalls(call) {
  const times = [];
  for (
    let total = 0;
    times.length < 200 && total < (times.length < 3 ? 6 : 2);
    total += times.at(-1)
  ) {
    const start = performance.now();
    await call();
    times.push((performance.now() - start) / 1000);
    await new Promise(setImmediate);
  }
  return times;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
