import { dimensionOf, type Grid } from '../grid/grid.ts';
import { writeNpy } from '../grid/npy.ts';
import type { Result } from '../record.ts';

/** Every name that `resultFiles` may give. A result has either the STL or the SVG. */
export const RESULT_FILE_NAMES = [
  'design.npy',
  'design.vti',
  'design.stl',
  'design.svg',
  'preview.png',
  'result.json',
] as const;

type ResultFileName = (typeof RESULT_FILE_NAMES)[number];

/** Refuses a grid whose result could not be exported. Worth asking before a long run. */
export async function checkExport(grid: Grid): Promise<void> {
  if (dimensionOf(grid) === 3) (await import('./stl.ts')).checkStlPrecision(grid);
}

/** The bytes of each output file, with result.json last. The exporters load on first use. */
export async function resultFiles(result: Result): Promise<Map<ResultFileName, Uint8Array>> {
  const { record, design, fields } = result;
  const { grid } = record;
  const [{ toPreviewPng }, { toStl }, { smoothSurface }, { toSvg }, { toVti }] = await Promise.all([
    import('./preview.ts'),
    import('./stl.ts'),
    import('./surface.ts'),
    import('./svg.ts'),
    import('./vti.ts'),
  ]);
  const encoder = new TextEncoder();
  const surface = dimensionOf(grid) === 3 ? smoothSurface(grid, design) : undefined;
  return new Map([
    ['design.npy', writeNpy(grid, design)],
    ['design.vti', toVti(grid, design, fields)],
    surface
      ? ['design.stl', toStl(grid, design, surface)]
      : ['design.svg', encoder.encode(toSvg(grid, design))],
    ['preview.png', toPreviewPng(grid, design, surface)],
    ['result.json', encoder.encode(`${JSON.stringify(record, null, 2)}\n`)],
  ]);
}
