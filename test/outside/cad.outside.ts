import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { optimize, readBodies, resultFiles } from '../../src/index.ts';
import { readProblemFile } from '../../src/node/index.ts';
import { measure } from '../problem/cad/drawings.ts';
import { volumeOf } from '../problem/fixtures.ts';
import { readCad, runPython } from './tools.ts';

async function exported(name, change, formats) {
  const path = fileURLToPath(new URL(`../../meshes/${name}.json`, import.meta.url));
  const { problem: example, readFile } = await readProblemFile(path);
  const problem = { ...example, filterRadius: undefined, ...change };
  const result = await optimize(problem, { backend: 'cpu', readFile });
  const onWarning = (warning) => expect.unreachable(warning);
  const files = await resultFiles(result, { problem, readFile, formats, onWarning });
  return { files, volume: result.record.shape.volume };
}

function expectSolid(step, volume, bores) {
  const solid = readCad('design.step', step);
  expect(solid).toMatchObject({ looseFaces: 0, openEdges: 0 });
  expect(solid.volumes.map((each) => each / volume)).toEqual([expect.closeTo(1, 2)]);
  expect(solid.faces).toBeLessThan(5000);
  for (const [centre, radius, length] of bores) {
    expect(solid.cylinders).toContainEqual({
      centre: centre.map((c) => expect.closeTo(c, 1)),
      area: expect.closeTo(2 * Math.PI * radius * length, -0.5),
    });
  }
}

test('gmsh reads the bracket as one solid, with its bolt holes as cylinders', async () => {
  const { files, volume } = await exported('bracket', { resolution: 40 }, ['step']);
  const holes = [212, 258].flatMap((x) => [54, 106].map((y) => [[x, y, 35], 4.5, 10]));
  expectSolid(files.get('design.step'), volume, holes);
});

test('gmsh and ezdxf read the hook, in inches, at its true size', async () => {
  const change = { resolution: 100, units: { length: 'in' } };
  const { files, volume } = await exported('hook', change, ['step', 'dxf']);
  expectSolid(files.get('design.step'), volume * 25.4 ** 3, []);
  const { unit, faults, outlines } = readCad('design.dxf', files.get('design.dxf'));
  expect([unit, faults]).toEqual([1, 0]);
  expect(outlines.every(({ isClosed }) => isClosed)).toBe(true);
  expect(outlines.map(({ radius }) => radius)).toContainEqual(expect.closeTo(10, 1));
  const [outer, ...holes] = outlines.map(({ area }) => area).reverse();
  expect(holes.reduce((rest, hole) => rest - hole, outer) / volume).toBeCloseTo(1, 2.7);
});

test("Hewn reads gmsh's STEP file with curved faces and two bodies", async () => {
  const step = runPython(
    `import gmsh
gmsh.initialize([])
occ = gmsh.model.occ
occ.cut([(3, occ.addBox(0, 0, 0, 20, 20, 10))], [(3, occ.addSphere(10, 10, 10, 6))])
occ.addTorus(40, 0, 0, 8, 2)
occ.synchronize()
gmsh.write("a.step")`,
    'a.step',
  );
  const volumes = (await readBodies(step, 'a.step')).map(({ triangles }) => volumeOf(triangles));
  expect(volumes[0] / (4000 - 144 * Math.PI)).toBeCloseTo(1, 2);
  expect(volumes[1] / (64 * Math.PI ** 2)).toBeCloseTo(1, 2);
});

test.each(['R12 asc', 'R12 bin', 'R2018 asc', 'R2018 bin'])(
  "Hewn reads ezdxf's %s",
  async (form) => {
    const [release, encoding] = form.split(' ');
    const dxf = runPython(
      `import ezdxf
document = ezdxf.new("${release}", setup=True, units=4)
document.blocks.new("hole").add_circle((0, 0), 2)
space = document.modelspace()
space.add_polyline2d([(0, 0, 0), (40, 0, 1), (40, 20, 0), (0, 20, 0)], format="xyb", close=True)
space.add_blockref("hole", (10, 10), dxfattribs={"xscale": 3})
space.add_linear_dim(base=(0, -5), p1=(0, 0), p2=(40, 0)).render()
document.saveas("a.dxf", fmt="${encoding}")`,
      'a.dxf',
    );
    expect((await measure(dxf)).area / (800 + 50 * Math.PI - 12 * Math.PI)).toBeCloseTo(1, 3);
  },
);
