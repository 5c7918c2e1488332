import { ChartScatter } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../controls/buttons.tsx';
import { Select } from '../controls/choices.tsx';
import { Row } from '../controls/layout.tsx';
import { NumberEntry } from '../controls/number-entry.tsx';
import { unitAt } from '../model/fields.ts';
import { tidy } from '../model/units.ts';
import { valuesOf } from '../model/values.ts';
import { faults, isChecked } from '../state/checks.ts';
import { problem, statedUnits } from '../state/project.ts';
import { isBusy } from '../state/session.ts';
import { sweep } from '../state/sweep.ts';

const MOST_RUNS = 25;
const isGoal = (path: string): boolean => /^(volume|limits)/.test(path);

function Range({ path, value }: { path: string; value: number }): JSX.Element {
  const unit = unitAt(path, statedUnits.value);
  const around = (factor: number): number => Number((factor * value).toPrecision(2));
  const [range, setRange] = useState({
    From: around(2 / 3),
    To: Math.min(around(4 / 3), unit.kind === 'share' ? 1 : Infinity),
    Runs: 5,
  });
  const { From: from, To: to, Runs: count } = range;
  const values = Array.from(
    { length: count },
    (_, i) => from + ((to - from) * i) / (count - 1),
  ).map(path === 'resolution' ? Math.round : tidy);
  const set = (key: string, next = 0): void =>
    setRange({
      ...range,
      [key]: key === 'Runs' ? Math.min(Math.max(Math.round(next), 2), MOST_RUNS) : next,
    });
  return (
    <>
      {Object.entries(range).map(([key, given]) => (
        <Row key={key} label={key}>
          {(id) => (
            <NumberEntry
              id={id}
              unit={key === 'Runs' ? undefined : unit}
              value={given}
              onChange={(next) => set(key, next)}
            />
          )}
        </Row>
      ))}
      <Button
        icon={ChartScatter}
        label="Sweep"
        waits={isBusy.value || !isChecked.value || faults.value.length > 0}
        onClick={() => void sweep(path, [...new Set(values)])}
      />
    </>
  );
}

/** Runs the set-up over a range of any one of its numbers. */
export function SweepForm(): JSX.Element | null {
  const [wanted, setWanted] = useState('');
  const numbers = valuesOf(problem.value)
    .filter(({ value }) => typeof value === 'number')
    .sort((a, b) => Number(isGoal(b.path)) - Number(isGoal(a.path)));
  const { path, value, text } = numbers.find((each) => each.path === wanted) ?? numbers[0] ?? {};
  if (!path) return null;
  return (
    <section class="section">
      <details class="fold">
        <summary>Sweep a value</summary>
        <div class="stack">
          <Select
            label="Vary"
            value={path}
            options={numbers.map(({ path, label }) => [path, label])}
            onChange={setWanted}
          />
          <Range key={path + text} path={path} value={value as number} />
        </div>
      </details>
    </section>
  );
}
