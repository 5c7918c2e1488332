import { Minus, Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { Select } from '../controls/choices.tsx';
import { Row } from '../controls/layout.tsx';
import { NumberEntry } from '../controls/number-entry.tsx';
import { exchanged } from '../model/aside.ts';
import { casesOf, type ElasticProblem } from '../model/loads.ts';
import { isLightest } from '../model/goal.ts';
import { spelledOut } from '../model/material.ts';
import { addItem } from '../state/items.ts';
import { commit, project, write } from '../state/project.ts';
import { select } from '../state/selection.ts';
import { NumberField } from './fields.tsx';
import { Cards } from './item-card.tsx';
import { Notes } from './notes.tsx';

const STRESS_LIMITS = [
  ['', 'No limit'],
  ['vonMises', 'Von Mises'],
  ['safetyFactor', 'Safety factor'],
] as const;

const SAFETY_FACTOR = 2;

export function LimitFields({ problem }: { problem: ElasticProblem }): JSX.Element {
  const { vonMises, safetyFactor } = problem.limits ?? {};
  const kind =
    vonMises !== undefined ? 'vonMises' : safetyFactor !== undefined ? 'safetyFactor' : '';
  const choose = (next: typeof kind): void => {
    // The one limit is restated as the other. Without a strength, a strain of 0.1% is a start.
    const { youngsModulus = 1, yieldStrength = youngsModulus / 500 } = spelledOut(problem);
    const given = vonMises ?? safetyFactor;
    const fresh = next === 'vonMises' ? yieldStrength / SAFETY_FACTOR : SAFETY_FACTOR;
    const value = Number((given ? yieldStrength / given : fresh).toPrecision(4));
    if (given && next) write('limits', { ...problem.limits, [kind]: undefined, [next]: value });
    else commit(exchanged(project.value, 'limits', [kind], next ? { [next]: value } : {}));
  };
  return (
    <>
      <Cards pattern={/^limits/} />
      <Button
        icon={Plus}
        label="Add displacement limit"
        onClick={() => addItem('limits.displacement')}
      />
      <Select label="Stress" value={kind} options={STRESS_LIMITS} onChange={choose} />
      {kind === 'vonMises' && <NumberField path="limits.vonMises" />}
      {kind === 'safetyFactor' && <NumberField path="limits.safetyFactor" />}
      <NumberField path="limits.bucklingFactor" placeholder="No limit" />
      <NumberField path="limits.frequency" placeholder="No limit" />
      <Notes path="limits" exact />
    </>
  );
}

/** Limits that the stiffest design of a given volume must meet too. */
export function ExtraLimits({ problem }: { problem: ElasticProblem }): JSX.Element {
  const toggle = (): void => {
    select();
    commit(exchanged(project.value, '', ['limits'], problem.limits ? {} : { limits: {} }));
  };
  return (
    <>
      <Button
        class="quiet"
        icon={problem.limits ? Minus : Plus}
        label={problem.limits ? 'Remove the limits' : 'Add limits'}
        onClick={toggle}
      />
      {problem.limits && <LimitFields problem={problem} />}
    </>
  );
}

/** For the lightest design each case must hold by itself, and weights have no part. */
export function CaseWeights({ problem }: { problem: ElasticProblem }): JSX.Element {
  const names = casesOf(problem);
  const weights = new Map(Object.entries(problem.caseWeights ?? {}));
  const set = (name: string, weight?: number): void => {
    const kept = [...new Map<string, number | undefined>(weights).set(name, weight)].filter(
      ([each, value]) => value !== undefined && names.includes(each),
    );
    write('caseWeights', kept.length > 0 ? Object.fromEntries(kept) : undefined);
  };
  return (
    <>
      {(weights.size > 0 || (names.length > 1 && !isLightest(problem))) && (
        <details class="fold" {...(weights.size > 0 && { open: true })}>
          <summary>Weights of the load cases</summary>
          <div class="stack">
            {names.map((name) => (
              <Row key={name} label={name}>
                {(id) => (
                  <NumberEntry
                    id={id}
                    placeholder="1"
                    value={weights.get(name)}
                    onChange={(weight) => set(name, weight)}
                  />
                )}
              </Row>
            ))}
          </div>
        </details>
      )}
      <Notes path="caseWeights" />
    </>
  );
}
