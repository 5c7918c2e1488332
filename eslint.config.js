import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importRule } from './src/checkout/import-rule.js';

const src = (...names) => names.map((name) => `src/${name}`);

const BASE = src('errors.ts', 'text.ts', 'grid');
const ENGINE = [...BASE, ...src('backend', 'record.ts', 'verdict.ts', 'checkpoint')];
const METHOD = [...ENGINE, ...src('rules', 'trust-region', 'solver', 'physics')];
const RUNS = [...ENGINE, ...src('problem', 'design', 'backend/open.ts', 'backend/webgpu')];
const PUBLIC = src('index.ts');

/** Each part of the tree and what it may import. Only parts listed earlier can be granted. */
const PARTS = {
  shaders: [],
  meshes: [],
  test: [],
  'node_modules/occt-import-js': [],
  'src/errors.ts': [],
  'src/text.ts': [],
  'src/grid': src('errors.ts'),
  'src/rules': BASE,
  'src/trust-region': [],

  'src/backend': BASE,
  'src/backend/cpu': [...BASE, 'src/backend'],
  'src/backend/webgpu': [...BASE, 'src/backend', 'shaders'],
  'src/backend/open.ts': [...BASE, ...src('backend', 'backend/cpu', 'backend/webgpu')],
  'src/record.ts': [...BASE, ...src('backend', 'trust-region')],
  'src/verdict.ts': src('record.ts'),
  'src/shown.ts': src('record.ts'),
  'src/certificate.ts': src('record.ts'),
  'src/checkpoint': [...BASE, ...src('backend', 'record.ts', 'trust-region')],
  'src/solver': ENGINE,
  'src/physics': [...ENGINE, 'src/solver'],
  'src/design': METHOD,
  'src/source': [...METHOD, 'src/design'],
  'src/balance.ts': METHOD,
  'src/jobs.ts': [...METHOD, ...src('design', 'source', 'balance.ts')],

  'src/problem': [...BASE, 'src/rules', 'node_modules/occt-import-js'],
  'src/geometry': [...BASE, ...src('rules', 'problem')],
  'src/cut': [...BASE, 'src/geometry'],
  'src/fem': [...ENGINE, ...src('solver', 'geometry', 'cut')],
  'src/modes': [...ENGINE, ...src('solver', 'cut', 'fem')],
  'src/verify': [
    ...ENGINE,
    ...src('solver', 'physics', 'balance.ts', 'geometry', 'cut', 'fem', 'modes'),
  ],
  'src/shapes.ts': [...ENGINE, ...src('problem', 'geometry', 'verify')],
  'src/responses': [...ENGINE, ...src('solver', 'geometry', 'cut', 'fem', 'modes')],
  'src/optimize': [...METHOD, ...src('geometry', 'cut', 'fem', 'responses')],
  'src/shaping': [...METHOD, ...src('design', 'geometry', 'optimize', 'responses', 'shapes.ts')],
  'src/custom': src('errors.ts', 'problem', 'trust-region', 'record.ts'),
  'src/ode': src('errors.ts', 'problem', 'custom'),
  'src/project': src('errors.ts', 'problem', 'ode'),
  'src/export': [
    ...BASE,
    ...src('rules', 'problem', 'geometry', 'record.ts', 'verdict.ts', 'shown.ts', 'ode'),
    'src/certificate.ts',
    'src/checkpoint/hash.ts',
  ],

  'src/devices.ts': [...RUNS, 'src/solver', 'src/fem/self-check.ts'],
  'src/resumable.ts': [...RUNS, 'src/jobs.ts'],
  'src/memory.ts': [...RUNS, 'src/verify'],
  'src/verified-run.ts': [...RUNS, 'src/shapes.ts'],
  'src/api.ts': [
    ...RUNS,
    ...src(
      'jobs.ts',
      'devices.ts',
      'resumable.ts',
      'shapes.ts',
      'shaping',
      'memory.ts',
      'verified-run.ts',
    ),
  ],
  'src/optimization.ts': src('errors.ts', 'problem', 'record.ts', 'api.ts'),
  'src/index.ts': [
    ...BASE,
    ...src('record.ts', 'problem', 'custom', 'ode', 'project', 'export'),
    ...src('devices.ts', 'api.ts', 'optimization.ts'),
  ],
  'src/node': [...BASE, ...src('problem', 'project')],

  // The ways in. Each file granted by name is an exception to "the public API alone".
  'src/sweep': [
    ...PUBLIC,
    'src/node/index.ts',
    'src/text.ts', // spells and shortens users' text
    'src/shown.ts', // picks the figures to show, as in the report
    'src/export/chart.ts', // these two draw its chart as a run's are drawn
    'src/export/axis.ts',
  ],
  'src/cli': [
    ...PUBLIC,
    ...src('node/index.ts', 'sweep'),
    'package.json',
    ...src('text.ts', 'shown.ts'), // as in the sweep
    'src/node/files.ts', // these two list the faces of a CAD file
    'src/problem/cad/describe.ts',
    'src/node/initial.ts', // reads the file of --initial
    ...src('verdict.ts', 'certificate.ts'), // say what the report and the warnings say
    'src/problem/goal.ts', // checks a problem as `evaluate` reads it
  ],
  'src/viewer': PUBLIC,
  'src/worker': [
    ...PUBLIC,
    'src/viewer/drawings.ts', // the form of what it sends to be drawn
    'src/errors.ts', // HewnError, without loading the solver into the page
    'src/backend/webgpu/open.ts', // keeps one device for many runs
    'src/grid/grid.ts', // these three find the cells and faces that a region caught
    'src/problem/contact.ts',
    'src/problem/regions.ts',
    'src/problem/limits.ts', // these three name and bound files as the readers do
    'src/problem/messages.ts',
    'src/problem/paths.ts',
    'src/problem/cad/cylinder.ts', // these two pick the faces of a CAD file
    'src/problem/schema/region.ts',
  ],
  'src/element': [
    ...PUBLIC,
    ...src('viewer', 'worker'),
    'src/errors.ts', // as in the worker
  ],
  'src/checkout': [
    '.',
    'package.json',
    'src/problem/schema.ts', // both become the JSON Schema
    'src/ode/file.ts',
    ...src('errors.ts', 'node/index.ts', 'backend/webgpu/open.ts', 'cli/main.ts'), // for `npm start`
  ],
  demo: [
    ...PUBLIC,
    ...src('element/index.ts', 'viewer', 'worker', 'checkout'),
    'meshes',
    'src/errors.ts', // as in the worker
    'src/certificate.ts', // says what the command line and the report say
    'src/problem/schema.ts', // the types of the fields that its forms edit
    'src/problem/schema/material.ts',
    'src/problem/material.ts', // these three fill its menus of materials and units
    'src/problem/material-table.ts',
    'src/problem/units.ts',
    'test/browser/launch-studio.js', // takes the gallery's thumbnails
  ],
  bench: [
    ...PUBLIC,
    ...src('node', 'checkout'),
    ...['.', 'meshes'],
    // It times kernels, solves and readers one by one, and builds its SIMP baseline on them.
    ...new Set([
      ...METHOD,
      ...RUNS,
      ...src('jobs.ts', 'project', 'shapes.ts', 'memory.ts', 'verify'),
    ]),
    'src/export/axis.ts', // these two draw its plots
    'src/export/chart.ts',
    'src/cli/overrides.ts', // it fuzzes the parser of --set
    'test/browser/chromium.ts', // these two start the browser that it measures
    'test/browser/launch-studio.js',
  ],
};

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
  {
    files: ['{src,bench,demo}/**/*.{js,ts,tsx}'],
    plugins: { layout: { rules: { imports: importRule(PARTS) } } },
    rules: { 'layout/imports': 'error' },
  },
);
