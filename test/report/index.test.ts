import { crc32, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { heatMap, renderReport, reportBody, reportFragment } from "../../src/report/index.js";
import { audited, corner, cornerAnswer, random, square } from "../audit/support.js";

const provenance = {
  inputs: [{ role: "problem", name: "p.csv", sha256: "ab".repeat(32) }],
  command: "matchpoint audit p.csv x.csv",
};

/** The colour of each pixel of each picture, from a decoder that checks what it reads. */
function picturesIn(html) {
  return [...html.matchAll(/data:image\/png;base64,([^"]*)/g)].map(([, text]) => {
    const [bytes, chunks] = [Buffer.from(text, "base64"), {}];
    for (let at = 8; at < bytes.length; at += 12 + bytes.readUInt32BE(at)) {
      const body = bytes.subarray(at + 4, at + 8 + bytes.readUInt32BE(at));
      expect(bytes.readUInt32BE(at + 4 + body.length)).toBe(crc32(body));
      chunks[body.toString("latin1", 0, 4)] = body.subarray(4);
    }
    const [width, rows] = [chunks.IHDR.readUInt32BE(0), inflateSync(chunks.IDAT)];
    const colour = (place) => chunks.PLTE.toString("hex", 3 * place, 3 * place + 3);
    return Array.from({ length: chunks.IHDR.readUInt32BE(4) }, (_, y) =>
      Array.from(rows.subarray(y * (width + 1) + 1, (y + 1) * (width + 1)), colour),
    );
  });
}

test("the verdict comes first, in words, then the maps, sums, circuit and inputs", () => {
  const html = renderReport(
    audited(corner, cornerAnswer("2e-6").with(0, [0, 0.5, 0.5000005]), {
      notes: ["p.csv: read <so>"],
    }),
    provenance,
  );
  const landmarks = [
    "FAIL</span> feasible but not nearest",
    ">The answer<",
    ">The nearest point x*<",
    ">The error,",
    "Row sum − margin",
    "An improving circuit",
    "p.csv: read &#60;so&#62;",
    provenance.command,
    "ab".repeat(32),
  ];
  const places = landmarks.map((text) => html.indexOf(text));
  expect(places).toEqual(places.filter((place) => place >= 0).sort((a, b) => a - b));
  expect(html).not.toMatch(/<script|<link|https?:|url\(/);
});

test.each([3, 30])("labels, file names and the command stay text at %i rows", (n) => {
  const labels = Array.from({ length: n }, (_, i) => `"'><x${i} onerror=alert(1)>`);
  const problem = { left: labels, right: labels, matrix: square(n, random(1)) };
  const inputs = [{ role: "problem", name: labels[0], sha256: "0" }];
  const infeasible = {
    ...problem,
    matrix: problem.matrix.with(
      0,
      labels.map(() => null),
    ),
  };
  for (const audit of [
    audited(
      problem,
      square(n, () => 1 / n),
    ),
    audited(
      problem,
      square(n, () => NaN),
    ),
    audited(
      infeasible,
      square(n, () => 0),
    ),
  ]) {
    const html = renderReport(audit, { inputs, command: labels[1] });
    expect(html).not.toMatch(/<x\d|'>/);
    expect(html).toContain("&#62;&#60;x0 ");
  }
});

test("one wrong cell in a large answer shows in the error map, in its place", () => {
  const diagonal = (value) =>
    Array.from({ length: 400 }, (_, i) => new Float64Array(400).fill(value, i, i + 1));
  const answer = diagonal(1);
  answer[100][301] = 1e-5;
  const html = reportBody(audited(diagonal(5), answer));
  const [, nearest, errors] = picturesIn(html);
  const coloured = (picture) =>
    picture.flatMap((row, y) => row.flatMap((colour, x) => (colour === "ffffff" ? [] : [[y, x]])));
  expect(coloured(errors)).toEqual([[50, 150]]);
  expect(coloured(nearest)).toEqual(Array.from({ length: 200 }, (_, i) => [i, i]));
  expect(html).toContain('style="top:25.13%;left:75.38%"');
});

test("a map of a million cells of noise takes under 100 kB", () => {
  const next = random(2);
  const problem = problemFromDocument(Array.from({ length: 1000 }, () => new Float64Array(1000)));
  const values = new Float64Array(1e6).map(() => (next() - 0.5) * next());
  expect(heatMap(problem, values, { title: "noise" }).length).toBeLessThan(100_000);
});

test("a small map prints its numbers, adds parallel edges, and marks what is no edge", () => {
  const problem = problemFromDocument({
    left: 1,
    right: 2,
    edges: [
      [0, 1],
      [0, 1],
    ],
  });
  const cells = [
    ...heatMap(problem, [0.25, 0.5], { title: "x" }).matchAll(/<td class="([\w-]+)"[^>]*>([^<]*)/g),
  ];
  expect(cells.map(([, kind, text]) => [kind, text])).toEqual([
    ["no-edge", ""],
    ["dark", "0.75"],
  ]);
});

test("an error below the doubles' range is still drawn and labelled", () => {
  const html = reportBody(audited(corner, cornerAnswer("1e-400"), { tolerance: "0" }));
  expect(html).toMatch(/<td class="dark"[^>]*><b class="mark">\d<\/b>-1e-400</);
});

test("rounding in the sums draws no chart, and a real miss does", () => {
  const drawn = (miss) => reportBody(audited(corner, cornerAnswer().with(0, [0, 0.5, 0.5 + miss])));
  expect(drawn(1e-15)).not.toMatch(/<svg|Row and column sums/);
  expect(drawn(1e-3)).toMatch(/<rect[^>]* height="1.000"/);
});

test("an exact answer has one map, and no map of errors", () => {
  expect(reportBody(audited(corner, cornerAnswer())).match(/<figure/g)).toHaveLength(1);
});

test("large numbers are printed in full, and on a phone in tables that fit", () => {
  const row = [1e6, 711231, 123456789, 5, 6, 7];
  const html = heatMap(problemFromDocument([row]), row, { title: "x" });
  expect(html).toMatch(/>1000000<.*>711231<.*>123456789</s);
  expect(html.split("cramped")[1].match(/<table/g)).toHaveLength(2);
});

test("a fragment holds the maps, and styles nothing outside itself", () => {
  const html = reportFragment(audited(corner, cornerAnswer("0.1")));
  expect(html).toMatch(/^<div class="matchpoint-audit"><style>\.matchpoint-audit \{.*The error,/s);
  const css = /<style>(.*)<\/style>/s.exec(html)[1];
  let depth = 0;
  const depths = css.match(/[{}]/g).map((brace) => (depth += brace === "{" ? 1 : -1));
  expect(depths.indexOf(0)).toBe(depths.length - 1);
});

test("a claim of infeasibility that is wrong is shown x*", () => {
  const html = reportBody(audited(corner, { infeasible: true }));
  expect(html).toMatch(/wrongly called infeasible.*The nearest point x\*.*>0\.25</s);
});
