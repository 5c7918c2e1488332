import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';

export interface EntryProps {
  readonly id?: string;
  readonly 'aria-label'?: string;
  readonly 'aria-invalid'?: boolean;
  readonly 'aria-describedby'?: string;
  readonly placeholder?: string;
  readonly prefix?: string;
  readonly suffix?: string;
}

/** Keeps what is being typed to itself, until Enter or a loss of focus. */
export function TextEntry({
  value,
  onType,
  onChange,
  prefix,
  suffix,
  ...rest
}: EntryProps & {
  value: string;
  onType?: (text: string) => void;
  onChange: (text: string) => void;
}): JSX.Element {
  const [draft, setDraft] = useState<string>();
  return (
    <span class="entry">
      {prefix && <small aria-hidden>{prefix}</small>}
      <input
        {...rest}
        type="text"
        spellcheck={false}
        autocomplete="off"
        value={draft ?? value}
        onInput={({ currentTarget }) => {
          setDraft(currentTarget.value);
          onType?.(currentTarget.value);
        }}
        onChange={({ currentTarget }) => {
          setDraft(undefined);
          onChange(currentTarget.value);
        }}
        onBlur={() => setDraft(undefined)}
      />
      {suffix && <small>{suffix}</small>}
    </span>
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
