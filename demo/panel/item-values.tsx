import type { JSX } from 'preact';
import { sizesOf, STANDARD_GRAVITY } from '../../src/problem/units.ts';
import { Button } from '../controls/buttons.tsx';
import { Select } from '../controls/choices.tsx';
import { AXES, formatDirection } from '../model/format.ts';
import type { Item } from '../model/items.ts';
import { casesOf, LOAD_KINDS, withKind, type Load, type LoadKind } from '../model/loads.ts';
import { unitsOf } from '../model/units.ts';
import { dimension } from '../state/checks.ts';
import { replaceLoad } from '../state/items.ts';
import { problem, read, units, write } from '../state/project.ts';
import { select } from '../state/selection.ts';
import { AxisToggles, directions, NumberField, TextField, Vector } from './fields.tsx';

function Directed({
  path,
  label,
  unit,
}: {
  path: string;
  label: string;
  unit: string;
}): JSX.Element {
  const vector = read<number[]>(path);
  const size = Number(Math.hypot(...vector).toPrecision(6)) || 1;
  return (
    <>
      <Vector label={label} unit={unit} value={vector} onChange={(next) => write(path, next)} />
      <div class="cluster tight" role="group" aria-label="Point it along">
        {vector.flatMap((_, axis) =>
          [-1, 1].map((sign) => {
            const along = vector.map((_, k) => (k === axis ? sign * size : 0));
            const text = `${sign < 0 ? '−' : '+'}${AXES[axis]}`;
            return (
              <Button
                key={text}
                label={text}
                pressed={along.join() === vector.join()}
                onClick={() => write(path, along)}
              />
            );
          }),
        )}
      </div>
    </>
  );
}

export function KindChoice({ path, kind }: { path: string; kind: LoadKind }): JSX.Element {
  const choose = (next: LoadKind): void => {
    const gravity = STANDARD_GRAVITY / sizesOf(unitsOf(problem.value)).metres;
    replaceLoad(path, withKind(read(path), next, dimension.value, Number(gravity.toPrecision(4))));
    select(path);
  };
  const options = Object.entries(LOAD_KINDS) as [LoadKind, string][];
  return <Select label="Kind" value={kind} options={options} onChange={choose} />;
}

function LoadSize({ path, kind }: { path: string; kind: LoadKind }): JSX.Element {
  const { force, stress, moment, length } = units.value;
  const size = read<string | number | number[]>(path);
  const field = {
    path,
    label: kind === 'bearing' ? 'Force' : LOAD_KINDS[kind],
    unit: {
      force,
      pressure: stress,
      torque: moment,
      bearing: force,
      gravity: '',
      acceleration: length && `${length}/s²`,
    }[kind],
  };
  if (typeof size === 'number') return <NumberField quiet {...field} />;
  if (typeof size === 'object') return <Directed {...field} />;
  return (
    <Select
      label="Pulls towards"
      value={size.toLowerCase()}
      options={directions().map((value) => [value, formatDirection(value)])}
      onChange={(value) => write(path, value)}
    />
  );
}

function LimitValues({ path }: { path: string }): JSX.Element {
  const chosen = read<string | number | undefined>(`${path}.case`)?.toString();
  const names = [
    ...new Set([...casesOf(problem.value), ...(chosen === undefined ? [] : [chosen])]),
  ];
  return (
    <>
      <NumberField quiet label="Moves at most" path={`${path}.max`} unit={units.value.length} />
      <p class="aside">It holds for the mean over the region.</p>
      {(names.length > 1 || chosen !== undefined) && (
        <Select
          label="In load case"
          value={String(chosen === undefined ? -1 : names.indexOf(chosen))}
          options={[['-1', 'Each'], ...names.map((name, i) => [String(i), name] as const)]}
          onChange={(index) => write(`${path}.case`, names[Number(index)])}
        />
      )}
    </>
  );
}

/** What an item has besides its region. */
export function ItemValues({ item: { path, role, kind } }: { item: Item }): JSX.Element | null {
  const { force, length, power } = units.value;
  if (kind) {
    const rename = (name?: string): void => replaceLoad(path, { ...read<Load>(path), case: name });
    return (
      <>
        <LoadSize path={`${path}.${kind}`} kind={kind} />
        <TextField
          quiet
          label="Load case"
          path={`${path}.case`}
          placeholder="default"
          onChange={rename}
        />
      </>
    );
  }
  if (role === 'limit') return <LimitValues path={path} />;
  if (path.startsWith('supports')) return <AxisToggles label="Held along" path={`${path}.fix`} />;
  if (path.startsWith('sources'))
    return <NumberField quiet label="Power" path={`${path}.power`} unit={power} />;
  if (path !== 'input' && path !== 'output') return null;
  return (
    <>
      {path === 'input' ? (
        <Directed path="input.force" label="Force" unit={force} />
      ) : (
        <Directed path="output.direction" label="Direction" unit="" />
      )}
      <NumberField
        quiet
        label="Spring"
        path={`${path}.stiffness`}
        unit={force && `${force}/${length}`}
      />
    </>
  );
}
