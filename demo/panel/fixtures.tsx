import { Crosshair } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { Select } from '../controls/choices.tsx';
import { caughtBy, type Item } from '../model/items.ts';
import { snapper } from '../model/placement.ts';
import { centreOf } from '../model/project.ts';
import {
  BORE_DIRECTIONS,
  SUPPORT_KINDS,
  supportKindOf,
  type SupportKind,
} from '../model/supports.ts';
import { inspection, part } from '../state/checks.ts';
import { changeSupportKind } from '../state/items.ts';
import { read, write } from '../state/project.ts';
import { AxisToggles, VectorField } from './fields.tsx';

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
