import { computed } from '@preact/signals';
import { ArrowRight, CircleAlert, TriangleAlert } from 'lucide-preact';
import type { JSX } from 'preact';
import { findingOf } from '../../src/worker/finding.ts';
import { labelOf } from '../model/fields.ts';
import { isWithin } from '../model/paths.ts';
import { warningNote } from '../model/wording.ts';
import { faults, inspection } from '../state/checks.ts';
import { isOutdated, runWarnings } from '../state/session.ts';

/** Those of the last run too, for as long as the set-up is the one that was run. */
const warnings = computed(() => {
  const ofRun = isOutdated.value ? [] : runWarnings.value.map((each) => findingOf(each));
  const all = [...(inspection.value?.warnings ?? []), ...ofRun];
  return [...new Map(all.map((each) => [each.where + each.cause, each])).values()];
});
const notes = computed(() => [...faults.value, ...warnings.value.map(warningNote)]);

const ICONS = { fault: CircleAlert, warning: TriangleAlert, todo: ArrowRight };

/** The faults and warnings of a field, and unless `exact` of all that it holds. */
export function Notes({ path, exact }: { path: string; exact?: boolean }): JSX.Element {
  const own = notes.value.filter(({ where }) => (exact ? where === path : isWithin(where, path)));
  return (
    <div class="notes" data-path={path} aria-live="polite">
      {own.slice(0, 3).map(({ where, cause, kind }) => {
        const Icon = ICONS[kind];
        const detail =
          kind !== 'todo' &&
          where.startsWith(path) &&
          /\.(?!region$|mesh )(\w+)$/.exec(where.slice(path.length))?.[1];
        return (
          <p key={where + cause} class={`note ${kind}`}>
            <Icon size={14} aria-hidden />
            <span>{detail ? `${labelOf(detail)}: ${cause}` : cause}</span>
          </p>
        );
      })}
    </div>
  );
}

export function isAtFault(path: string): boolean {
  return faults.value.some(({ where, kind }) => kind === 'fault' && isWithin(where, path));
}
