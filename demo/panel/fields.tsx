import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { TextEntry } from '../controls/entries.tsx';
import { Group, Row } from '../controls/layout.tsx';
import { NumberEntry } from '../controls/number-entry.tsx';
import { labelOf, unitAt } from '../model/fields.ts';
import { AXES } from '../model/format.ts';
import { dimension } from '../state/checks.ts';
import { read, statedUnits, write } from '../state/project.ts';
import { isAtFault, Notes } from './notes.tsx';

interface FieldProps {
  readonly path: string;
  readonly label?: string;
  /** What holds if it is left empty. Without this it cannot be. */
  readonly placeholder?: string;
  /** Leaves its notes to the card around it. */
  readonly quiet?: boolean;
}

/** Its label and its unit follow from its path. */
export function NumberField({
  path,
  label = labelOf(path),
  quiet,
  onChange = (value) => write(path, value),
  ...entry
}: FieldProps & { onChange?: (value?: number) => void }): JSX.Element {
  return (
    <>
      <Row label={label}>
        {(id) => (
          <NumberEntry
            id={id}
            {...entry}
            unit={unitAt(path, statedUnits.value)}
            aria-invalid={isAtFault(path)}
            value={read(path)}
            onChange={onChange}
          />
        )}
      </Row>
      {!quiet && <Notes path={path} />}
    </>
  );
}

export function TextField({
  path,
  label = labelOf(path),
  quiet,
  onChange = (text) => write(path, text),
  ...entry
}: FieldProps & { onChange?: (text?: string) => void }): JSX.Element {
  const take = (text: string): void =>
    onChange(text === '' && entry.placeholder ? undefined : text);
  return (
    <>
      <Row label={label}>
        {(id) => (
          <TextEntry
            id={id}
            {...entry}
            aria-invalid={isAtFault(path)}
            value={String(read<string | undefined>(path) ?? '')}
            onChange={take}
          />
        )}
      </Row>
      {!quiet && <Notes path={path} />}
    </>
  );
}

export function VectorField({
  path,
  value = read<number[]>(path),
  onChange = (next) => write(path, next),
}: {
  path: string;
  value?: number[];
  onChange?: (value: number[]) => void;
}): JSX.Element {
  const [label, unit] = [labelOf(path), unitAt(path, statedUnits.value)];
  return (
    <Group label={unit.symbol ? `${label} (${unit.symbol})` : label}>
      {value.map((component, axis) => (
        <NumberEntry
          key={axis}
          aria-label={`${label} ${AXES[axis]}`}
          prefix={AXES[axis]}
          unit={unit}
          value={component}
          onChange={(next = 0) => onChange(value.with(axis, next))}
        />
      ))}
    </Group>
  );
}

export function directions(): string[] {
  return AXES.slice(0, dimension.value).flatMap((axis) => [`+${axis}`, `-${axis}`]);
}

/** A list of axes, or of other `names`. An `optional` one is left out when it is empty. */
export function AxisToggles({
  label,
  path,
  names = AXES.slice(0, dimension.value),
  optional,
}: {
  label: string;
  path: string;
  names?: readonly string[];
  optional?: boolean;
}): JSX.Element {
  const chosen = (read<string[] | undefined>(path) ?? []).map((axis) => axis.toLowerCase());
  const offered = [...new Set([...names, ...chosen])];
  const toggle = (axis: string): void => {
    const next = offered.filter((each) => chosen.includes(each) !== (each === axis));
    write(path, optional && next.length === 0 ? undefined : next);
  };
  return (
    <Group label={label}>
      {offered.map((axis) => (
        <Button
          key={axis}
          label={axis}
          pressed={chosen.includes(axis)}
          onClick={() => toggle(axis)}
        />
      ))}
    </Group>
  );
}
