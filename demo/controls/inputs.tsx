import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';

interface ButtonProps {
  readonly icon?: LucideIcon;
  readonly label: string;
  /** Shows only the icon. The label becomes its name and its tooltip. */
  readonly compact?: boolean;
  readonly class?: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

export function Button({ icon: Icon, label, compact, pressed, ...rest }: ButtonProps): JSX.Element {
  const named = compact && { 'aria-label': label, title: label };
  return (
    <button
      type="button"
      aria-pressed={pressed}
      {...named}
      {...rest}
      class={`button ${compact ? 'compact' : ''} ${rest.class ?? ''}`}
    >
      {Icon && <Icon size={16} aria-hidden />}
      {!compact && <span>{label}</span>}
    </button>
  );
}

export function FileButton({
  accept,
  onFiles,
  ...button
}: Omit<ButtonProps, 'onClick'> & {
  accept: string;
  onFiles: (files: File[]) => void;
}): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(currentTarget.files ?? [])];
    currentTarget.value = '';
    if (files.length > 0) onFiles(files);
  };
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input ref={input} type="file" accept={accept} multiple hidden onChange={take} />
    </>
  );
}

export function Row({
  label,
  children,
}: {
  label: string;
  children: (id: string) => ComponentChildren;
}): JSX.Element {
  const id = useId();
  return (
    <div class="row">
      <label for={id}>{label}</label>
      {children(id)}
    </div>
  );
}

export function Group({
  label,
  children,
}: {
  label: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="row wide" role="group" aria-label={label}>
      <span>{label}</span>
      <div class="cluster">{children}</div>
    </div>
  );
}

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

interface EntryProps {
  readonly id?: string;
  readonly 'aria-label'?: string;
  readonly 'aria-invalid'?: boolean;
  readonly placeholder?: string;
  readonly prefix?: string;
  readonly unit?: string;
}

/** Keeps what is being typed to itself, until Enter or a loss of focus. */
export function TextEntry({
  value,
  onChange,
  prefix,
  unit,
  numeric,
  ...rest
}: EntryProps & {
  value: string;
  numeric?: boolean;
  onChange: (text: string) => void;
}): JSX.Element {
  const [draft, setDraft] = useState<string>();
  const shared = {
    ...rest,
    value: draft ?? value,
    onInput: ({ currentTarget }: { currentTarget: HTMLInputElement }) =>
      setDraft(currentTarget.value),
    onChange: ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
      setDraft(undefined);
      onChange(currentTarget.value);
    },
    onBlur: () => setDraft(undefined),
  };
  return (
    <span class="entry">
      {prefix && <small aria-hidden>{prefix}</small>}
      {numeric ? (
        <input type="number" step="any" {...shared} />
      ) : (
        <input type="text" spellcheck={false} {...shared} />
      )}
      {unit && <small>{unit}</small>}
    </span>
  );
}

/** An empty entry gives `undefined` if it has a placeholder, and else goes back to its value. */
export function NumberEntry({
  value,
  onChange,
  ...rest
}: EntryProps & { value?: number; onChange: (value?: number) => void }): JSX.Element {
  const take = (text: string): void => {
    if (text !== '') onChange(Number(text));
    else if (rest.placeholder) onChange(undefined);
  };
  return (
    <TextEntry
      {...rest}
      numeric
      value={value === undefined ? '' : String(Number(value.toPrecision(10)))}
      onChange={take}
    />
  );
}

interface SliderProps {
  readonly id?: string;
  readonly 'aria-label'?: string;
  readonly 'aria-valuetext'?: string;
  readonly disabled?: boolean;
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  readonly value: number;
  /** `drag` is the same for all values of one drag. */
  readonly onChange: (value: number, drag: object) => void;
}

export function Slider({ onChange, ...rest }: SliderProps): JSX.Element {
  const drag = useRef({});
  return (
    <input
      type="range"
      {...rest}
      onInput={({ currentTarget }) => onChange(currentTarget.valueAsNumber, drag.current)}
      onChange={() => (drag.current = {})}
    />
  );
}
