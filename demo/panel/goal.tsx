import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { Segments, Select } from '../controls/choices.tsx';
import { Slider } from '../controls/entries.tsx';
import { Section } from '../controls/layout.tsx';
import { labelOf, shownPerStored, unitAt } from '../model/fields.ts';
import { formatBytes, formatQuantity } from '../model/format.ts';
import { isLightest, withOtherGoal } from '../model/goal.ts';
import type { ElasticProblem } from '../model/loads.ts';
import { inspection, part } from '../state/checks.ts';
import { backend, BACKENDS, suitedResolution } from '../state/device.ts';
import { commit, problem, project, read, units, write } from '../state/project.ts';
import { select } from '../state/selection.ts';
import { OwnDesigns } from './analysis.tsx';
import { NumberField, TextField } from './fields.tsx';
import { CaseWeights, ExtraLimits, LimitFields } from './limits.tsx';
import { Notes } from './notes.tsx';

const GOALS = [
  ['stiffest', 'Stiffest'],
  ['lightest', 'Lightest within limits'],
] as const;

const MAXIMIZED = [
  ['stiffness', 'Stiffness'],
  ['frequency', 'Frequency'],
  ['buckling', 'Buckling factor'],
] as const;

/** `range` is in the numbers that the field shows. */
function Dial({ path, range: [min, max] }: { path: string; range: [number, number] }): JSX.Element {
  const factor = shownPerStored(unitAt(path));
  return (
    <>
      <NumberField quiet path={path} />
      <Slider
        aria-label={`${labelOf(path)} slider`}
        min={min}
        max={max}
        value={factor * read<number>(path)}
        onChange={(next, drag) => write(path, next / factor, drag)}
      />
      <Notes path={path} />
    </>
  );
}

function GoalChoice({ problem }: { problem: ElasticProblem }): JSX.Element {
  const goal = isLightest(problem) ? 'lightest' : 'stiffest';
  const choose = (next: typeof goal): void => {
    if (next === goal) return;
    select();
    commit(withOtherGoal(project.value));
  };
  return (
    <>
      <Segments label="Goal" value={goal} options={GOALS} onChange={choose} />
      {problem.volumeFraction !== undefined && (
        <Select
          label={labelOf('maximize')}
          value={problem.maximize ?? 'stiffness'}
          options={MAXIMIZED}
          onChange={(next) => write('maximize', next === 'stiffness' ? undefined : next)}
        />
      )}
      <Notes path="maximize" />
    </>
  );
}

export function GoalSection(): JSX.Element {
  if (problem.value.physics === 'source-control') {
    return (
      <Section title="Goal">
        {'formula' in problem.value.target ? (
          <TextField label="Target" path="target.formula" />
        ) : (
          <Notes path="target" />
        )}
        <TextField label="Weight" path="weight" placeholder="1" />
        <NumberField path="volumePrice" placeholder="0" />
        <NumberField path="epsilon" placeholder="automatic" />
      </Section>
    );
  }
  const elastic = problem.value.physics === 'elasticity' ? problem.value : undefined;
  return (
    <Section title="Goal">
      {elastic && <GoalChoice problem={elastic} />}
      {elastic && isLightest(elastic) ? (
        <LimitFields problem={elastic} />
      ) : read('volumePrice') === undefined ? (
        <Dial path="volumeFraction" range={[2, 90]} />
      ) : (
        <NumberField path="volumePrice" />
      )}
      {elastic?.volumeFraction !== undefined && <ExtraLimits problem={elastic} />}
      <NumberField path="filterRadius" placeholder="automatic" />
      {elastic && <CaseWeights problem={elastic} />}
    </Section>
  );
}

export function GridSection(): JSX.Element {
  const { grid, memoryBytes } = inspection.value ?? {};
  const suited = part.value ? suitedResolution(part.value.bounds) : 64;
  const options = Object.entries(BACKENDS) as [keyof typeof BACKENDS, string][];
  return (
    <Section title="Solver">
      <Dial path="resolution" range={[8, Math.max(3 * suited, read<number>('resolution'))]} />
      {grid && (
        <p class="aside">
          {grid.cells.join(' × ')} cells of {formatQuantity(grid.cellSize, units.value.length)}
          {memoryBytes !== undefined && `, about ${formatBytes(memoryBytes)}`}
        </p>
      )}
      <Select
        label="Back end"
        value={backend.value}
        options={options}
        onChange={(choice) => (backend.value = choice)}
      />
      <Notes path="backend" />
      {suited !== read('resolution') && (
        <Button
          label={`Use ${suited} cells, to suit this device`}
          onClick={() => write('resolution', suited)}
        />
      )}
      {'material' in problem.value && <OwnDesigns />}
    </Section>
  );
}
