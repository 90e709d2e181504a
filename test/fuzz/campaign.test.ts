import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { runCampaign } from "../../src/fuzz/campaign.js";
import { InputError } from "../../src/model/errors.js";

const arbitrary = fc.nat(1_000_000);
const fault = (kind) => ({ kind, message: kind });

async function casesOf(plan) {
  const seen = [];
  await runCampaign({ arbitrary, test: (n) => void seen.push(n), ...plan });
  return seen;
}

/** A clock that stands still until it is moved. */
function fakeClock() {
  const clock = { seconds: 0 };
  vi.spyOn(performance, "now").mockImplementation(() => clock.seconds * 1000);
  return clock;
}
afterEach(() => vi.restoreAllMocks());

test("every third case comes from besides, and the others are those of a campaign without it", async () => {
  const drawn = async (runs, besides?) => {
    const inputs: unknown[] = [];
    const test = (input) => void inputs.push(input);
    await runCampaign({ runs, seed: 1, arbitrary: fc.nat(), besides, test });
    return inputs;
  };
  const [a, b, c, d] = await drawn(4);
  expect(await drawn(6, { every: 3, arbitrary: fc.constant("x") })).toEqual([a, b, "x", c, d, "x"]);
});

test("a seed gives the same cases, and neighbouring seeds share none", async () => {
  const cases = await casesOf({ seed: 1, runs: 50 });
  expect(await casesOf({ seed: 1, runs: 50 })).toEqual(cases);
  for (const seed of [0, 2, 2 ** 32 + 1]) {
    expect(new Set([...cases, ...(await casesOf({ seed, runs: 50 }))]).size).toBe(100);
  }
});

test("shards split one campaign between them", async () => {
  const whole = await casesOf({ seed: 5, runs: 20 });
  for (const index of [1, 2, 3]) {
    const onProgress = vi.fn();
    const part = await casesOf({ seed: 5, runs: 20, shard: { index, count: 3 }, onProgress });
    expect(onProgress.mock.calls[0][0].planned).toBe(part.length);
    expect(part).toEqual(whole.filter((_, i) => i % 3 === index - 1));
  }
});

test("counts faults by kind, and shrinks the first of each without changing its kind", async () => {
  const judge = async (n) =>
    n >= 700_000 ? fault("huge") : n >= 300_000 ? fault("large") : undefined;
  const told = [];
  const plan = { seed: 1, runs: 100 };
  const result = await runCampaign({
    ...plan,
    arbitrary,
    test: judge,
    onFinding: (f) => void told.push(f),
  });
  const cases = await casesOf(plan);
  expect(result.counts).toEqual({
    huge: cases.filter((n) => n >= 700_000).length,
    large: cases.filter((n) => n >= 300_000 && n < 700_000).length,
  });
  const huge = result.findings.find((finding) => finding.fault.kind === "huge");
  expect(huge.caseNumber).toBe(cases.findIndex((n) => n >= 700_000) + 1);
  expect(result.findings.map(({ input }) => input).sort()).toEqual([300_000, 700_000]);
  expect(told).toEqual(result.findings);
});

test("a time bound lifts the default count, and progress follows each case", async () => {
  const clock = fakeClock();
  const onProgress = vi.fn();
  const { runs } = await runCampaign({
    arbitrary,
    time: 1200,
    onProgress,
    test: () => void clock.seconds++,
  });
  expect(runs).toBe(1200);
  expect(onProgress).toHaveBeenLastCalledWith({
    runs: 1200,
    planned: Infinity,
    seconds: 1200,
    faults: 0,
  });
});

test("shrinking stops when its time is up", async () => {
  const clock = fakeClock();
  const slow = (n) => (clock.seconds++, n > 10 ? fault("slow") : undefined);
  const { findings } = await runCampaign({
    arbitrary,
    seed: 1,
    runs: 1,
    shrinkTime: 3,
    test: slow,
  });
  expect(clock.seconds).toBe(4);
  expect(findings[0].input).toBeGreaterThan(11);
});

test("ends early once there are enough faults", async () => {
  const enough = (counts) => counts.any === 3;
  expect((await runCampaign({ arbitrary, seed: 1, enough, test: () => fault("any") })).runs).toBe(
    3,
  );
});

test.each([
  { runs: 0 },
  { runs: 1.5 },
  { time: NaN },
  { seed: 0.5 },
  { shard: { index: 0, count: 2 } },
  { shard: { index: 3, count: 2 } },
])("refuses %o", async (plan) => {
  await expect(casesOf(plan)).rejects.toThrow(InputError);
});
