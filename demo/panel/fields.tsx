import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { NumberEntry, TextEntry } from '../controls/entries.tsx';
import { Group, Row } from '../controls/layout.tsx';
import { AXES } from '../model/format.ts';
import { dimension } from '../state/checks.ts';
import { read, write } from '../state/project.ts';
import { isAtFault, Notes } from './notes.tsx';

interface FieldProps {
  readonly label: string;
  readonly path: string;
  readonly unit?: string;
  /** What holds if it is left empty. Without this it cannot be. */
  readonly placeholder?: string;
  /** Leaves its notes to the card around it. */
  readonly quiet?: boolean;
}

export function NumberField({
  label,
  path,
  quiet,
  onChange,
  ...entry
}: FieldProps & { onChange?: (value?: number) => void }): JSX.Element {
  return (
    <>
      <Row label={label}>
        {(id) => (
          <NumberEntry
            id={id}
            {...entry}
            aria-invalid={isAtFault(path)}
            value={read(path)}
            onChange={onChange ?? ((value) => write(path, value))}
          />
        )}
      </Row>
      {!quiet && <Notes path={path} />}
    </>
  );
}

export function TextField({
  label,
  path,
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

export function Vector({
  label,
  unit,
  value,
  onChange,
}: {
  label: string;
  unit: string;
  value: number[];
  onChange: (value: number[]) => void;
}): JSX.Element {
  return (
    <Group label={unit ? `${label} (${unit})` : label}>
      {value.map((component, axis) => (
        <NumberEntry
          key={axis}
          aria-label={`${label} ${AXES[axis]}`}
          prefix={AXES[axis]}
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

/** A list of axes. An `optional` one is left out when it is empty. */
export function AxisToggles({
  label,
  path,
  optional,
}: Pick<FieldProps, 'label' | 'path'> & { optional?: boolean }): JSX.Element {
  const chosen = (read<string[] | undefined>(path) ?? []).map((axis) => axis.toLowerCase());
  const toggle = (axis: string): void => {
    const next = AXES.filter((each) => chosen.includes(each) !== (each === axis));
    write(path, optional && next.length === 0 ? undefined : next);
  };
  return (
    <Group label={label}>
      {AXES.filter((axis, i) => i < dimension.value || chosen.includes(axis)).map((axis) => (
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
