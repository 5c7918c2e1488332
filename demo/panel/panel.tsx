import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Problem, SwitchingFile } from '../../src/index.ts';
import { Button } from '../controls/buttons.tsx';
import { Select } from '../controls/choices.tsx';
import { Section } from '../controls/layout.tsx';
import { LISTS } from '../model/items.ts';
import { withPhysics } from '../model/project.ts';
import { dimension } from '../state/checks.ts';
import { addItem } from '../state/items.ts';
import { opened, problem, revise } from '../state/project.ts';
import { mode } from '../state/session.ts';
import { NumberField, TextField } from './fields.tsx';
import { GoalSection, GridSection } from './goal.tsx';
import { InspectPanel } from './inspect.tsx';
import { Cards } from './item-card.tsx';
import { MaterialSection, UnitsChoice } from './material.tsx';
import { Notes } from './notes.tsx';
import { RulesSection } from './rules.tsx';
import { RunBar } from './run-bar.tsx';
import { Tabs } from './tabs.tsx';

const PHYSICS = [
  ['elasticity', 'Structure'],
  ['heat', 'Heat conduction'],
  ['mechanism', 'Mechanism'],
  ['source-control', 'Source control'],
] as const;

function ListSection({ list }: { list: keyof typeof LISTS }): JSX.Element {
  const { noun } = LISTS[list];
  const add = (
    <Button
      class="quiet"
      icon={Plus}
      label={`Add ${noun.toLowerCase()}`}
      onClick={() => addItem(list)}
    />
  );
  return (
    <Section title={`${noun}s`} action={add}>
      <Cards pattern={new RegExp(`^${list}`)} />
      <Notes path={list} exact />
    </Section>
  );
}

function GridSetup({ problem }: { problem: Problem }): JSX.Element {
  const choose = (physics: Problem['physics']): void =>
    revise(withPhysics(problem, physics, dimension.value));
  return (
    <>
      <Section title="Part">
        <Select label="Physics" value={problem.physics} options={PHYSICS} onChange={choose} />
        {'material' in problem && <UnitsChoice problem={problem} />}
        <Cards pattern={/^(domain|keep)/} />
      </Section>
      {(Object.keys(LISTS) as (keyof typeof LISTS)[])
        .filter((list) => list in problem)
        .map((list) => (
          <ListSection key={list} list={list} />
        ))}
      {problem.physics === 'mechanism' && (
        <Section title="Ports">
          <Cards pattern={/^(input|output)/} />
        </Section>
      )}
      <GoalSection />
      {'material' in problem && (
        <>
          <MaterialSection problem={problem} />
          <RulesSection />
        </>
      )}
      <GridSection />
    </>
  );
}

function SwitchingSetup({ problem }: { problem: SwitchingFile }): JSX.Element {
  return (
    <div class="formulas">
      {problem.states.map(({ name }, i) => (
        <Section key={name} title={`State: ${name}`}>
          <NumberField label="At the start" path={`states[${i}].initial`} />
          <TextField label="Rate of change" path={`states[${i}].rate`} />
        </Section>
      ))}
      <Section title="Goal">
        <TextField label="Cost to minimize" path="cost" />
        <NumberField label="Duration" path="duration" />
        <NumberField label="Tolerance ε" path="epsilon" placeholder="automatic" />
      </Section>
    </div>
  );
}

function Setup(): JSX.Element {
  const current = problem.value;
  return current.physics === 'ode' ? (
    <SwitchingSetup problem={current} />
  ) : (
    <GridSetup problem={current} />
  );
}

export function Panel(): JSX.Element {
  return (
    <aside class="panel" aria-label="Problem and result">
      <Tabs />
      <div
        class="panel-body"
        key={mode.value}
        tabIndex={0}
        role="group"
        aria-label={mode.value === 'setup' ? 'Set-up' : 'Result'}
      >
        {opened.value && (mode.value === 'setup' ? <Setup /> : <InspectPanel />)}
      </div>
      <RunBar />
    </aside>
  );
}
