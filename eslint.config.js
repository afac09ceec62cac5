import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["bin/", "dist/", ".dev/"] },
  js.configs.recommended,
  {
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: "error",
      "no-implicit-coercion": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { files: ["**/assets/**/*.js"], languageOptions: { globals: globals.browser } },
  // A browser test runs in Node.js and sends functions to the page.
  { ignores: ["**/assets/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
