import { ChevronRight, FilePlus, MousePointerClick, Shapes, Trash } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Button, FileButton } from '../controls/inputs.tsx';
import { formatCount, formatQuantity } from '../model/format.ts';
import type { Item } from '../model/items.ts';
import { actsOnBody } from '../model/loads.ts';
import { starter } from '../model/placement.ts';
import { nameOf } from '../model/regions.ts';
import { caughtBy, inspection, part } from '../state/checks.ts';
import { complain } from '../state/desk.ts';
import {
  addMembers,
  canPick,
  isPicking,
  removeItem,
  select,
  selection,
  tool,
} from '../state/editing.ts';
import { addMeshes, MESH_TYPES } from '../state/files.ts';
import { items, read, units } from '../state/project.ts';
import { palette } from '../state/theme.ts';
import { Notes } from './fields.tsx';
import { ItemValues, KindChoice } from './item-values.tsx';
import { MemberRow, SHAPE_ICONS } from './member.tsx';

function Tools({ item }: { item: Item }): JSX.Element {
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
            key={body.mesh}
            class="body"
            icon={Shapes}
            label={`Use ${body.mesh}`}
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

/** What the head of a card says of it, besides its title. */
function remarkOn({ path, role, kind }: Item): string {
  const words = [
    kind !== 'force' && kind,
    role === 'limit' && formatQuantity(read(`${path}.max`), units.value.length, 4),
    read<string | number | undefined>(`${path}.case`)?.toString(),
  ];
  return words.filter(Boolean).join(' · ');
}

/** A support, a load or another region: a summary, and its editor while it is selected. */
function ItemCard({ item }: { item: Item }): JSX.Element {
  const { path, title, role, kind, members } = item;
  const isOpen = selection.value?.path === path;
  const cells = role === 'domain' ? inspection.value?.domainCells : caughtBy(item)?.count;
  const card = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isOpen) card.current?.scrollIntoView({ block: 'nearest' });
  }, [isOpen, selection.value?.member]);
  return (
    <div ref={card} class={`card ${isOpen ? 'open' : ''}`}>
      <button
        type="button"
        class="card-head"
        aria-expanded={isOpen}
        onClick={() => select(isOpen ? undefined : path)}
      >
        <i class="swatch" style={{ background: palette.value[role] }} />
        <b>{title}</b>
        <span class="case">{remarkOn(item)}</span>
        <span class="count">
          {cells ? formatCount(cells, 'cell') : members.length === 0 && !actsOnBody(kind) && 'None'}
        </span>
        <ChevronRight size={14} aria-hidden />
      </button>
      {isOpen && (
        <div class="stack">
          {kind && <KindChoice path={path} kind={kind} />}
          {!actsOnBody(kind) && <Tools item={item} />}
          {members.length > 0 && (
            <ul class="members">
              {members.map((_, index) => (
                <MemberRow key={index} item={item} index={index} />
              ))}
            </ul>
          )}
          <ItemValues item={item} />
          {path.endsWith(']') && (
            <Button
              class="quiet remove"
              icon={Trash}
              label={`Delete ${title.toLowerCase()}`}
              onClick={() => removeItem(item)}
            />
          )}
        </div>
      )}
      <Notes path={path} />
    </div>
  );
}

/** The cards of the items whose paths match. */
export function Cards({ pattern }: { pattern: RegExp }): JSX.Element {
  const shown = items.value.filter(({ path }) => pattern.test(path));
  return (
    <>
      {shown.map((item) => (
        <ItemCard key={item.path} item={item} />
      ))}
    </>
  );
}
