import js from "@eslint/js";

export default [
  js.configs.recommended,
  // The type checker knows which names exist.
  { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error" } },
  // The build joins these into one script, so each may use what another declares.
  {
    files: ["assets/web/*.js"],
    languageOptions: { sourceType: "script" },
    rules: { "no-unused-vars": ["error", { vars: "local" }] },
  },
];
