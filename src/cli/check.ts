import { checkExport, readBodies } from '../index.ts';
import { isPartFile, readInput } from '../node/files.ts';
import { describeBodies } from '../problem/cad/describe.ts';
import { counted } from '../text.ts';
import { formatGrid, formatTable } from './format.ts';
import { checkInput, printWarnings, readProblem, type ProblemFlags } from './input.ts';
import { checkSwitching, switchingIn } from './switching.ts';

async function listPart(path: string): Promise<void> {
  const warn = (where: string, cause: string): void => printWarnings([`${where}: ${cause}`]);
  console.log(formatTable(describeBodies(await readBodies(await readInput(path), path, { warn }))));
}

export async function checkCommand(path: string, flags: ProblemFlags): Promise<void> {
  if (isPartFile(path)) return listPart(path);
  const file = await readProblem(path, flags);
  const switching = switchingIn(file, flags);
  if (switching) return checkSwitching(switching);

  const { grid, regions, memoryBytes } = (await checkInput(file)).report;
  await checkExport(grid);
  const selections = regions.map(
    ({ path, cells, nodes }) =>
      [path, `${counted(cells, 'cell')}, ${counted(nodes, 'node')}`] as const,
  );
  const memory = `about ${Math.ceil(memoryBytes / 2 ** 20)} MiB on the device`;
  console.log(formatTable([['grid', formatGrid(grid)], ...selections, ['memory', memory]]));
}
