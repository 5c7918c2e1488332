import type { JSX } from 'preact';
import { Button } from './buttons.tsx';
import { Row } from './layout.tsx';

interface ChoiceProps<T extends string> {
  readonly value: T;
  readonly options: readonly (readonly [value: T, label: string])[];
  readonly onChange: (value: T) => void;
}

export function Dropdown<T extends string>({
  options,
  onChange,
  ...rest
}: ChoiceProps<T> & { id?: string; 'aria-label'?: string }): JSX.Element {
  return (
    <select {...rest} onChange={({ currentTarget }) => onChange(currentTarget.value as T)}>
      {options.map(([key, text]) => (
        <option key={key} value={key}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Select<T extends string>({
  label,
  ...choice
}: ChoiceProps<T> & { label: string }): JSX.Element {
  return <Row label={label}>{(id) => <Dropdown id={id} {...choice} />}</Row>;
}

export function Segments<T extends string>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<T> & { label: string }): JSX.Element {
  return (
    <div class="segments" role="group" aria-label={label}>
      {options.map(([key, text]) => (
        <Button key={key} label={text} pressed={key === value} onClick={() => onChange(key)} />
      ))}
    </div>
  );
}
