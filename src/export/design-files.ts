import { shapeOf } from '../geometry/design-shape.ts';
import { boundaryOfDrawable } from '../geometry/drawable.ts';
import { drawingOf } from '../geometry/loops.ts';
import { partOfGrid, readPart } from '../geometry/part.ts';
import { writeNpy } from '../grid/npy.ts';
import { type LoadedModel, loadModel } from '../problem/load.ts';
import { refuse } from '../problem/messages.ts';
import type { Result } from '../record.ts';
import { to3mf } from './3mf.ts';
import type { ExportOptions, NamedFile } from './files.ts';
import { deckObstacle, toInp } from './inp/inp.ts';
import { toPreviewPng } from './preview.ts';
import { toReport } from './report/report.ts';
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
  const boundary = result.surface
    ? boundaryOfDrawable(result.surface)
    : await shapeOf(
        problem && model ? await readPart(problem, model, readFile) : partOfGrid(grid),
        design,
        warn,
      );
  const shape = drawingOf(boundary, grid);

  const name = problem?.name;
  const encoder = new TextEncoder();
  const files: NamedFile[] = [
    ['design.npy', writeNpy(grid, design)],
    ['design.vti', toVti(grid, design, fields)],
  ];
  if (Array.isArray(shape)) {
    files.push(['design.svg', encoder.encode(toSvg(grid, shape))]);
  } else {
    files.push(['design.stl', toStl(grid, shape)]);
    files.push(['design.3mf', to3mf(grid, shape, { name, unit: units?.length })]);
  }
  if (model && model.physics !== 'source-control') {
    const obstacle = deckObstacle(model, design);
    if (obstacle) warn('design.inp', obstacle);
    else files.push(['design.inp', toInp(model, design, { name, units })]);
  }
  const report = toReport({ result: { ...result, warnings }, shape, problem, loaded });
  files.push(['preview.png', toPreviewPng(grid, shape)]);
  files.push(['report.html', encoder.encode(report)]);
  return files;
}
