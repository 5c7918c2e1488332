import { Cell } from '../../grid/model.ts';
import { fieldFigure } from './figures/field.ts';
import { SHEET } from './figures/plate.ts';
import { flatSight, type Sight } from './figures/sight.ts';
import type { Content } from './html.ts';
import { note, pair, section } from './layout.ts';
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
  { temperature, temperatureOfDesign, state, target }: Responses,
  sight: Sight,
): Content {
  const { record } = subject.result;
  const unit = temperature && record.units && 'K';
  const overDomain = (
    reading: Reading,
    name: string,
    range?: [number, number],
    remark?: string,
  ): Content => {
    const title = `${name} ${record.grid.cells.length === 2 ? 'over the domain' : 'on a cut through its peak'}`;
    return fieldFigure(domainSight(subject, reading), reading, { title, unit, range, remark });
  };
  if (temperature && temperatureOfDesign) {
    const hottest = record.shape?.maxTemperature;
    const range: [number, number] | undefined =
      hottest === undefined ? undefined : [temperature.low, hottest];
    const remark = range && 'From the analysis on cells, to show where the void is hottest.';
    return section(
      'Temperature',
      note(
        'Temperatures are on the scale of the sinks’ and the air’s. Dark lines are the edges of the design.',
      ),
      pair(
        fieldFigure(sight, temperatureOfDesign, {
          title: 'Temperature in the design',
          unit,
          range,
        }),
        overDomain(temperature, 'Temperature', range, remark),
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
