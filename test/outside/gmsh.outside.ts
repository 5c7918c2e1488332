import { Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { optimize, resultFiles } from '../../src/index.ts';
import { box, cylinder } from '../geometry/parts.ts';
import { cantilever } from '../support/problems.ts';
import { meshWithGmsh, solveWithCalculix } from './tools.ts';

const [LENGTH, FORCE] = [48, -500];
const material = { youngsModulus: 70_000, poissonRatio: 0.3 };

/** fᵀu on gmsh's mesh of an STL that is clamped at x = 0, and sheared evenly over its face x = LENGTH. */
function complianceOf(stl: Uint8Array) {
  const { nodes, tetrahedra, triangles } = meshWithGmsh(stl);
  const isAt = (x) => (node) => Math.abs(nodes.get(node)[0] - x) < 1e-4;
  // A uniform traction on a quadratic triangle puts a third of its force on each midside node.
  const areas = new Map<number, number>();
  for (const triangle of triangles.filter((each) => each.every(isAt(LENGTH)))) {
    const area = new Triangle(...triangle.map((node) => new Vector3(...nodes.get(node)))).getArea();
    for (const node of triangle.slice(3)) areas.set(node, (areas.get(node) ?? 0) + area / 3);
  }
  const total = [...areas.values()].reduce((sum, area) => sum + area);
  const forceOn = (node) => (FORCE * areas.get(node)) / total;
  const deck = [
    '*NODE',
    ...[...nodes].map(([node, point]) => [node, ...point.map((c) => c.toFixed(8))].join()),
    '*ELEMENT, TYPE=C3D10, ELSET=PART',
    ...tetrahedra.map((corners, i) => [i + 1, ...corners].join()),
    '*NSET, NSET=LOADED',
    ...areas.keys(),
    '*MATERIAL, NAME=METAL\n*ELASTIC',
    `${material.youngsModulus}, ${material.poissonRatio}`,
    '*SOLID SECTION, ELSET=PART, MATERIAL=METAL\n*BOUNDARY',
    ...[...nodes.keys()].filter(isAt(0)).map((node) => `${node}, 1, 3`),
    '*STEP\n*STATIC\n*CLOAD',
    ...[...areas.keys()].map((node) => `${node}, 3, ${forceOn(node).toExponential(8)}`),
    '*NODE PRINT, NSET=LOADED\nU\n*END STEP\n',
  ];
  const [rows] = solveWithCalculix(new TextEncoder().encode(deck.join('\n')));
  return rows.reduce((sum, [node, , , w]) => sum + forceOn(node) * w, 0);
}

test('gmsh meshes an STL as it is, and CalculiX finds its compliance within 5% of Hewn’s', async () => {
  const problem = cantilever([LENGTH, 12, 20], {
    resolution: 24,
    material,
    loads: [{ region: box([LENGTH, 0, 0], [LENGTH, 12, 20]), force: [0, 0, FORCE] }],
    keepSolid: cylinder([30, 0, 10], [30, 12, 10], 6),
    keepVoid: cylinder([30, 0, 10], [30, 12, 10], 3.5),
    volumeFraction: 0.5,
    filterRadius: 4,
  });
  const result = await optimize(problem, { backend: 'cpu' });
  const compliance = complianceOf((await resultFiles(result, { problem })).get('design.stl'));
  expect(Math.abs(result.record.shape.cases[0].compliance / compliance - 1)).toBeLessThan(0.05);
});
