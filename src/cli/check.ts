import { checkExport } from '../index.ts';
import { formatCount, formatGrid, formatTable } from './format.ts';
import { readInput, type ProblemFlags } from './input.ts';

export async function checkCommand(path: string, flags: ProblemFlags): Promise<void> {
  const { grid, regions, memoryBytes } = (await readInput(path, flags)).report;
  await checkExport(grid);
  const selections = regions.map(
    ({ path, cells, nodes }) =>
      [path, `${formatCount(cells, 'cell')}, ${formatCount(nodes, 'node')}`] as const,
  );
  const memory = `about ${Math.ceil(memoryBytes / 2 ** 20)} MiB on the device`;
  console.log(formatTable([['grid', formatGrid(grid)], ...selections, ['memory', memory]]));
}
