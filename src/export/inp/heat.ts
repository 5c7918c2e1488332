import { dimensionOf } from '../../grid/grid.ts';
import { Cell, type HeatModel } from '../../grid/model.ts';
import type { TextFile } from '../text-file.ts';
import { real } from './fields.ts';
import { addFilms } from './films.ts';
import { DeckMesh } from './mesh.ts';

const TEMPERATURE = 11;

/** The whole domain, since the void conducts too, with one steady step. */
export function addHeatDeck(file: TextFile, model: HeatModel, design: Uint8Array): void {
  const isFlat = dimensionOf(model.grid) === 2;
  const mesh = new DeckMesh(file, model.grid, model.cells);
  const empty = model.cells.map((role, cell) => Number(role !== Cell.outside && !design[cell]));
  for (const [set, cells, conductivity] of [
    ['SOLID', design, model.conductivity],
    ['VOID', empty, model.voidConductivity],
  ] as const) {
    if (!cells.includes(1)) continue;
    mesh.addCells(isFlat ? 'CPS4' : 'DC3D8', set, cells);
    file.add(`*MATERIAL, NAME=${set}`, '*CONDUCTIVITY', real(conductivity));
    file.add(
      `*SOLID SECTION, ELSET=${set}, MATERIAL=${set}`,
      ...(isFlat ? [real(model.thickness ?? 1)] : []),
    );
  }
  file.add('*INITIAL CONDITIONS, TYPE=TEMPERATURE', 'NALL, 0.');
  file.add('*STEP', '*HEAT TRANSFER, STEADY STATE', '1., 1.', '*BOUNDARY');
  model.supports?.forEach(({ nodes, axes }, index) => {
    const temperature = real((model.reference ?? 0) + (model.moves?.[index]?.[0] ?? 0));
    for (const node of axes ? nodes : [])
      file.add(`${node + 1}, ${TEMPERATURE}, ${TEMPERATURE}, ${temperature}`);
  });
  addFilms(file, model, design);
  file.add('*CFLUX');
  for (const [node, , power] of mesh.entriesOf(model.sources)) {
    file.add(`${node + 1}, ${TEMPERATURE}, ${real(power)}`);
  }
  file.add('*NODE PRINT, NSET=NALL', 'NT', '*NODE FILE', 'NT', '*END STEP');
}
