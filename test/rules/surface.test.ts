import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { toStl } from '../../src/export/stl.ts';
import { drawingOf } from '../../src/geometry/loops.ts';
import { readPart } from '../../src/geometry/part.ts';
import { boundaryOf } from '../../src/geometry/shape.ts';
import { loadModel } from '../../src/problem/load.ts';
import { designOf } from '../export/designs.ts';
import { readStl, volumeOf } from '../export/mesh-checks.ts';
import { countCrossings, levelSetFrom } from '../geometry/boundaries.ts';
import { box, cylinder, exported } from '../geometry/parts.ts';
import { finestRuledLevel } from '../../src/rules/levels.ts';
import { cantilever } from '../support/problems.ts';
import { countCavities, facetsOf, gapsTo, leanOf, shareOf } from './stl-checks.ts';

const SIZE = [16, 10, 8];
const UP = new Vector3(0, 0, 1);
const block = (rules) =>
  cantilever(SIZE, {
    volumeFraction: 1,
    keepSolid: cylinder([11, 5, 3], [11, 5, 8], 2),
    loads: [{ region: box([10, 4, 8], [12, 6, 8]), force: [0, 0, -1] }],
    ...rules,
  });

/** Two crossed walls that bulge, on the clamped face, with a hollow block between them. */
function depthAt({ x, y, z }) {
  const bulge = Math.sin(z / 1.5 + x / 4) / 2;
  const walls = 1.3 + bulge - Math.min(Math.abs(y - 5), Math.abs(x - 11 + (y - 5) / 3));
  const shell = 0.9 - Math.abs(Math.max(Math.abs(x - 4), Math.abs(y - 5), Math.abs(z - 4)) - 2.8);
  return Math.max(x > 6.5 ? walls : -1, shell, 1.2 - x);
}

/** As a search leaves it: cells that obey the rules. */
async function fromCells(problem) {
  const { model } = await loadModel(problem);
  const design = designOf(model.grid, (point) => depthAt(point) > 0);
  const { ruled } = finestRuledLevel(model);
  ruled?.close(design);
  const cellAt = ({ x, y, z }) => Math.floor(x) + 16 * (Math.floor(y) + 10 * Math.floor(z));
  return (await exported(problem, (point) => (ruled?.solid ?? design)[cellAt(point)] === 1)).mesh;
}

/** As a descent gives it: a level set with nodes on the walls. Here it need not obey the rules. */
async function fromLevelSet(problem) {
  const { model } = await loadModel(problem);
  const grid = { origin: [-2, -2, -2], cellSize: 1, cells: SIZE.map((count) => count + 4) };
  const part = await readPart(problem, model);
  const boundary = await boundaryOf(part, levelSetFrom(grid, depthAt), expect.unreachable);
  return readStl(toStl(model.grid, drawingOf(boundary, model.grid)));
}

const isClamped = ({ centre }) => centre.x < 1e-3;
const isOnFloor = ({ centre }) => centre.z < 1e-3;
/** Within two cells of the clamped face, the domain's walls stay as they are. */
const isHeld = ({ centre: { x, y } }) => x < 1e-3 || (x < 3.5 && Math.abs(y - 5) > 5 - 1e-3);
const awayFromMiddle = ({ centre }) => UP.clone().multiplyScalar(Math.sign(centre.z - 4));

function shareOutOfReach(mesh, radius) {
  const gapTo = gapsTo(mesh, radius);
  const some = facetsOf(mesh).filter((_, i) => i % 3 === 0);
  return shareOf(some, (facet) => gapTo(facet) > 0.2);
}

const leaning = (least, wayOf, isExempt) => (mesh) =>
  shareOf(facetsOf(mesh), (facet) => !isExempt(facet) && leanOf(facet, wayOf(facet)) < least - 0.5);
const undrafted = leaning(4, awayFromMiddle, isHeld);

/** Each with the share of the surface, or the count, that breaks it. */
const RULES = [
  [{ drawDirection: '+z' }, leaning(0, () => UP, isOnFloor)],
  [
    { drawDirection: 'z' },
    leaning(0, awayFromMiddle, ({ centre }) => Math.abs(centre.z - 4) < 0.5),
  ],
  [
    { drawDirection: '+z', draftAngle: 4 },
    leaning(
      4,
      () => UP,
      (facet) => isOnFloor(facet) || isHeld(facet),
    ),
  ],
  [{ drawDirection: 'z', draftAngle: 4 }, undrafted],
  [{ overhang: { direction: '+z' } }, leaning(-45, () => UP, isOnFloor)],
  [{ toolRadius: 1.5 }, (mesh) => shareOutOfReach(mesh, 1.5)],
  [
    { drawDirection: 'z', draftAngle: 4, toolRadius: 2 },
    (mesh) => undrafted(mesh) + shareOutOfReach(mesh, 2),
  ],
  [{ sealedCavities: false }, countCavities],
];

test.each([
  ['cells', fromCells],
  ['a level set', fromLevelSet],
])('the STL of %s obeys each rule, and without it does not', async (_, make) => {
  const free = await make(block());
  for (const [rules, breachOf] of RULES) {
    const [mesh, name] = [await make(block(rules)), JSON.stringify(rules)];
    expect.soft(breachOf(free), name).toBeGreaterThan(0.01);
    expect.soft(breachOf(mesh), name).toBeLessThan(0.005);
    const beyond = mesh.vertices.flatMap((point) =>
      SIZE.map((side, k) => Math.abs(point.getComponent(k) - side / 2) - side / 2),
    );
    expect.soft(Math.max(...beyond), name).toBeLessThan(1e-5);
    expect.soft(countCrossings(mesh), name).toBe(0);
    expect.soft(shareOf(facetsOf(mesh), isClamped), name).toBeGreaterThan(0.05);
  }
});

test('a large cavity gets a vent, and keeps its volume', async () => {
  const [sealed, vented] = [
    await fromLevelSet(block()),
    await fromLevelSet(block({ sealedCavities: false })),
  ];
  expect(volumeOf(vented) / volumeOf(sealed)).toBeGreaterThan(0.96);
  expect(volumeOf(vented)).toBeLessThan(volumeOf(sealed));
});

test('nothing stands over keepVoid in a mould', async () => {
  const mesh = await fromLevelSet(
    block({ drawDirection: '+z', keepVoid: box([7, 3, 2], [8.5, 7, 4]) }),
  );
  expect(leaning(0, () => UP, isOnFloor)(mesh)).toBeLessThan(0.002);
});
