import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The core's folders, lowest first. Each imports only from those before it. */
const LAYERS = [
  'grid',
  'rules',
  'trust-region',
  'backend',
  'solver',
  'physics',
  'design',
  'source',
];

const importsPointDown = LAYERS.map((layer, index) => {
  const allowed = [...LAYERS.slice(0, index + 1), 'errors', 'record'].join('|');
  const pattern = { regex: `^\\.\\./(?!(${allowed})\\b)`, message: 'Imports point downward.' };
  return {
    files: [`src/${layer}/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] },
  };
});

export default defineConfig(
  { ignores: ['dist', 'site', 'out'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['{src,meshes,bench,demo}/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  importsPointDown,
);
