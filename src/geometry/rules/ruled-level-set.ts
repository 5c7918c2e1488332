import { countOf, dimensionOf, nodeShape, type Grid } from '../../grid/grid.ts';
import type { Rules } from '../../grid/model.ts';
import type { LevelSet } from '../level-set.ts';
import { partingOf, type Part } from '../part.ts';
import { resample } from '../resample.ts';
import { hasProcess, RuleClosure } from './closure.ts';
import { FAR, placeOn } from './setting.ts';

/** In cells of φ, by dimension: the radius from which a fillet comes out round. */
const ROUND = { 2: 8, 3: 3 };
/** In the problem's cells: the smallest cell of φ. */
const FINEST = { 2: 1 / 8, 3: 1 / 2 };
const MOST_NODES = 4_000_000;

/** The last closure of each part, as a design's volume is met in several tries on one grid. */
const closures = new WeakMap<Part, { key: string; closure: RuleClosure }>();

const closed = new WeakSet<LevelSet>();

/** The grid, halved until it shows the tool's fillets and has nodes on the plane where a drafted mould parts. */
function fineEnough(part: Part, rules: Rules, grid: Grid): Grid {
  const { draw, toolCells = Infinity } = rules;
  const [size, dimension] = [grid.cellSize / part.grid.cellSize, dimensionOf(grid)];
  const parting =
    draw?.inHalves && draw.draft ? placeOn(grid, part, draw.axis, partingOf(part) ?? 0) : 0;
  const missesParting = Math.abs((parting % 1) - 0.5) < 1e-3;
  const missesFillets = toolCells < ROUND[dimension] * size && size > 1.5 * FINEST[dimension];
  const halved = { ...grid, cellSize: grid.cellSize / 2, cells: grid.cells.map((n) => 2 * n) };
  const fits = countOf(nodeShape(halved)) <= MOST_NODES;
  return (missesParting || missesFillets) && fits ? fineEnough(part, rules, halved) : grid;
}

/** A design's level set as it gets made: under the rules of the part's process, if it has any. */
export function underRules(part: Part, levelSet: LevelSet): LevelSet {
  const { rules } = part;
  if (!hasProcess(rules) || closed.has(levelSet)) return levelSet;
  const { grid, values } = resample(levelSet, fineEnough(part, rules, levelSet.grid));
  for (let node = 0; node < values.length; node++)
    values[node] = Math.min(Math.max(values[node], -FAR), FAR);
  const [key, last] = [JSON.stringify(grid), closures.get(part)];
  const closure = last?.key === key ? last.closure : new RuleClosure(part, rules, grid);
  closures.set(part, { key, closure });
  closure.apply(values);
  const result = { grid, values };
  closed.add(result);
  return result;
}
