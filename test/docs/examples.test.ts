import { expect, test } from "vitest";
import { replayed, shownIn } from "./transcript.js";

test.each(["README.md", "docs/examples.md", "docs/auditing.md", "docs/balance-a-table.md"])(
  "the commands of %s print what it shows",
  async (page) => {
    expect(shownIn(page)).not.toEqual([]);
    expect(await replayed(page)).toEqual(shownIn(page));
  },
);
