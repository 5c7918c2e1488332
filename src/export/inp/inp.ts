import type { Model, SourceControlModel } from '../../grid/model.ts';
import type { Findings } from '../../record.ts';
import { TextFile } from '../text-file.ts';
import { addElasticDeck } from './elastic.ts';
import { comment } from './fields.ts';
import { addHeatDeck } from './heat.ts';

/** An input deck for CalculiX or Abaqus, with one element for each cell. */
export function toInp(
  model: Exclude<Model, SourceControlModel>,
  design: Uint8Array,
  { name, units }: { name?: string; units?: Findings['units'] },
): Uint8Array {
  const file = new TextFile();
  file.add('*HEADING', 'Hewn design');
  if (name !== undefined) file.add(comment('Problem', name));
  if (units) file.add(comment('Units', `${units.length}, ${units.force}`));
  if (model.physics === 'heat') addHeatDeck(file, model, design);
  else addElasticDeck(file, model, design);
  return file.bytes();
}
