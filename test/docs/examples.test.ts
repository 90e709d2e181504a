import { expect, test } from "vitest";
import { replayed, shownIn } from "./transcript.js";

test.each([
  "docs/validate-a-certificate.md",
  "docs/worked-examples.md",
  "docs/audit-an-answer.md",
  "docs/balance-a-table.md",
])("the commands of %s print what it shows", async (page) => {
  expect(shownIn(page)).not.toEqual([]);
  expect(await replayed(page)).toEqual(shownIn(page));
});
