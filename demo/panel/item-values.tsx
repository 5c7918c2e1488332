import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { Select } from '../controls/choices.tsx';
import { AXES, formatDirection } from '../model/format.ts';
import type { Item } from '../model/items.ts';
import { actsOnBody, casesOf, LOAD_KINDS, type LoadKind } from '../model/loads.ts';
import { dimension } from '../state/checks.ts';
import { changeKind, renameCase } from '../state/items.ts';
import { problem, read, write } from '../state/project.ts';
import { directions, NumberField, TextField, VectorField } from './fields.tsx';
import { ConvectionValues, RemotePoint, RigidToggle, SupportValues } from './fixtures.tsx';

function Directed({ path }: { path: string }): JSX.Element {
  const vector = read<number[]>(path);
  const size = Number(Math.hypot(...vector).toPrecision(6)) || 1;
  return (
    <>
      <VectorField path={path} />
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
  const options = Object.entries(LOAD_KINDS) as [LoadKind, string][];
  return (
    <Select
      label="Kind"
      value={kind}
      options={options}
      onChange={(next) => changeKind(path, next)}
    />
  );
}

function LoadSize({ path }: { path: string }): JSX.Element {
  const size = read<string | number | number[]>(path);
  if (typeof size === 'number') return <NumberField quiet path={path} />;
  if (typeof size === 'object') return <Directed path={path} />;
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
  const direction = `${path}.direction`;
  const isDirected = read(direction) !== undefined;
  const names = [
    ...new Set([...casesOf(problem.value), ...(chosen === undefined ? [] : [chosen])]),
  ];
  return (
    <>
      <NumberField quiet path={`${path}.max`} />
      <p class="aside">It holds for the mean over the region.</p>
      <Button
        label="In one direction only"
        pressed={isDirected}
        onClick={() =>
          write(direction, isDirected ? undefined : [0, 0, -1].slice(-dimension.value))
        }
      />
      {isDirected && <Directed path={direction} />}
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
export function ItemValues({ item }: { item: Item }): JSX.Element | null {
  const { path, role, kind } = item;
  if (kind) {
    return (
      <>
        <LoadSize path={`${path}.${kind}`} />
        {kind === 'force' && <RemotePoint item={item} />}
        {!actsOnBody(kind) && <RigidToggle path={path} />}
        <TextField
          quiet
          label="Load case"
          path={`${path}.case`}
          placeholder="default"
          onChange={(name) => renameCase(path, name)}
        />
      </>
    );
  }
  if (role === 'limit') return <LimitValues path={path} />;
  if (path.startsWith('supports')) return <SupportValues path={path} />;
  if (path.startsWith('masses')) {
    return (
      <>
        <NumberField quiet path={`${path}.mass`} />
        <RemotePoint item={item} />
        <p class="aside">Its weight acts in each case that has gravity or an acceleration.</p>
      </>
    );
  }
  if (path.startsWith('sinks'))
    return <NumberField quiet path={`${path}.temperature`} placeholder="0" />;
  if (path.startsWith('convection')) return <ConvectionValues path={path} />;
  if (path.startsWith('sources')) return <NumberField quiet path={`${path}.power`} />;
  if (path !== 'input' && path !== 'output') return null;
  return (
    <>
      <Directed path={path === 'input' ? 'input.force' : 'output.direction'} />
      <NumberField quiet path={`${path}.stiffness`} />
    </>
  );
}
