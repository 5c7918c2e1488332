import type { JSX } from 'preact';
import uPlot from 'uplot';
import type { SwitchingResult } from '../../src/index.ts';
import { axis, Chart } from '../controls/chart.tsx';
import { isBusy, isOutdated, session, showsRun } from '../state/session.ts';
import { palette, type Palette } from '../state/theme.ts';

const STATE_COLOURS = ['support', 'load', 'output', 'keep', 'clear'] as const;
const colourOf = (colours: Palette, state: number): string =>
  colours[STATE_COLOURS[state % STATE_COLOURS.length]];
const SHARED = { cursor: { show: false }, padding: [8, 12, 0, 0] as uPlot.Padding };

function Plots({
  result: { times, states, record, controlName },
}: {
  result: SwitchingResult;
}): JSX.Element {
  const switches = [0, ...record.switchingTimes, record.duration];
  const control = switches.map(
    (_, i) => (record.initialControl + Math.min(i, switches.length - 2)) % 2,
  );
  return (
    <div class="trajectory">
      <header>
        <h2>States over time</h2>
        {states.map(({ name }, i) => (
          <span key={name} class="key">
            <i class="swatch" style={{ background: colourOf(palette.value, i) }} />
            {name}
          </span>
        ))}
      </header>
      <Chart
        key={states.length}
        label="The states over time"
        data={[[...times], ...states.map(({ values }) => [...values])]}
        options={(colours) => ({
          ...SHARED,
          scales: { x: { time: false } },
          axes: [axis(colours, { size: 24 }), axis(colours, { size: 40 })],
          series: [{}, ...states.map((_, i) => ({ stroke: colourOf(colours, i), width: 2 }))],
        })}
      />
      <header>
        <h2>Control: {controlName}</h2>
      </header>
      <Chart
        label={`When ${controlName} is on`}
        data={[switches, control]}
        options={(colours) => ({
          ...SHARED,
          scales: { x: { time: false }, y: { range: [0, 1] } },
          axes: [
            axis(colours, { size: 24 }),
            axis(colours, { size: 40, splits: [0, 1], values: ['off', 'on'] }),
          ],
          series: [
            {},
            {
              fill: colours.line,
              width: 0,
              pxAlign: 0,
              points: { show: false },
              paths: uPlot.paths.stepped?.({ align: 1 }),
            },
          ],
        })}
      />
    </div>
  );
}

/** The stage of an ODE problem, which has no part. */
export function Trajectory(): JSX.Element {
  const result = showsRun.value || !isOutdated.value ? session.value?.result : undefined;
  if (result && 'times' in result) return <Plots result={result} />;
  return (
    <p class="empty">
      {isBusy.value ? 'Finding when to switch…' : 'Optimize to see the states and the control.'}
    </p>
  );
}
