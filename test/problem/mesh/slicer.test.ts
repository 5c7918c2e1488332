import fc from 'fast-check';
import { CylinderGeometry } from 'three';
import { expect, test } from 'vitest';
import { Cell } from '../../../src/grid/model.ts';
import { loadModel } from '../../../src/problem/load.ts';
import { beam3d, count, cuboid, meshIn, trianglesOf, volumeOf } from '../fixtures.ts';
import { meshXml, modelXml, threeMf } from './three-mf.ts';

const block = cuboid([0, 0, 0], [8, 4, 4]);
const notch = cuboid([2, 1, -1], [4, 3, 4]);
const blocker = cuboid([6, 0, 2], [9, 9, 9]);

/** As Orca Slicer and Bambu Studio save it: the parts are objects of another model. */
function orca(parts) {
  const each = (write) => parts.map(([type, mesh], i) => write(i + 1, type, mesh)).join('');
  const kind = (type) => (type === 'normal_part' ? 'model' : 'other');
  const components = each((id) => `<component p:path="/3D/b.model" objectid="${id}"/>`);
  const root = modelXml(
    `<object id="9"><components>${components}</components></object>`,
    '<item objectid="9"/>',
  );
  const others = {
    '3D/b.model': modelXml(
      each((id, type, mesh) => `<object id="${id}" type="${kind(type)}">${meshXml(mesh)}</object>`),
      '',
    ),
    'Metadata/model_settings.config': `<config><object id="9">${each((id, type) => `<part id="${id}" subtype="${type}"/>`)}</object></config>`,
  };
  return threeMf(root, { others });
}

/** As PrusaSlicer saves it: the parts are ranges of one mesh. */
function prusa(parts) {
  const volumes = parts.map(
    ([type], i) => `<volume firstid="${12 * i}" lastid="${12 * i + 11}">
      <metadata key="modifier" value="${Number(type !== 'ModelPart')}"/>
      <metadata key="volume_type" value="${type}"/></volume>`,
  );
  const config = `<config><object id="1">${volumes.join('')}</object></config>`;
  const object = `<object id="1">${meshXml(parts.flatMap(([, mesh]) => mesh))}</object>`;
  return threeMf(modelXml(object), { others: { 'Metadata/Slic3r_PE_model.config': config } });
}

test.each([
  [orca, ['normal_part', 'negative_part', 'modifier_part', 'support_blocker', 'support_enforcer']],
  [
    prusa,
    ['ModelPart', 'NegativeVolume', 'ParameterModifier', 'SupportBlocker', 'SupportEnforcer'],
  ],
])('negative parts cut, and modifiers are ignored: %#', async (save, types) => {
  const file = save(types.map((type, i) => [type, [block, notch][i] ?? blocker]));
  const { model, warnings } = await loadModel(
    { ...beam3d, domain: { mesh: 'a' } },
    async () => file,
  );
  expect(model.cells.length - count(model.cells, Cell.outside)).toBe(128 - 16);
  expect(model.grid.cells).toEqual([8, 4, 4]);
  expect(warnings).toEqual([]);
});

const volumeLess = async (...negatives) => {
  const file = orca([['normal_part', block], ...negatives.map((mesh) => ['negative_part', mesh])]);
  return volumeOf((await meshIn(file, 'a')).values);
};

test('a slanted hole takes its own volume', async () => {
  const drill = new CylinderGeometry(1, 1, 20, 24).rotateZ(0.3).translate(4, 2, 2);
  const section = 12 * Math.sin(Math.PI / 12);
  expect(await volumeLess(trianglesOf(drill))).toBeCloseTo(128 - (4 * section) / Math.cos(0.3), 4);
});

test('boxes that touch or share faces with the part cut just what they hold', async () => {
  const corner = fc.tuple(...[9, 5, 5].map((max) => fc.integer({ min: -1, max })));
  const side = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: 1, max: 5 })));
  const property = fc.asyncProperty(
    fc.array(fc.tuple(corner, side), { maxLength: 3 }),
    async (cuts) => {
      const boxes = cuts.map(([min, size]) => [min, min.map((low, k) => low + size[k])]);
      const cells = Array.from({ length: 128 }, (_, i) => [i % 8, (i >> 3) % 4, i >> 5]);
      const left = cells.filter(
        (cell) => !boxes.some(([min, max]) => cell.every((at, k) => at >= min[k] && at < max[k])),
      );
      fc.pre(left.length > 0);
      expect(await volumeLess(...boxes.map(([min, max]) => cuboid(min, max)))).toBeCloseTo(
        left.length,
        3,
      );
    },
  );
  await fc.assert(property, { numRuns: 100 });
});
