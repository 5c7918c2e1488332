import type { RunRecord } from '../../record.ts';
import { fieldFigure } from './figures/field.ts';
import type { Sight } from './figures/sight.ts';
import { html, type Content, type Markup } from './html.ts';
import { note, pair, section, table } from './layout.ts';
import { reactionTables } from './reactions.ts';
import type { CaseResponse } from './responses.ts';
import { figure, momentUnit, titled } from './words.ts';

const MOST_PICTURED = 12;

/** All the cases or, of very many, those that break a limit and then the most stressed. */
export function picturedCases(
  cases: readonly CaseResponse[],
  { limits = [] }: RunRecord,
): CaseResponse[] {
  const broken = new Set(limits.filter(({ met }) => !met).map((check) => check.case));
  const breaks = ({ name }: CaseResponse): number => Number(broken.has(name));
  return [...cases]
    .sort((a, b) => breaks(b) - breaks(a) || b.stress.peak.value - a.stress.peak.value)
    .slice(0, MOST_PICTURED)
    .sort((a, b) => a.number - b.number);
}

function overview(cases: readonly CaseResponse[], { units }: RunRecord): Markup {
  type Column = [title: string, cell: (each: CaseResponse) => Content];
  const isWeighted = cases.some(({ findings }) => findings && findings.weight !== 1);
  const columns: Column[] = [
    [
      'Case',
      ({ number, name, findings }) => [
        `${number}. ${name}`,
        isWeighted && html`<small>weight ${figure(findings?.weight)}</small>`,
      ],
    ],
    [titled('Largest displacement', units?.length), (each) => figure(each.displacement.peak.value)],
    [titled('Peak von Mises', units?.stress), (each) => figure(each.stress.peak.value)],
  ];
  if (cases.some(({ stressAtSupports }) => stressAtSupports)) {
    columns.push([
      titled('Next to supports', units?.stress),
      (each) => figure(each.stressAtSupports),
    ]);
  }
  if (cases.some(({ findings }) => findings?.safetyFactor)) {
    columns.push(['Safety factor', ({ findings }) => figure(findings?.safetyFactor)]);
  }
  if (cases.some(({ findings }) => findings)) {
    columns.push([
      titled('Compliance', momentUnit(units)),
      ({ findings }) => figure(findings?.compliance),
    ]);
  }
  const rows = cases.map((each) => columns.map(([, cell]) => cell(each)));
  return table(
    'figures',
    columns.map(([title]) => title),
    rows,
  );
}

/** How the design bears each load case. `sight` is of the design. */
export function loadCasesSection(
  cases: readonly CaseResponse[],
  record: RunRecord,
  sight: Sight,
): Content {
  if (cases.length === 0) return undefined;
  const pictured = picturedCases(cases, record);
  const { units } = record;
  const details = cases.map((each) => {
    const { number, name, displacement, stress, findings } = each;
    const pictures =
      pictured.includes(each) &&
      stress.field &&
      pair(
        fieldFigure(sight, displacement, { title: 'Displacement', unit: units?.length }),
        fieldFigure(sight, stress, { title: 'Von Mises stress', unit: units?.stress }),
      );
    if (!pictures && !findings) return undefined;
    const heading = cases.length > 1 && html`<h3>Case ${number}: ${name}</h3>`;
    return html`<div class="case">
      ${heading}${pictures}${findings && reactionTables(findings, record)}
    </div>`;
  });
  const remarks = [
    cases[0].stress.field && 'The pictures show the part undeformed.',
    record.cases &&
      'Reactions are what each support puts on the part, with moments about the origin. Their sum with the loads would be zero after an exact solve.',
    pictured.length < cases.length &&
      `Only ${pictured.length} cases have pictures: any that break a limit, then the most stressed.`,
  ];
  return section(
    cases.length > 1 ? 'Load cases' : 'Under load',
    (cases.length > 1 || (record.cases ?? record.shape)) && overview(cases, record),
    note(remarks.filter(Boolean).join(' ')),
    details,
  );
}
