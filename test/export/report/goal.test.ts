import { expect, test } from 'vitest';
import { toReport } from '../../../src/export/report/report.ts';
import { bar, solid, withRecord } from './subjects.ts';

const textOf = (subject) =>
  toReport(subject)
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

test('a limit with a direction, beside a volume, is no search for least mass', async () => {
  const limits = { displacement: [{ region: bar.loads[0].region, direction: [3, 4], max: 0.1 }] };
  const subject = await solid({ ...bar, limits });
  const text = textOf(subject);
  expect(text).toMatch(/least compliance.*50.0% of the domain solid.*within the limits/i);
  expect(text).toContain('mean displacement along (3, 4) at most 0.1 mm');
  // The end moves by 0.02 mm along x.
  expect(text).toMatch(/\(limit 1, along \(0\.6, 0\.8\)\) governs: 0\.012/);
  expect(text).not.toMatch(/lightest|least material/);

  const history = [{ phase: 'verified shape', level: 3, objective: 1, volumeFraction: 0.5 }];
  const ending = { status: 'iteration-limit', instationarity: 9e-5, history };
  const ended = textOf(withRecord(subject, { ...ending, relaxedSteps: { 'relaxed start': 60 } }));
  expect(ended).toMatch(/below ε.*60 in the relaxed start.*boundary by half a cell/);
  expect(ended).not.toContain('not certified');
});
