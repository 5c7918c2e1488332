import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { Select } from '../controls/choices.tsx';
import { NumberEntry, Slider } from '../controls/entries.tsx';
import { Row, Section } from '../controls/layout.tsx';
import { formatBytes, formatQuantity } from '../model/format.ts';
import { inspection, part } from '../state/checks.ts';
import { backend, BACKENDS, suitedResolution } from '../state/device.ts';
import { problem, read, units, write } from '../state/project.ts';
import { NumberField, TextField } from './fields.tsx';
import { CaseWeights, GoalChoice, LimitFields } from './limits.tsx';
import { isAtFault, Notes } from './notes.tsx';

interface DialProps {
  readonly label: string;
  readonly path: string;
  readonly range: readonly [number, number];
  /** The number shown is the field's value times this. */
  readonly factor?: number;
  readonly unit?: string;
}

function Dial({ label, path, range: [min, max], factor = 1, unit }: DialProps): JSX.Element {
  const value = factor * read<number>(path);
  return (
    <>
      <Row label={label}>
        {(id) => (
          <NumberEntry
            id={id}
            unit={unit}
            aria-invalid={isAtFault(path)}
            value={value}
            onChange={(next = value) => write(path, next / factor)}
          />
        )}
      </Row>
      <Slider
        aria-label={`${label} slider`}
        min={min}
        max={max}
        value={value}
        onChange={(next, drag) => write(path, next / factor, drag)}
      />
      <Notes path={path} />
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
        <NumberField label="Price of volume" path="volumePrice" placeholder="0" />
        <NumberField label="Tolerance ε" path="epsilon" placeholder="automatic" />
      </Section>
    );
  }
  const elastic = problem.value.physics === 'elasticity' ? problem.value : undefined;
  return (
    <Section title="Goal">
      {elastic && <GoalChoice problem={elastic} />}
      {elastic?.limits ? (
        <LimitFields problem={elastic} />
      ) : read('volumePrice') === undefined ? (
        <Dial label="Material to use" path="volumeFraction" range={[2, 90]} factor={100} unit="%" />
      ) : (
        <NumberField label="Price of volume" path="volumePrice" />
      )}
      <NumberField
        label="Length scale"
        path="filterRadius"
        unit={units.value.length}
        placeholder="automatic"
      />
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
      <Dial
        label="Resolution"
        path="resolution"
        range={[8, Math.max(3 * suited, read<number>('resolution'))]}
        unit="cells"
      />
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
    </Section>
  );
}
