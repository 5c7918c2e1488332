import { ArrowRight, CircleAlert, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { Button, Group, NumberEntry, Row, TextEntry } from '../controls/inputs.tsx';
import { AXES } from '../model/format.ts';
import { isWithin } from '../model/paths.ts';
import { labelOf } from '../model/wording.ts';
import { dimension, faults, notes } from '../state/checks.ts';
import { read, write } from '../state/project.ts';

const ICONS = { fault: CircleAlert, warning: TriangleAlert, todo: ArrowRight };

/** The faults and warnings of a field, and unless `exact` of all that it holds. */
export function Notes({ path, exact }: { path: string; exact?: boolean }): JSX.Element {
  const own = notes.value.filter(({ where }) => (exact ? where === path : isWithin(where, path)));
  return (
    <div class="notes" data-path={path} aria-live="polite">
      {own.slice(0, 3).map(({ where, cause, kind }) => {
        const Icon = ICONS[kind];
        const detail =
          kind !== 'todo' &&
          where.startsWith(path) &&
          /\.(?!region$|mesh )(\w+)$/.exec(where.slice(path.length))?.[1];
        return (
          <p key={where + cause} class={`note ${kind}`}>
            <Icon size={14} aria-hidden />
            <span>{detail ? `${labelOf(detail)}: ${cause}` : cause}</span>
          </p>
        );
      })}
    </div>
  );
}

export function isAtFault(path: string): boolean {
  return faults.value.some(({ where, kind }) => kind === 'fault' && isWithin(where, path));
}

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

export function Section({
  title,
  action,
  children,
}: {
  title: string;
  action?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class="section">
      <header>
        <h2>{title}</h2>
        {action}
      </header>
      {children}
    </section>
  );
}
