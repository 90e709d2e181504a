import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { nodeUsers } from "./.dependency-cruiser.js";

const comparedObjective = {
  selector:
    "BinaryExpression[operator=/^[!=]==$/]:has(> :matches(Identifier[name=objective], MemberExpression[property.name=objective])):has(> Literal)",
  message: "Use a switch or a record, so that a new objective is a type error here.",
};

export default defineConfig(
  { ignores: ["dist/", "**/build/", "coverage/", "reports/", ".stryker-tmp/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["src/**"], rules: { "no-restricted-syntax": ["error", comparedObjective] } },
  {
    files: ["src/**"],
    ignores: nodeUsers.map((path) => `${path}{.ts,/**}`),
    rules: { "no-restricted-globals": ["error", "process", "Buffer"] },
  },
);
