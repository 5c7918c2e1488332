import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { shownPerStored } from '../model/fields.ts';
import { formatQuantity } from '../model/format.ts';
import { usesDecimalComma } from '../model/numerals.ts';
import { readQuantity } from '../model/quantity.ts';
import { tidy, unitOf, type Unit } from '../model/units.ts';
import { TextEntry, type EntryProps } from './entries.tsx';

const DECIMAL_COMMA = usesDecimalComma(navigator.language);

interface NumberProps extends Omit<EntryProps, 'suffix'> {
  readonly unit?: Unit;
  /** As the problem holds it. */
  readonly value?: number;
  readonly onChange: (value?: number) => void;
}

/** What the entry made of a text, which stays in view for as long as it has `beside` as its value. */
interface Reading {
  readonly remark: string;
  readonly isRefusal?: boolean;
  readonly value?: number;
  readonly beside?: number;
}

function readingOf(text: string, unit: Unit): Reading {
  try {
    const shown = readQuantity(text, unit, DECIMAL_COMMA);
    const understood = formatQuantity(shown, unit.symbol, 7).replaceAll(',', '\u202f');
    const remark = Number(text) === shown ? '' : `${text} = ${understood}`;
    return { remark, value: tidy(shown / shownPerStored(unit)) };
  } catch (error) {
    return { remark: `“${text}”: ${(error as Error).message}.`, isRefusal: true };
  }
}

/**
 * Takes arithmetic and units, and says what it understood. A refused text changes nothing. An empty
 * entry gives `undefined` if it has a placeholder, and else goes back to its value.
 */
export function NumberEntry({
  unit = unitOf('number'),
  value,
  onChange,
  ...rest
}: NumberProps): JSX.Element {
  const [reading, setReading] = useState<Reading>();
  const id = useId();
  const preview = (text: string): void => {
    const next = readingOf(text.trim(), unit);
    // Half-typed text is no fault yet.
    setReading(next.isRefusal ? undefined : { ...next, beside: value });
  };
  const take = (typed: string): void => {
    const text = typed.trim();
    if (text === '') return void (rest.placeholder && onChange(undefined));
    const next = readingOf(text, unit);
    setReading({ ...next, beside: next.value ?? value });
    if (!next.isRefusal) onChange(next.value);
  };
  const shown = reading?.remark && reading.beside === value ? reading : undefined;
  return (
    <>
      <TextEntry
        {...rest}
        aria-describedby={shown && id}
        suffix={rest.prefix ? undefined : unit.symbol}
        value={
          value === undefined ? '' : String(Number((shownPerStored(unit) * value).toPrecision(7)))
        }
        onType={preview}
        onChange={take}
      />
      <output id={id} class={`reading ${shown?.isRefusal ? 'refusal' : ''}`}>
        {shown?.remark}
      </output>
    </>
  );
}
