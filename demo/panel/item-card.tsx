import { ChevronRight, FilePlus, MousePointerClick, Shapes, Trash } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Button, FileButton, Group } from '../controls/inputs.tsx';
import { AXES, formatCount } from '../model/format.ts';
import { nameOf, type Item } from '../model/items.ts';
import { starter } from '../model/placement.ts';
import { dimension, inspection, part } from '../state/checks.ts';
import { complain } from '../state/desk.ts';
import { addMembers, canPick, isPicking, select, selection, tool } from '../state/editing.ts';
import { addMeshes, MESH_TYPES } from '../state/files.ts';
import { items, read, units, write } from '../state/project.ts';
import { palette } from '../state/theme.ts';
import { Notes, NumberField, TextField, Vector } from './fields.tsx';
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

function HeldAxes({ path }: { path: string }): JSX.Element {
  const held = read<string[]>(path).map((axis) => axis.toLowerCase());
  const toggle = (axis: string): void =>
    write(
      path,
      AXES.filter((each) => held.includes(each) !== (each === axis)),
    );
  return (
    <Group label="Held along">
      {AXES.slice(0, dimension.value).map((axis) => (
        <Button
          key={axis}
          label={axis}
          pressed={held.includes(axis)}
          onClick={() => toggle(axis)}
        />
      ))}
    </Group>
  );
}

function Force({ path, label, unit }: { path: string; label: string; unit: string }): JSX.Element {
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

function Values({ item: { path, vectorPath, role } }: { item: Item }): JSX.Element {
  const { force, length, power } = units.value;
  const isPort = path === 'input' || path === 'output';
  return (
    <>
      {path.startsWith('supports') && <HeldAxes path={`${path}.fix`} />}
      {vectorPath && (
        <Force
          path={vectorPath}
          label={role === 'output' ? 'Direction' : 'Force'}
          unit={role === 'output' ? '' : force}
        />
      )}
      {path.startsWith('loads') && (
        <TextField quiet label="Load case" path={`${path}.case`} placeholder="default" />
      )}
      {path.startsWith('sources') && (
        <NumberField quiet label="Power" path={`${path}.power`} unit={power} />
      )}
      {isPort && (
        <NumberField
          quiet
          label="Spring"
          path={`${path}.stiffness`}
          unit={force && `${force}/${length}`}
        />
      )}
    </>
  );
}

/** A support, a load or another region: a summary, and its editor while it is selected. */
export function ItemCard({ item }: { item: Item }): JSX.Element {
  const { path, title, role, members } = item;
  const isOpen = selection.value?.path === path;
  const { regions, domainCells } = inspection.value ?? {};
  const cells =
    role === 'domain'
      ? domainCells
      : regions?.find((region) => region.path === item.regionPath)?.count;
  const loadCase = path.startsWith('loads') ? read<string | undefined>(`${path}.case`) : undefined;
  const remove = (): void => {
    select();
    write(path, undefined);
  };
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
        <span class="case">{loadCase}</span>
        <span class="count">
          {cells ? formatCount(cells, 'cell') : members.length === 0 && 'None'}
        </span>
        <ChevronRight size={14} aria-hidden />
      </button>
      {isOpen && (
        <div class="stack">
          <Tools item={item} />
          {members.length > 0 && (
            <ul class="members">
              {members.map((_, index) => (
                <MemberRow key={index} item={item} index={index} />
              ))}
            </ul>
          )}
          <Values item={item} />
          {path.endsWith(']') && (
            <Button
              class="quiet remove"
              icon={Trash}
              label={`Delete ${title.toLowerCase()}`}
              onClick={remove}
            />
          )}
        </div>
      )}
      <Notes path={path} />
    </div>
  );
}
