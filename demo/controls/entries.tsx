import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';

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
