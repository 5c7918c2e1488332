import { Cell } from '../../grid/model.ts';
import { fieldFigure } from './figures/field.ts';
import { SHEET } from './figures/plate.ts';
import { flatSight, type Sight } from './figures/sight.ts';
import type { Content } from './html.ts';
import { note, pair, section } from './layout.ts';
import { rangeOf } from './peaks.ts';
import type { Reading, Responses } from './responses.ts';
import type { Subject } from './subject.ts';

/** The whole domain with the design's outline: in 3D, cut through the peak. */
function domainSight({ result, loaded }: Subject, { peak }: Reading): Sight {
  const { record, design } = result;
  const domain = design.map((_, cell) => Number(loaded?.model.cells[cell] !== Cell.outside));
  return flatSight(record.grid, domain, SHEET, { outlined: design, z: peak.at[2] });
}

/** Heat and source control have fields in the void too. `sight` is of the design. */
export function domainFieldsSection(
  subject: Subject,
  { temperature, state, target }: Responses,
  sight: Sight,
): Content {
  const { record, design } = subject.result;
  const unit = temperature && record.units && 'K';
  const overDomain = (reading: Reading, name: string, range?: [number, number]): Content => {
    const title = `${name} ${record.grid.cells.length === 2 ? 'over the domain' : 'on a cut through its peak'}`;
    return fieldFigure(domainSight(subject, reading), reading, { title, unit, range });
  };
  if (temperature) {
    const inSolid = {
      ...temperature,
      ...rangeOf(record.grid, temperature.field, (cell) => design[cell]),
    };
    return section(
      'Temperature',
      note('Temperatures are rises above the sinks. Dark lines are the edges of the design.'),
      pair(
        fieldFigure(sight, inSolid, { title: 'Temperature in the design', unit }),
        overDomain(temperature, 'Temperature'),
      ),
    );
  }
  if (!state || !target) return undefined;
  const range: [number, number] = [
    Math.min(state.low, target.low),
    Math.max(state.peak.value, target.peak.value),
  ];
  return section(
    'State and target',
    note('Both have one scale. Dark lines are the edges of the source.'),
    pair(overDomain(state, 'State', range), overDomain(target, 'Target', range)),
  );
}
