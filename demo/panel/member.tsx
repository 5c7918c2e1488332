import { Box, Circle, Cylinder, Shapes, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { Segments } from '../controls/choices.tsx';
import { Group, Row } from '../controls/layout.tsx';
import { NumberEntry } from '../controls/number-entry.tsx';
import { unitAt } from '../model/fields.ts';
import { AXES } from '../model/format.ts';
import type { Item } from '../model/items.ts';
import { withValue } from '../model/paths.ts';
import {
  bodyOf,
  isCadFace,
  isFlatBox,
  nameOf,
  withBody,
  type Member,
  type Primitive,
} from '../model/regions.ts';
import { dimension } from '../state/checks.ts';
import { complain } from '../state/desk.ts';
import { addMirrorImage, setMembers } from '../state/members.ts';
import { statedUnits } from '../state/project.ts';
import { canPick, select, selection } from '../state/selection.ts';
import { VectorField } from './fields.tsx';

export const SHAPE_ICONS = { box: Box, sphere: Circle, cylinder: Cylinder, mesh: Shapes };
const REACHES = [
  ['volume', 'Volume'],
  ['surface', 'Surface'],
] as const;
function Dimensions({
  primitive,
  onChange,
}: {
  primitive: Primitive;
  onChange: (next: Primitive) => void;
}): JSX.Element {
  const [[kind, fields]] = Object.entries<Record<string, number | number[]>>(primitive);
  const unit = unitAt('radius', statedUnits.value);
  return (
    <>
      {Object.entries(fields).map(([key, value]) => {
        const set = (next: unknown): void => onChange(withValue(primitive, `${kind}.${key}`, next));
        return Array.isArray(value) ? (
          <VectorField key={key} path={`${kind}.${key}`} value={value} onChange={set} />
        ) : (
          <Row key={key} label="Radius">
            {(id) => <NumberEntry id={id} unit={unit} value={value} onChange={set} />}
          </Row>
        );
      })}
    </>
  );
}

/** One shape of an item's region, with its dimensions while it is selected. */
export function MemberRow({ item, index }: { item: Item; index: number }): JSX.Element {
  const member = item.members[index];
  const body = bodyOf(member);
  const replace = (next: Member): void => setMembers(item, item.members.with(index, next));
  const isOpen = selection.value?.member === index;
  const Icon = SHAPE_ICONS[Object.keys(body)[0] as keyof typeof SHAPE_ICONS];
  const remove = (): void => {
    setMembers(item, item.members.toSpliced(index, 1));
    selection.value = { path: item.path };
  };
  return (
    <li class="member">
      <div class="member-head">
        <button
          type="button"
          aria-expanded={isOpen}
          onClick={() => select(item.path, isOpen ? undefined : index)}
        >
          <Icon size={14} aria-hidden />
          <span>{nameOf(member)}</span>
        </button>
        <Button
          compact
          class="quiet"
          icon={X}
          label={`Remove ${nameOf(member)}`}
          disabled={item.role === 'domain' && item.members.length === 1}
          onClick={remove}
        />
      </div>
      {isOpen && !isCadFace(member) && (
        <div class="stack">
          {canPick(item) && !isFlatBox(member) && (
            <Segments
              label="It takes the part’s"
              value={'surface' in member ? 'surface' : 'volume'}
              options={REACHES}
              onChange={(reach) => replace(reach === 'surface' ? { surface: body } : body)}
            />
          )}
          {!('mesh' in body) && (
            <Dimensions primitive={body} onChange={(next) => replace(withBody(member, next))} />
          )}
          <Group label="Add its mirror image across">
            {AXES.slice(0, dimension.value).map((name, axis) => (
              <Button
                key={name}
                label={name}
                onClick={() => void addMirrorImage(item, member, axis).catch(complain)}
              />
            ))}
          </Group>
        </div>
      )}
    </li>
  );
}
