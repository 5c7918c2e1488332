import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Result } from '../../src/index.ts';
import { Viewer } from '../../src/viewer/viewer.ts';
import { Button } from '../controls/buttons.tsx';
import { mainFigures, standingOf, worstFigures } from '../model/figures.ts';
import type { KeptRun } from '../model/runs.ts';
import { differences } from '../model/values.ts';
import { compared } from '../state/browsing.ts';
import { partOf } from '../state/checks.ts';
import { complain, desk } from '../state/desk.ts';
import { readRun } from '../state/library.ts';
import { palette, shapePalette } from '../state/theme.ts';

async function draw(view: Viewer, run: KeptRun, isWanted: () => boolean): Promise<void> {
  const { record, design, surface } = (await readRun(run)).result as Result;
  const [part, shape] = await Promise.all([
    partOf(run.of),
    desk.call('draw', { grid: record.grid, design, surface }),
  ]);
  if (!part || !isWanted()) return;
  view.contents.showPart(part, palette.value, false);
  view.contents.showShape(shape, shapePalette(part.bounds.min.length));
  view.frame();
}

function RunView({ run }: { run: KeptRun }): JSX.Element {
  const container = useRef<HTMLDivElement>(null);
  const [isBusy, setBusy] = useState(true);
  useLayoutEffect(() => {
    let view: Viewer | undefined;
    const show = async (): Promise<void> => {
      view = new Viewer(container.current as HTMLElement);
      Object.assign(view.element, {
        role: 'application',
        ariaLabel: `The part of run ${run.number}`,
      });
      await draw(view, run, () => view !== undefined);
    };
    setBusy(true);
    void show()
      .catch(complain)
      .finally(() => setBusy(false));
    return () => {
      view?.dispose();
      view = undefined;
    };
  }, [palette.value]);
  return (
    <div class="run-view" aria-busy={isBusy}>
      <div class="canvas" ref={container} />
      <b>Run {run.number}</b>
    </div>
  );
}

/** Two runs side by side: their parts, their figures, and where their set-ups differ. */
export function Comparison({ pair }: { pair: readonly [KeptRun, KeptRun] }): JSX.Element {
  const figures = pair.map(
    (run) => new Map([...mainFigures(run), ...worstFigures(run), ['Standing', standingOf(run)]]),
  );
  const results = [...new Map([...figures[0], ...figures[1]]).keys()]
    .map((label) => ({ label, texts: figures.map((side) => side.get(label) || '–') }))
    .filter(({ texts }) => texts.some((text) => text !== '–'));
  return (
    <section class="comparison" aria-label="Comparison">
      {pair.map((run) => (
        <RunView key={run.id} run={run} />
      ))}
      <Button
        compact
        icon={X}
        label="End the comparison"
        onClick={() => (compared.value = undefined)}
      />
      <div class="sides" tabIndex={0} role="group" aria-label="Figures of both runs">
        {Object.entries({ Result: results, 'Set-up': differences(pair[0].of, pair[1].of) }).map(
          ([title, rows]) => (
            <table key={title} class="table">
              <thead>
                <tr>
                  {[title, ...pair.map(({ number }) => `Run ${number}`)].map((heading, i) => (
                    <th key={i} scope="col">
                      {heading}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {(rows.length > 0 ? rows : [{ label: 'No difference', texts: ['', ''] }]).map(
                  ({ label, texts }, row) => (
                    <tr key={row}>
                      <th scope="row">{label}</th>
                      {texts.map((text, i) => (
                        <td key={i}>{text}</td>
                      ))}
                    </tr>
                  ),
                )}
              </tbody>
            </table>
          ),
        )}
      </div>
    </section>
  );
}
