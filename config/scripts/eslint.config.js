import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { eqeqeq: ["error", "smart"], "prefer-const": "error", "no-var": "error" } },
  // The report's scripts are joined into one, and see each other's names. The type check follows those.
  { files: ["**/report/*.js"], languageOptions: { sourceType: "script" }, rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local", args: "none" }] } },
];
