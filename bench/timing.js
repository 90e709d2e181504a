/** Seconds for each of up to 200 calls, as many as start within four seconds. */
export async function timeCalls(call) {
  const times = [];
  for (let total = 0; times.length < 200 && total < 4; total += times.at(-1)) {
    const start = performance.now();
    call();
    times.push((performance.now() - start) / 1000);
    await new Promise(setImmediate);
  }
  return times;
}

export const median = (values) => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];
