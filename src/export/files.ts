import { dimensionOf, type Grid } from '../grid/grid.ts';
import type { SwitchingResult } from '../ode/switching.ts';
import { formatList, quote, refuse } from '../problem/messages.ts';
import type { ReadFile } from '../problem/regions.ts';
import type { Problem } from '../problem/schema.ts';
import type { Result } from '../record.ts';
import type { Surface } from '../geometry/loops.ts';

/** Every name that `resultFiles` may give. No result has them all. */
export const RESULT_FILE_NAMES = [
  'design.npy',
  'design.vti',
  'design.stl',
  'design.3mf',
  'design.svg',
  'design.dxf',
  'design.step',
  'design.inp',
  'preview.png',
  'report.html',
  'switches.csv',
  'plot.svg',
  'result.json',
] as const;

export type ResultFileName = (typeof RESULT_FILE_NAMES)[number];
export type NamedFile = [name: ResultFileName, bytes: Uint8Array];

type ExtensionOf<Name> = Name extends `${string}.${infer Extension}` ? Extension : never;

/** The extension of a result file. */
export type ResultFormat = ExtensionOf<ResultFileName>;

export interface ExportOptions {
  /**
   * The files to make beside result.json, by their extensions. No other is computed. By default
   * it is all that the result has, but STEP.
   */
  readonly formats?: readonly ResultFormat[];
  /** The problem that was solved. With it, the shape follows the input geometry. */
  readonly problem?: Problem;
  readonly readFile?: ReadFile;
  /** Told where the shape follows the cells after all, or a file is left out, and why. */
  readonly onWarning?: (warning: string) => void;
}

/** Whether a file is to be made. Refuses a format that there is not. */
function wishOf(formats?: readonly string[]): (name: ResultFileName) => boolean {
  const known = [...new Set(RESULT_FILE_NAMES.map((name) => name.split('.')[1]))];
  const unknown = formats?.find((format) => !known.includes(format));
  if (unknown !== undefined)
    refuse('formats', `has ${quote(unknown)}; expected ${formatList(known, 'or')}`);
  return (name) => formats?.includes(name.split('.')[1]) ?? name !== 'design.step';
}

/** Refuses a grid whose result could not be exported. Worth asking before a long run. */
export async function checkExport(grid: Grid, formats?: ExportOptions['formats']): Promise<void> {
  if (wishOf(formats)('design.stl') && dimensionOf(grid) === 3)
    (await import('./stl.ts')).checkStlPrecision(grid);
}

/** The smooth shape as triangles, not fitted to the input geometry. In 2D it is flat, at z = 0. */
export async function smoothShape(grid: Grid, design: Uint8Array): Promise<Surface> {
  return (await import('../geometry/design-shape.ts')).smoothSurface(grid, design);
}

function encode(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

async function switchingFiles(result: SwitchingResult): Promise<NamedFile[]> {
  const [{ toSwitchingPlot }, { toSwitchesCsv }] = await Promise.all([
    import('./switching-plot.ts'),
    import('./switches.ts'),
  ]);
  return [
    ['switches.csv', encode(toSwitchesCsv(result.record))],
    ['plot.svg', encode(toSwitchingPlot(result))],
  ];
}

/** The bytes of each output file, with result.json last. The exporters load on first use. */
export async function resultFiles(
  result: Result | SwitchingResult,
  options: ExportOptions = {},
): Promise<Map<ResultFileName, Uint8Array>> {
  const wants = wishOf(options.formats);
  const files =
    'design' in result
      ? await (await import('./design-files.ts')).designFiles(result, options, wants)
      : (await switchingFiles(result)).filter(([name]) => wants(name));
  return new Map([
    ...files,
    ['result.json', encode(`${JSON.stringify(result.record, null, 2)}\n`)],
  ]);
}
