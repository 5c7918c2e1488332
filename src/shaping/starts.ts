import { Arena } from '../backend/arena.ts';
import type { Backend } from '../backend/backend.ts';
import { analyseDesign } from '../design/analyse.ts';
import type { Ledger } from '../design/ledger.ts';
import { clearOfNotches } from '../design/notches.ts';
import { checkSolid } from '../design/solid-check.ts';
import { startingSet, type Recipe } from '../design/starting-sets.ts';
import { countSolid } from '../design/volume.ts';
import { cellsIn, dimensionOf, type Field } from '../grid/grid.ts';
import { Cell, mirrored, type ElasticityModel } from '../grid/model.ts';
import { elasticity } from '../physics/elasticity.ts';
import { checkLimits } from '../physics/limit-checks.ts';
import { fieldsOfCase } from '../physics/stress.ts';
import { withStandIns } from './stand-ins.ts';
import { mirrorsOf } from './symmetry.ts';

/** The start decides the topology, and none wins everywhere. In 3D a race of shapes costs too much, and the search on cells holds its own. */
const STARTS: Record<2 | 3, readonly Recipe[]> = {
  2: [
    { volume: 1.5, rounded: 2, filter: 1 },
    { volume: 1, rounded: 2, filter: 0.6 },
  ],
  3: [{ volume: 1.5, filter: 1 }],
};
/** In member sizes. So wide a filter leaves the fewest members, which may be all that the volume pays for. */
const SPARSE_FILTER = 4.5;
/** Of the domain, for limits that the solid's stress says nothing about. */
const USUAL_SHARE = 0.15;
const LEAST_SHARE = 0.04;

/** Grey material weighs more than it bears, so under much weight it forms no member to a light load. */
function weightless(model: ElasticityModel): ElasticityModel {
  const loadCases = model.loadCases.map((each) =>
    each.forces.nodes.length > 0 ? { ...each, bodyForce: undefined } : each,
  );
  return { ...model, loadCases };
}

/** Σ σᵖ over the cells, in one load case. */
function stressSum(fields: readonly Field[], index: number, power: number): number {
  return fieldsOfCase(fields, index).stress.reduce((sum, stress) => sum + stress ** power, 0);
}

/**
 * The share of the domain that the limits are likely to need. A truss that carries the solid's forces
 * at an even stress s has the volume ∫σ / s, and (∫σ)² / (volume·∫σ²) times the solid's displacements.
 */
function neededShare(
  model: ElasticityModel,
  fields: readonly Field[],
  domainCells: number,
): number {
  const { loadCases, limits } = model;
  const needs = checkLimits(model, fields).map(({ limit, case: name, value, max }) => {
    const index = loadCases.findIndex((each) => each.name === name);
    const flow = stressSum(fields, index, 1);
    return limit === limits?.stress?.path
      ? flow / max
      : ((value / max) * flow ** 2) / stressSum(fields, index, 2);
  });
  const least = model.modal || needs.length === 0 ? USUAL_SHARE : LEAST_SHARE;
  const keptCells = model.cells.reduce((count, role) => count + Number(role === Cell.kept), 0);
  return Math.min(Math.max(Math.max(...needs) / domainCells, least) + keptCells / domainCells, 1);
}

export interface StartingSet {
  readonly design: Uint8Array;
  /** The axes along which it is its own mirror image, because the problem is. */
  readonly mirrors: readonly number[];
}

/** The sets to descend from. It refuses limits that not even the solid part meets. */
export async function startingSets(
  backend: Backend,
  given: ElasticityModel,
  share: number | undefined,
  ledger: Ledger,
  warn: (warning: string) => void,
): Promise<StartingSet[]> {
  const { grid, rules, limits } = given;
  const solid = given.cells.map((cell) => Number(cell !== Cell.outside));
  const [arena, domainCells] = [new Arena(backend), countSolid(solid)];
  const analyse = async (loaded: ElasticityModel): Promise<readonly Field[]> => {
    const solves = loaded.loadCases.length;
    const analysed = await analyseDesign(
      arena,
      loaded,
      elasticity(loaded),
      solid,
      ledger.signal,
    ).finally(() => arena.release());
    ledger.charge({
      solves,
      iterations: analysed.solverIterations,
      cellsSolved: solves * domainCells,
    });
    return analysed.fields;
  };
  const model = await withStandIns(given, analyse);
  const fields = await analyse(model);
  checkSolid(checkLimits(given, fields), given, fields).forEach(warn);

  // A light case needs members too, and by its compliance alone would get none. Those of one name keep their ratio.
  const energies = model.loadCases.map(
    ({ weight = 1 }, index) => weight * stressSum(fields, index, 2),
  );
  const energyOf = (name: string): number =>
    Math.max(...energies.filter((_, index) => model.loadCases[index].name === name));
  const loadCases = model.loadCases
    .map((each) => ({
      ...each,
      weight: (each.weight ?? 1) * Math.sqrt(Math.max(...energies) / energyOf(each.name)),
    }))
    .filter((_, index) => energies[index] > 0);
  const space = {
    ...model,
    loadCases,
    cells: limits?.stress ? clearOfNotches(model) : model.cells,
  };
  const sparse = (SPARSE_FILTER * (rules?.memberCells ?? 0)) / cellsIn(model.filterRadius, grid);
  const usual = STARTS[dimensionOf(grid)];
  const starts = [...usual, ...(sparse > 2 ? [{ ...usual[0], filter: sparse }] : [])];
  const found = mirrorsOf(model, fields);
  const [from, to] = ledger.span;
  const wanted = share ?? neededShare(given, fields, domainCells);
  const sets: StartingSet[] = [];
  for (const [index, start] of starts.entries()) {
    ledger.span = [index, index + 1].map((done) => from + ((to - from) * done) / starts.length) as [
      number,
      number,
    ];
    // The second is free to be lopsided.
    const mirrors = index === 1 ? [] : found;
    const own = mirrored(index === 0 ? weightless(space) : space, mirrors);
    const design = await startingSet(backend, own, elasticity(own), ledger, wanted, start);
    sets.push({ design, mirrors });
  }
  return sets;
}
