import type { Boundary } from '../geometry/boundary.ts';
import { boundaryOfDrawable } from '../geometry/drawable.ts';
import { loopsOf, surfaceOf, type Loop, type Surface } from '../geometry/loops.ts';
import type { Grid } from '../grid/grid.ts';
import { writeNpy } from '../grid/npy.ts';
import { type LoadedModel, loadModel } from '../problem/load.ts';
import { refuse } from '../problem/messages.ts';
import type { Result } from '../record.ts';
import { to3mf } from './3mf.ts';
import type { ExportOptions, NamedFile } from './files.ts';
import { deckObstacle, toInp } from './inp/inp.ts';
import { toPreviewPng } from './preview.ts';
import { toReport } from './report/report.ts';
import { smoothBoundary } from './shape.ts';
import { toStl } from './stl.ts';
import { toSvg } from './svg.ts';
import { toVti } from './vti.ts';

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

function madeShape({ origin, cellSize }: Grid, boundary: Boundary): Loop[] | Surface {
  if (boundary.dimension === 3) return surfaceOf(boundary);
  const positions = boundary.positions.map((at, i) => (at - origin[i % 2]) / cellSize);
  return loopsOf({ ...boundary, positions });
}

/** Every file of a design on a grid, but result.json. */
export async function designFiles(result: Result, options: ExportOptions): Promise<NamedFile[]> {
  const { record, design, fields } = result;
  const { grid, units } = record;
  const { problem, readFile, onWarning } = options;
  const warnings = [...result.warnings];
  const warn = (where: string, cause: string): void => {
    warnings.push(`${where}: ${cause}`);
    onWarning?.(`${where}: ${cause}`);
  };
  const loaded = problem && (await reload(result, options));
  const model = loaded?.model;
  const shape = result.surface
    ? madeShape(grid, boundaryOfDrawable(result.surface))
    : problem && model
      ? await (await import('./fit/fit.ts')).fittedShape(design, { problem, model, readFile }, warn)
      : smoothBoundary(grid, design);

  const name = problem?.name;
  const encoder = new TextEncoder();
  const files: NamedFile[] = [
    ['design.npy', writeNpy(grid, design)],
    ['design.vti', toVti(grid, design, fields)],
  ];
  if (Array.isArray(shape)) {
    files.push(['design.svg', encoder.encode(toSvg(grid, design, shape))]);
  } else {
    files.push(['design.stl', toStl(grid, design, shape)]);
    files.push(['design.3mf', to3mf(grid, shape, { name, unit: units?.length })]);
  }
  if (model && model.physics !== 'source-control') {
    const obstacle = deckObstacle(model, design);
    if (obstacle) warn('design.inp', obstacle);
    else files.push(['design.inp', toInp(model, design, { name, units })]);
  }
  const report = toReport({ result: { ...result, warnings }, shape, problem, loaded });
  files.push(['preview.png', toPreviewPng(grid, design, shape)]);
  files.push(['report.html', encoder.encode(report)]);
  return files;
}
