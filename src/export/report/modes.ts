import { percent } from '../../text.ts';
import { modeFigure } from './figures/mode.ts';
import type { Sight } from './figures/sight.ts';
import type { Content } from './html.ts';
import { facts, note, pair, section } from './layout.ts';
import type { Subject } from './subject.ts';
import { figure, measure } from './words.ts';

/** Of many cases, those that buckle first have pictures. */
const MOST_PICTURED = 3;

/** The shape's buckling factors and natural frequencies, with their modes. */
export function modesSection({ result: { record, surface } }: Subject, sight: Sight): Content {
  const { cases = [], frequencies = [], error } = record.shape ?? {};
  if (!surface || (cases.length === 0 && frequencies.length === 0)) return undefined;
  const suffix = (name: string): string => (cases.length > 1 ? ` (${name})` : '');
  const picture = (name: string, title: string): Content => {
    const mode = surface.fields.find((field) => field.name === name);
    return mode && modeFigure(sight, surface, mode, title);
  };
  const within = (share = 0): string => `, within about ${percent(share)}`;
  const first = cases
    .filter(({ bucklingFactor }) => bucklingFactor)
    .sort((a, b) => Number(a.bucklingFactor) - Number(b.bucklingFactor))
    .slice(0, MOST_PICTURED);
  return section(
    frequencies.length > 0 ? 'Buckling and vibration' : 'Buckling',
    facts([
      ...cases.map(({ name, bucklingFactor }): [string, string] => [
        `Buckling factor${suffix(name)}`,
        bucklingFactor ? figure(bucklingFactor, 3) + within(error?.buckling) : 'None was found',
      ]),
      [
        'Lowest frequencies',
        frequencies.length > 0 &&
          frequencies.map((each) => measure(each, 'Hz')).join(', ') + within(error?.frequency),
      ],
    ]),
    note(
      'The buckling factor multiplies all the loads of a case. It is that of a perfect part, and a real one buckles sooner. ' +
        'A mode has no size of its own, and is drawn large.',
    ),
    pair(
      first.map(({ name, bucklingFactor }) =>
        picture(
          `buckling mode${suffix(name)}`,
          `Buckling${suffix(name)}, at a factor of ${figure(bucklingFactor, 3)}`,
        ),
      ),
      frequencies.map((each, i) =>
        picture(`mode ${i + 1}`, `Mode ${i + 1}, ${measure(each, 'Hz')}`),
      ),
    ),
  );
}
