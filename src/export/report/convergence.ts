import { endsOnShape } from '../../certificate.ts';
import type { HistoryEntry, RunRecord } from '../../record.ts';
import { counted, percent } from '../../text.ts';
import { chart, type Series } from './figures/chart.ts';
import { html, type Content, type Markup } from './html.ts';
import { note, section } from './layout.ts';
import { seeksLeastMass, type Subject } from './subject.ts';
import { figure } from './words.ts';

const MOST_SHOWN = 12;

/** The runs of trial steps that share a phase and a level. */
export function descentsOf(history: readonly HistoryEntry[]): HistoryEntry[][] {
  const descents: HistoryEntry[][] = [];
  history.forEach((entry, k) => {
    const isSame =
      k > 0 && entry.phase === history[k - 1].phase && entry.level === history[k - 1].level;
    if (!isSame) descents.push([]);
    descents[descents.length - 1].push(entry);
  });
  return descents;
}

/** One value of each trial step. Rejected steps are hollow. */
export function stepsOf(
  descent: readonly HistoryEntry[],
  value: 'objective' | 'volumeFraction' | 'instationarity',
): Series['points'] {
  return descent.map((entry, k) => ({ x: k + 1, y: entry[value], isHollow: !entry.accepted }));
}

function descentChart(descent: readonly HistoryEntry[], isOfVolume: boolean): Markup {
  const { phase, level, objective, volumeFraction } = descent[descent.length - 1];
  const accepted = descent.filter((step) => step.accepted).length;
  return chart(
    {
      title: `${phase}, level ${level + 1}`,
      points: stepsOf(descent, isOfVolume ? 'volumeFraction' : 'objective'),
    },
    `${accepted} of ${counted(descent.length, 'step')} accepted. Ends ${isOfVolume ? '' : `at ${figure(objective)}, `}with ${percent(volumeFraction)} solid.`,
  );
}

/** The shapes that were verified against the limits. */
function sizingChart({ sizing = [] }: RunRecord): Content {
  const points = sizing.map(({ volumeFraction, ratio }) => ({
    x: 100 * volumeFraction,
    y: 100 * ratio,
    isHollow: ratio > 1,
  }));
  return (
    points.length > 0 &&
    chart(
      { title: 'Use of the tightest limit, %', points, across: '% of the domain solid', goal: 100 },
      `The run checked ${counted(points.length, 'design')} against the limits. The dashed line is the limit, and dots above it are hollow.`,
    )
  );
}

export function convergenceSection(subject: Subject): Markup {
  const { record } = subject.result;
  const isOfVolume = seeksLeastMass(subject);
  const plotted = endsOnShape(record) ? 'The compliance' : 'The objective';
  const descents = descentsOf(record.history);
  const sizing = sizingChart(record);
  if (descents.length === 0 && !sizing)
    return section('Convergence', note('The run took no trial step.'));
  return section(
    'Convergence',
    descents.length > 0 &&
      note([
        isOfVolume ? 'The solid share of the domain' : plotted,
        ' after each trial step; hollow dots are rejected steps. Each phase and level has a grid or a',
        ' filter of its own, so values are not comparable between the plots, or with the final',
        ' design’s. They can rise while a volume or a limit is being met. Level 1 is the coarsest.',
        descents.length > MOST_SHOWN &&
          ` These are the last ${MOST_SHOWN} of ${descents.length} descents.`,
      ]),
    html`<div class="panels">
      ${descents.slice(-MOST_SHOWN).map((each) => descentChart(each, isOfVolume))}${sizing}
    </div>`,
  );
}
