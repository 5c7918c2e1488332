import { hashOf } from '../checkpoint/hash.ts';
import type { Boundary } from '../geometry/boundary.ts';
import { shapeOf } from '../geometry/design-shape.ts';
import { boundaryOfDrawable } from '../geometry/drawable.ts';
import { drawingOf } from '../geometry/loops.ts';
import { partOfGrid, readPart } from '../geometry/part.ts';
import { writeNpy } from '../grid/npy.ts';
import { type LoadedModel, loadModel } from '../problem/load.ts';
import { refuse } from '../problem/messages.ts';
import type { Warn } from '../problem/shapes.ts';
import type { Result, RunRecord } from '../record.ts';
import { to3mf } from './3mf.ts';
import {
  RESULT_FILE_NAMES,
  type ExportOptions,
  type NamedFile,
  type ResultFileName,
} from './files.ts';
import { deckObstacle, toInp } from './inp/inp.ts';
import { toPreviewPng } from './preview.ts';
import { toReport } from './report/report.ts';
import { toStl } from './stl.ts';
import { toSvg } from './svg.ts';
import { toVti } from './vti.ts';

type Wish = (name: ResultFileName) => boolean;

/** These need no shape. */
const OF_CELLS = ['npy', 'vti', 'inp', 'json'];

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

async function reload(
  { record: { grid } }: Result,
  { problem, readFile }: ExportOptions,
): Promise<LoadedModel> {
  const loaded = await loadModel(problem, readFile);
  const [own, given] = [grid, loaded.model.grid].map(({ cells, cellSize, origin }) =>
    [...cells, cellSize, ...origin].join(),
  );
  return own === given
    ? loaded
    : refuse('problem', 'is not the one that was solved: its grid differs');
}

/** The shape's files that are wanted. One that it cannot have is named only if it was asked for. */
async function shapeFiles(
  { grid, units }: RunRecord,
  boundary: Boundary,
  options: ExportOptions,
  wants: Wish,
  warn: Warn,
): Promise<NamedFile[]> {
  const [name, unit] = [options.problem?.name, units?.length];
  const shape = drawingOf(boundary, grid);
  const isAsked = (file: ResultFileName): boolean => !!options.formats && wants(file);
  const files: NamedFile[] = [];
  if (Array.isArray(shape)) {
    if (wants('design.svg')) files.push(['design.svg', encode(toSvg(grid, shape, unit))]);
  } else {
    if (wants('design.stl')) files.push(['design.stl', toStl(grid, shape)]);
    if (wants('design.3mf')) files.push(['design.3mf', to3mf(grid, shape, { name, unit })]);
  }
  const others: ResultFileName[] = Array.isArray(shape)
    ? ['design.stl', 'design.3mf']
    : ['design.svg'];
  for (const file of others.filter(isAsked)) {
    warn(file, `is left out, as the part is ${boundary.dimension}D`);
  }
  const dxf = boundary.dimension === 2 ? wants('design.dxf') : isAsked('design.dxf');
  const step = wants('design.step');
  if (!dxf && !step) return files;
  const { cadFiles } = await import('./cad/files.ts');
  const wanted = { dxf, step, name, unit, cellSize: grid.cellSize };
  return [...files, ...(await cadFiles(boundary, { ...options, ...wanted }, warn))];
}

/** The result without its shape, if a program has changed the design since that was made. */
function upToDate(result: Result, warn: Warn): Result {
  const { surface, design, record } = result;
  if (surface?.designHash === undefined || surface.designHash === hashOf(design)) return result;
  warn('design', 'has changed since its run, so its shape is made anew, and is not verified');
  return {
    ...result,
    surface: undefined,
    record: { ...record, shape: undefined, limits: undefined },
  };
}

/** The files that show the shape. */
async function drawnFiles(
  result: Result,
  loaded: LoadedModel | undefined,
  options: ExportOptions,
  wants: Wish,
  warn: Warn,
): Promise<NamedFile[]> {
  const { record, design, surface } = result;
  const { grid } = record;
  const { problem, readFile } = options;
  const boundary = surface
    ? boundaryOfDrawable(surface)
    : await shapeOf(
        problem && loaded ? await readPart(problem, loaded.model, readFile) : partOfGrid(grid),
        design,
        warn,
      );
  const files = await shapeFiles(record, boundary, options, wants, warn);
  const shape = drawingOf(boundary, grid);
  if (wants('preview.png')) files.push(['preview.png', toPreviewPng(grid, shape)]);
  if (wants('report.html'))
    files.push(['report.html', encode(toReport({ result, shape, problem, loaded }))]);
  return files;
}

/** The wanted files of a design on a grid, but result.json. */
export async function designFiles(
  given: Result,
  options: ExportOptions,
  wants: Wish,
): Promise<NamedFile[]> {
  const { record, design, fields } = given;
  const { grid, units } = record;
  const { problem, formats, onWarning } = options;
  const warnings = [...given.warnings];
  const warn: Warn = (where, cause) => {
    warnings.push(`${where}: ${cause}`);
    onWarning?.(`${where}: ${cause}`);
  };
  const result = upToDate({ ...given, warnings }, warn);
  const others = async (): Promise<NamedFile[]> => {
    const loaded = problem && (await reload(result, options));
    const model = loaded?.model;
    const files: NamedFile[] = [];
    if (wants('design.npy')) files.push(['design.npy', writeNpy(grid, design)]);
    if (wants('design.inp') && model && model.physics !== 'source-control') {
      const obstacle = deckObstacle(model, design);
      if (obstacle) warn('design.inp', obstacle);
      else files.push(['design.inp', toInp(model, design, { name: problem?.name, units })]);
    }
    if (formats?.every((format) => OF_CELLS.includes(format))) return files;
    return [...files, ...(await drawnFiles(result, loaded, options, wants, warn))];
  };
  // The fields go first, as other threads may compress them meanwhile.
  const [vti, files] = await Promise.all([
    wants('design.vti') && toVti(grid, design, fields),
    others(),
  ]);
  if (vti) files.push(['design.vti', vti]);
  return files.sort(([a], [b]) => RESULT_FILE_NAMES.indexOf(a) - RESULT_FILE_NAMES.indexOf(b));
}
