/**
 * For each function, the seconds of as many calls as start within 2 s, or of three within 6 s.
 * They take turns, so that a slow spell of the machine falls on all alike.
 */
export async function timeInTurns(calls) {
  const times = calls.map(() => []);
  for (let count = 0, total = 0; total < (count < 3 ? 6 : 2); count++) {
    for (const [at, call] of calls.entries()) {
      const start = performance.now();
      await call();
      times[at].push((performance.now() - start) / 1000);
      total += times[at][count] / calls.length;
      await new Promise(setImmediate);
    }
  }
  return times;
}

export const timeCalls = async (call) => (await timeInTurns([call]))[0];

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
