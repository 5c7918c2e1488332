import type { HistoryEntry, RunRecord } from '../../record.ts';
import { counted, percent } from '../../text.ts';
import { chart, type Series } from './figures/chart.ts';
import { html, type Content, type Markup } from './html.ts';
import { note, section } from './layout.ts';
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
  value: 'objective' | 'instationarity',
): Series['points'] {
  return descent.map((entry, k) => ({ x: k + 1, y: entry[value], isHollow: !entry.accepted }));
}

function descentChart(descent: readonly HistoryEntry[]): Markup {
  const { phase, level, objective, volumeFraction } = descent[descent.length - 1];
  const accepted = descent.filter((step) => step.accepted).length;
  return chart(
    { title: `${phase}, level ${level + 1}`, points: stepsOf(descent, 'objective') },
    `${accepted} of ${counted(descent.length, 'step')} accepted. Ends at ${figure(objective)}, with ${percent(volumeFraction)} solid.`,
  );
}

/** The sharp designs that a search for least mass tried. */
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
      `The search tried ${counted(points.length, 'sharp design')}. The dashed line is the limit, and dots above it are hollow.`,
    )
  );
}

export function convergenceSection(record: RunRecord): Markup {
  const descents = descentsOf(record.history);
  const sizing = sizingChart(record);
  if (descents.length === 0 && !sizing)
    return section('Convergence', note('The run took no trial step.'));
  return section(
    'Convergence',
    descents.length > 0 &&
      note([
        (record.limits ?? record.sizing)
          ? 'A smooth measure of the use of the limits'
          : 'The objective',
        ' after each trial step; hollow dots are rejected steps. Each phase and level has a grid or a',
        ' filter of its own, so values are not comparable between the plots, or with the final',
        ' design’s. They can rise while material is shed. Level 0 is the coarsest.',
        descents.length > MOST_SHOWN &&
          ` These are the last ${MOST_SHOWN} of ${descents.length} descents.`,
      ]),
    html`<div class="panels">${descents.slice(-MOST_SHOWN).map(descentChart)}${sizing}</div>`,
  );
}
