import { StepFile } from '../../../src/export/cad/step-file.ts';
import { addPrism } from '../../../src/export/cad/step-prism.ts';

function rectangle(x, y, u, v) {
  const corners = [
    [x, y],
    [u, y],
    [u, v],
    [x, v],
  ];
  return corners.map((from, i) => ({ from, to: corners[(i + 1) % 4], sweep: 0 }));
}

function bore(x, y, radius) {
  const from = [x + radius, y];
  return [{ from, to: from, sweep: -2 * Math.PI, circle: { centre: [x, y], radius } }];
}

/** A plate of 60 × 30 × 10 with two bores of radius 4, and a cube of side 10 against its end. */
export function lugStep(unit = 'mm') {
  const file = new StepFile('Lug');
  const pieces = [
    [rectangle(0, 0, 60, 30), bore(10, 8, 4), bore(10, 22, 4)],
    [rectangle(60, 0, 70, 10)],
  ];
  const solids = addPrism(file, pieces, { axis: 2, low: 0, high: 10 });
  return new TextDecoder().decode(file.finish(solids, unit, 1e-6));
}
