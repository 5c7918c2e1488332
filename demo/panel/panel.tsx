import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Problem, SwitchingFile } from '../../src/index.ts';
import { Button } from '../controls/buttons.tsx';
import { Select } from '../controls/choices.tsx';
import { Section } from '../controls/layout.tsx';
import { Plots } from '../dock/dock.tsx';
import { LISTS } from '../model/items.ts';
import { withPhysics } from '../model/physics.ts';
import { RunList } from '../runs/run-list.tsx';
import { SweepForm } from '../runs/sweep-form.tsx';
import { dimension } from '../state/checks.ts';
import { addItem } from '../state/items.ts';
import { commit, opened, problem, project, projectId } from '../state/project.ts';
import { mode } from '../state/session.ts';
import { isNarrow } from '../state/theme.ts';
import { NumberField, TextField } from './fields.tsx';
import { GoalSection, GridSection } from './goal.tsx';
import { InspectPanel } from './inspect.tsx';
import { Cards } from './item-card.tsx';
import { MaterialSection } from './material.tsx';
import { Notes } from './notes.tsx';
import { RulesSection } from './rules.tsx';
import { RunBar } from './run-bar.tsx';
import { OtherSetUp } from './summary.tsx';
import { Tabs, TABS } from './tabs.tsx';
import { PartSize, UnitsChoice } from './units.tsx';

const PHYSICS = [
  ['elasticity', 'Structure'],
  ['heat', 'Heat conduction'],
  ['mechanism', 'Mechanism'],
  ['source-control', 'Source control'],
] as const;

const SECTIONS: Record<Problem['physics'], readonly (keyof typeof LISTS)[]> = {
  elasticity: ['supports', 'loads'],
  heat: ['sinks', 'convection', 'sources'],
  mechanism: ['supports'],
  'source-control': [],
};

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
    <Section title={list === 'convection' ? noun : `${noun}s`} action={add}>
      <Cards pattern={new RegExp(`^${list}`)} />
      <Notes path={list} exact />
      {list === 'loads' && (
        <>
          <Cards pattern={/^masses/} />
          <Notes path="masses" exact />
          <Button
            class="quiet"
            icon={Plus}
            label="Add a carried mass"
            onClick={() => addItem('masses')}
          />
        </>
      )}
    </Section>
  );
}

function GridSetup({ problem }: { problem: Problem }): JSX.Element {
  const choose = (physics: Problem['physics']): void =>
    commit(withPhysics(project.value, physics, dimension.value));
  return (
    <>
      <Section title="Part">
        <Select label="Physics" value={problem.physics} options={PHYSICS} onChange={choose} />
        {'material' in problem && <UnitsChoice problem={problem} />}
        <PartSize />
        {'material' in problem && (dimension.value === 2 || problem.thickness !== undefined) && (
          <NumberField path="thickness" placeholder="1" />
        )}
        <Cards pattern={/^(domain|keep)/} />
      </Section>
      {SECTIONS[problem.physics].map((list) => (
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
          <NumberField path={`states[${i}].initial`} />
          <TextField label="Rate of change" path={`states[${i}].rate`} />
        </Section>
      ))}
      <Section title="Goal">
        <TextField label="Cost to minimize" path="cost" />
        <NumberField label="Duration" path="duration" />
        <NumberField path="epsilon" placeholder="automatic" />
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

function Runs(): JSX.Element {
  return (
    <>
      {isNarrow.value && <Plots />}
      <SweepForm />
      <RunList>
        <OtherSetUp />
      </RunList>
    </>
  );
}

export function Panel(): JSX.Element {
  const Body = { setup: Setup, result: InspectPanel, runs: Runs }[mode.value];
  return (
    <aside class="panel" aria-label="Problem and result">
      <Tabs />
      <div
        class="panel-body"
        key={mode.value + projectId.value}
        tabIndex={0}
        role="group"
        aria-label={TABS[mode.value]}
      >
        {opened.value && <Body />}
        {isNarrow.value && mode.value === 'result' && <Plots />}
      </div>
      <RunBar />
    </aside>
  );
}
