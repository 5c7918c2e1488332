import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Problem, SwitchingFile } from '../../src/index.ts';
import { Button, Select } from '../controls/inputs.tsx';
import { LISTS } from '../model/items.ts';
import { withPhysics } from '../model/project.ts';
import { dimension } from '../state/checks.ts';
import { addItem } from '../state/editing.ts';
import { commit, items, opened, problem, project } from '../state/project.ts';
import { mode } from '../state/run.ts';
import { Notes, NumberField, Section, TextField } from './fields.tsx';
import { GoalSection, GridSection } from './goal.tsx';
import { InspectPanel } from './inspect.tsx';
import { ItemCard } from './item-card.tsx';
import { MaterialSection, UnitsChoice } from './material.tsx';
import { RunBar } from './run-bar.tsx';
import { Tabs } from './tabs.tsx';

const PHYSICS = [
  ['elasticity', 'Stiffness'],
  ['heat', 'Heat conduction'],
  ['mechanism', 'Mechanism'],
  ['source-control', 'Source control'],
] as const;

function cards(pattern: RegExp): JSX.Element[] {
  return items.value
    .filter(({ path }) => pattern.test(path))
    .map((item) => <ItemCard key={item.path} item={item} />);
}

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
      {cards(new RegExp(`^${list}`))}
      <Notes path={list} exact />
    </Section>
  );
}

function GridSetup({ problem }: { problem: Problem }): JSX.Element {
  const choose = (physics: Problem['physics']): void =>
    commit({
      ...project.value,
      problem: withPhysics(problem, physics, project.value.metadata, dimension.value),
    });
  return (
    <>
      <Section title="Part">
        <Select label="Optimize for" value={problem.physics} options={PHYSICS} onChange={choose} />
        <UnitsChoice />
        {cards(/^(domain|keep)/)}
      </Section>
      {(Object.keys(LISTS) as (keyof typeof LISTS)[])
        .filter((list) => list in problem)
        .map((list) => (
          <ListSection key={list} list={list} />
        ))}
      {problem.physics === 'mechanism' && (
        <Section title="Ports">{cards(/^(input|output)/)}</Section>
      )}
      <GoalSection />
      {'material' in problem && <MaterialSection />}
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
