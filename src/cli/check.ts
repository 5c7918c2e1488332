import { checkExport } from '../index.ts';
import { counted } from '../text.ts';
import { formatGrid, formatTable } from './format.ts';
import { checkInput, readProblem, type ProblemFlags } from './input.ts';
import { checkSwitching, switchingIn } from './switching.ts';

export async function checkCommand(path: string, flags: ProblemFlags): Promise<void> {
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
