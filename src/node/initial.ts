import { dirname, join } from 'node:path';
import * as z from 'zod';
import { HewnError } from '../errors.ts';
import type { Grid } from '../grid/grid.ts';
import type { PlacedDesign } from '../grid/levels.ts';
import { formatShape, openNpy } from '../grid/npy-array.ts';
import { readDesign } from '../grid/npy.ts';
import { isPartFile, readInput, readShapeFile } from './files.ts';

const record = z.object({
  grid: z
    .object({
      origin: z.array(z.number()),
      cellSize: z.number().positive(),
      cells: z.array(z.int().positive()),
    })
    .refine(({ origin, cells }) => origin.length === cells.length),
});

/** The grid in the result.json beside a file, if there is one that can be read. */
function gridBeside(path: string): Promise<Grid | undefined> {
  return readInput(join(dirname(path), 'result.json'))
    .then((bytes) => record.parse(JSON.parse(new TextDecoder().decode(bytes))).grid)
    .catch(() => undefined);
}

/** Reads a warm start: a shape, or a design on the grid of the result.json beside it or else on `own`. */
export async function readInitialFile(
  path: string,
  own: Grid,
): Promise<PlacedDesign | { name: string; bytes: Uint8Array }> {
  const refuse = (cause: string): never => {
    throw new HewnError('input', `--initial ${path}: ${cause}`, { where: 'initial' });
  };
  if (isPartFile(path)) return readShapeFile(path);
  if (!/\.npy$/i.test(path))
    refuse('must be a .npy design, or an STL, OBJ, 3MF, STEP, DXF or SVG shape');
  const bytes = await readInput(path);
  const { shape } = openNpy(bytes, path);
  if (shape.length !== own.cells.length)
    refuse(`it is ${shape.length}D, and the problem ${own.cells.length}D`);
  const [found, needed] = [shape, own.cells.toReversed()].map(formatShape);
  const grid =
    [await gridBeside(path), own].find(
      (each) => each && formatShape(each.cells.toReversed()) === found,
    ) ??
    refuse(
      `it has shape ${found}, and the grid ${needed}. A design on another grid needs its run's result.json beside it`,
    );
  return { grid, design: readDesign(bytes, path, grid) };
}
