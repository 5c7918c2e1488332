import { TriangleAlert } from 'lucide-preact';
import type { JSX } from 'preact';
import { madeOf, type Analysed, type Figure } from '../model/figures.ts';
import { formatQuantity } from '../model/format.ts';
import type { Project } from '../model/project.ts';
import { sentenceOf } from '../model/wording.ts';

export function Figures({ figures }: { figures: readonly Figure[] }): JSX.Element {
  return (
    <dl class="figures">
      {figures.map(([term, text]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Warnings({
  warnings,
  of,
}: {
  warnings: readonly string[];
  of: Project;
}): JSX.Element {
  return (
    <>
      {warnings.map((warning) => (
        <p key={warning} class="note warning">
          <TriangleAlert size={14} aria-hidden />
          <span>{sentenceOf(warning, of)}</span>
        </p>
      ))}
    </>
  );
}

/** `on` names what was verified. */
export function EstimatedError({
  record,
  on,
}: {
  record: Analysed['record'];
  on: string;
}): JSX.Element | null {
  const { error, cases = [] } = madeOf(record);
  if (!error) return null;
  const percent = (share: number): string => formatQuantity(100 * share, '%', 2);
  const shares = [
    cases.length === 0 && error.frequency !== undefined
      ? percent(error.frequency)
      : percent(error.compliance),
    ...(cases.length > 0 ? [`${percent(error.stress)} for the stress`] : []),
  ];
  return (
    <p class="aside">
      These figures are verified on {on}. Their estimated error is {shares.join(', and ')}.
    </p>
  );
}
