import { ChevronRight, Trash } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Button } from '../controls/buttons.tsx';
import { formatCount, formatQuantity } from '../model/format.ts';
import { caughtBy, lacksRegion, type Item } from '../model/items.ts';
import { actsOnBody } from '../model/loads.ts';
import { inspection } from '../state/checks.ts';
import { removeItem } from '../state/items.ts';
import { items, read, units } from '../state/project.ts';
import { select, selection } from '../state/selection.ts';
import { palette } from '../state/theme.ts';
import { BodyRoles } from './body-roles.tsx';
import { ItemValues, KindChoice } from './item-values.tsx';
import { MemberRow } from './member.tsx';
import { Notes } from './notes.tsx';
import { RegionTools } from './region-tools.tsx';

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
  const cells =
    role === 'domain' ? inspection.value?.domainCells : caughtBy(item, inspection.value)?.count;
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
          {cells ? formatCount(cells, 'cell') : lacksRegion(item) && 'None'}
        </span>
        <ChevronRight size={14} aria-hidden />
      </button>
      {isOpen && (
        <div class="stack">
          {kind && <KindChoice path={path} kind={kind} />}
          {!actsOnBody(kind) && <RegionTools item={item} />}
          {members.length > 0 && (
            <ul class="members">
              {members.map((_, index) => (
                <MemberRow key={index} item={item} index={index} />
              ))}
            </ul>
          )}
          {role === 'domain' && <BodyRoles />}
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
