import type { Model, SourceControlModel } from '../../grid/model.ts';
import { formatCount } from '../../problem/messages.ts';
import type { Findings } from '../../record.ts';
import { TextFile } from '../text-file.ts';
import { addElasticDeck } from './elastic.ts';
import { comment } from './fields.ts';
import { addHeatDeck } from './heat.ts';

/** About 250 MB of text, and more than a direct solver takes on a workstation. */
const MOST_ELEMENTS = 2_000_000;

/** Why the deck cannot be written, if it cannot. */
export function deckObstacle(model: Model, design: Uint8Array): string | undefined {
  const meshed = model.physics === 'heat' ? model.cells : design;
  let elements = 0;
  for (let cell = 0; cell < meshed.length; cell++) if (meshed[cell]) elements++;
  if (elements <= MOST_ELEMENTS) return undefined;
  const [count, limit] = [elements, MOST_ELEMENTS].map(formatCount);
  return `is left out, as it would have ${count} elements, more than the limit of ${limit}`;
}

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
