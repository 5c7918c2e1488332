import { FilePlus, MousePointerClick, Shapes } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button, FileButton } from '../controls/buttons.tsx';
import type { Item } from '../model/items.ts';
import { starter } from '../model/placement.ts';
import { nameOf } from '../model/regions.ts';
import { part } from '../state/checks.ts';
import { complain } from '../state/desk.ts';
import { addMembers } from '../state/members.ts';
import { addMeshes, MESH_TYPES } from '../state/opening.ts';
import { items } from '../state/project.ts';
import { canPick, isPicking, select, tool } from '../state/selection.ts';
import { SHAPE_ICONS } from './member.tsx';

/** The ways to add to the region of an item. */
export function RegionTools({ item }: { item: Item }): JSX.Element {
  const bounds = part.value?.bounds;
  const pick = (): void => {
    const next = isPicking.value ? 'orbit' : 'pick';
    select(item.path);
    tool.value = next;
  };
  const domain = items.value[0].members;
  const bodies =
    item.role !== 'domain' && domain.length > 1 ? domain.filter((member) => 'mesh' in member) : [];
  return (
    <>
      <div class="cluster" role="group" aria-label="Add to the region">
        {canPick(item) && (
          <Button icon={MousePointerClick} label="Pick" pressed={isPicking.value} onClick={pick} />
        )}
        {bounds &&
          (['box', 'sphere', 'cylinder'] as const).map((kind) => {
            const primitive = starter(kind, bounds);
            const add = (): void => {
              addMembers(item, [primitive]);
              select(item.path, item.members.length);
            };
            return (
              <Button
                key={kind}
                compact
                icon={SHAPE_ICONS[kind]}
                label={`Add a ${nameOf(primitive).toLowerCase()}`}
                onClick={add}
              />
            );
          })}
        <FileButton
          compact
          icon={FilePlus}
          label="Add a mesh file"
          accept={MESH_TYPES}
          onFiles={(files) => void addMeshes(item, files).catch(complain)}
        />
      </div>
      {item.members.length === 0 &&
        bodies.map((body) => (
          <Button
            key={nameOf(body)}
            class="body"
            icon={Shapes}
            label={`Use ${nameOf(body)}`}
            onClick={() => {
              addMembers(item, [body]);
              select(item.path);
            }}
          />
        ))}
      {item.members.length === 0 && item.path.startsWith('sources') && (
        <Button
          class="body"
          icon={Shapes}
          label="Use the whole part"
          onClick={() => {
            addMembers(item, [...domain]);
            select(item.path);
          }}
        />
      )}
    </>
  );
}
