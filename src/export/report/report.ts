import { shownRecord } from '../../shown.ts';
import { assumptionsSection } from './assumptions.ts';
import { certificateSection } from './certificate.ts';
import { convergenceSection } from './convergence.ts';
import { domainFieldsSection } from './domain-fields.ts';
import { SHEET } from './figures/plate.ts';
import { setUpFigure } from './figures/set-up.ts';
import { designSight, shapeFigure } from './figures/shape.ts';
import { html } from './html.ts';
import { pair } from './layout.ts';
import { limitsSection } from './limits.ts';
import { loadCasesSection, picturedCases } from './load-cases.ts';
import { modesSection } from './modes.ts';
import { responsesOf } from './responses.ts';
import { setUpSection } from './set-up.ts';
import { FIGURES } from './styles/figures.ts';
import { MEDIA } from './styles/media.ts';
import { PAGE } from './styles/page.ts';
import { TABLES } from './styles/tables.ts';
import { physicsOf, type Physics, type Subject } from './subject.ts';
import { tiles } from './tiles.ts';
import { verdict } from './verdict.ts';
import { verificationSection } from './verification.ts';

const POLICY =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

const KINDS: Record<Physics, string> = {
  elasticity: 'Linear elasticity',
  heat: 'Heat conduction',
  mechanism: 'Compliant mechanism',
  'source-control': 'Source control',
};

/** One page that needs nothing else. It holds no date or time, so one design gives one page. */
export function toReport({ result, shape, problem, loaded }: Subject): string {
  const record = {
    ...shownRecord(result.record),
    units: result.record.units ?? loaded?.model.units,
  };
  const subject = { result: { ...result, record }, shape, problem, loaded };
  const title = problem?.name?.trim() || 'Optimized design';
  const kind = KINDS[physicsOf(subject) ?? 'elasticity'];
  const responses = responsesOf(subject);
  const sight = designSight(subject, SHEET);
  const pictured = picturedCases(responses.cases, record).map(({ number }) => number);
  const contents = [
    verdict(subject, responses),
    tiles(subject, responses),
    pair(shapeFigure(sight, subject), loaded && setUpFigure(loaded.model, pictured)),
    limitsSection(record),
    setUpSection(subject),
    loadCasesSection(responses.cases, record, sight),
    modesSection(subject, sight),
    domainFieldsSection(subject, responses, sight),
    verificationSection(record),
    convergenceSection(subject),
    certificateSection(subject),
    assumptionsSection(subject),
  ];
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        ${[PAGE, FIGURES, TABLES, MEDIA]}
      </head>
      <body>
        <header>
          <p>Design report · ${kind} in ${record.grid.cells.length}D</p>
          <h1>${title}</h1>
        </header>
        <main>${contents}</main>
        <footer>Made by Hewn. Solved on: ${record.backend.adapter}.</footer>
      </body>
    </html> `.source;
}
