import { expect, test } from "vitest";
import { audit, auditBatch } from "../../src/index.js";

const ones = (rows, columns) => Array.from({ length: rows }, () => Array(columns).fill(1));

test.each([
  [{ costs: ones(2, 3) }, /each column at most once, .* \[0, 1\] in margins\.right\.$/],
  [{ costs: ones(3, 2) }, /each row at most once, .* \[0, 1\] in margins\.left\.$/],
  [{ costs: [[1]], margins: { left: [100], right: [101] } }, /rounded, give each as a range/],
  [{ costs: [[1]], margins: { left: [[2, 3]] } }, /Set them with margins.left and margins.right.$/],
])("the library's advice on %j names keys and no flags", (problem, advice) => {
  const { explanation } = audit(problem, { infeasible: true }).hall;
  expect(explanation).toMatch(advice);
  expect(explanation).not.toContain("--");
});

test("so does its advice on a batch", () => {
  const batch = { shape: [1, 1, 2], data: [1, 1] };
  expect(JSON.stringify(auditBatch(batch, batch).worst)).toContain("margins.right");
});
