import { Crosshair } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { Select } from '../controls/choices.tsx';
import { AXES } from '../model/format.ts';
import { caughtBy, type Item } from '../model/items.ts';
import { snapper } from '../model/placement.ts';
import { centreOf } from '../model/project.ts';
import {
  BORE_DIRECTIONS,
  SUPPORT_KINDS,
  supportKindOf,
  type Support,
  type SupportKind,
} from '../model/supports.ts';
import { dimension, inspection, part, partLength } from '../state/checks.ts';
import { changeSupportKind } from '../state/items.ts';
import { problem, read, write } from '../state/project.ts';
import { AxisToggles, NumberField, TextField, VectorField } from './fields.tsx';

function Displacement({ path }: { path: string }): JSX.Element {
  const { displacement, case: name, ...held } = read<Support>(path);
  const start = (): number[] => {
    const axes = AXES.slice(0, dimension.value);
    const last = axes.findLastIndex((axis) =>
      held.fix?.some((each) => each.toLowerCase() === axis),
    );
    return axes.map(() => 0).with(last, -Number((partLength.value / 1000).toPrecision(1)));
  };
  return (
    <>
      <Button
        label="Is moved"
        pressed={!!displacement}
        onClick={() =>
          write(path, displacement ? held : { ...held, displacement: start(), case: name })
        }
      />
      {displacement && (
        <>
          <VectorField path={`${path}.displacement`} />
          <TextField quiet label="Load case" path={`${path}.case`} placeholder="default" />
        </>
      )}
    </>
  );
}

export function SupportValues({ path }: { path: string }): JSX.Element {
  const kind = supportKindOf(read(path));
  const fix = `${path}.fix`;
  return (
    <>
      <Select
        label="Held as"
        value={kind}
        options={Object.entries(SUPPORT_KINDS) as [SupportKind, string][]}
        onChange={(next) => changeSupportKind(path, next)}
      />
      {
        {
          fixed: <AxisToggles label="Held along" path={fix} />,
          pin: <AxisToggles label="Held directions" path={fix} names={BORE_DIRECTIONS} />,
          sliding: <p class="aside">The face slides without friction, and cannot lift off.</p>,
          spring: <VectorField path={`${path}.stiffness`} />,
        }[kind]
      }
      {kind !== 'spring' && problem.value.physics === 'elasticity' && <Displacement path={path} />}
    </>
  );
}

/** Lets a force or a mass act at a point away from its region. */
export function RemotePoint({ item }: { item: Item }): JSX.Element | null {
  const [path, bounds] = [`${item.path}.at`, part.value?.bounds];
  if (!bounds) return null;
  const isRemote = read(path) !== undefined;
  const middle = caughtBy(item, inspection.value)?.centre ?? centreOf(bounds);
  return (
    <>
      <Button
        icon={Crosshair}
        label="Acts at a remote point"
        pressed={isRemote}
        onClick={() => write(path, isRemote ? undefined : middle.map(snapper(bounds)))}
      />
      {isRemote && <VectorField path={path} />}
    </>
  );
}

export function RigidToggle({ path }: { path: string }): JSX.Element {
  const isRigid = read(`${path}.rigid`) === true;
  return (
    <Button
      label="Moves as one body"
      pressed={isRigid}
      onClick={() => write(`${path}.rigid`, isRigid ? undefined : true)}
    />
  );
}

export function ConvectionValues({ path }: { path: string }): JSX.Element {
  const isOwn = read(`${path}.region`) === undefined;
  return (
    <>
      <Button
        label="On all the design’s surface"
        pressed={isOwn}
        onClick={() => write(`${path}.region`, isOwn ? [] : undefined)}
      />
      <NumberField quiet path={`${path}.coefficient`} />
      <NumberField quiet path={`${path}.ambient`} />
      <p class="aside">Give all temperatures in °C, or all in K.</p>
    </>
  );
}
