import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { Segments, Select } from '../controls/choices.tsx';
import { Slider } from '../controls/entries.tsx';
import { Group, Row, Section } from '../controls/layout.tsx';
import { COLOURINGS } from '../model/colourings.ts';
import { AXES, formatNumber } from '../model/format.ts';
import type { Session } from '../model/runs.ts';
import { exaggeration } from '../state/drawing.ts';
import { cursor, design, isAdapting, session } from '../state/session.ts';
import { stagedDimension } from '../state/staged.ts';
import * as view from '../state/view.ts';
import { Findings, Limits } from './findings.tsx';
import { Summary } from './summary.tsx';

function Colours(): JSX.Element {
  const cases = view.loadCases.value;
  const options = [
    ['', 'Plain'] as const,
    ...view.colourings.value.map((name) => [name, COLOURINGS[name].title] as const),
  ];
  return (
    <Section title="Show">
      <div class="choices" role="group" aria-label="Colour by">
        {options.map(([name, title]) => (
          <Button
            key={name}
            label={title}
            pressed={name === view.activeColouring.value}
            onClick={() => (view.colouring.value = name)}
          />
        ))}
      </div>
      {cases.length > 1 && (
        <Select
          label="Load case"
          value={view.loadCase.value ?? ''}
          options={cases.map((name) => [name, name])}
          onChange={(name) => (view.chosenCase.value = name)}
        />
      )}
    </Section>
  );
}

function SectionPlane(): JSX.Element {
  const plane = view.section.value;
  const options = [
    ['', 'Off'] as const,
    ...AXES.map((name, axis) => [String(axis), name] as const),
  ];
  const choose = (axis: string): void =>
    void (view.section.value = axis
      ? { axis: Number(axis), share: plane?.share ?? 0.5 }
      : undefined);
  return (
    <>
      <div class="row">
        <span>Section</span>
        <Segments
          label="Section"
          value={String(plane?.axis ?? '')}
          options={options}
          onChange={choose}
        />
      </div>
      {plane && (
        <Slider
          aria-label="Place of the section"
          min={0}
          max={1}
          step={0.01}
          value={plane.share}
          onChange={(share) => (view.section.value = { ...plane, share })}
        />
      )}
    </>
  );
}

function Form(): JSX.Element {
  const factor = exaggeration.value;
  const styles = [
    ['smooth', 'Smooth'],
    ['cells', 'Cells'],
  ] as const;
  return (
    <Section title="Shape">
      <div class="row">
        <span>Surface</span>
        <Segments
          label="Surface"
          value={view.blocky.value ? 'cells' : 'smooth'}
          options={styles}
          onChange={(style) => (view.blocky.value = style === 'cells')}
        />
      </div>
      {stagedDimension.value === 3 && <SectionPlane />}
      {view.canDeform.value && (
        <Row label={factor ? `Deformed ×${formatNumber(factor, 2)}` : 'Deformation'}>
          {(id) => (
            <Slider
              id={id}
              min={0}
              max={1}
              step={0.02}
              value={view.deformation.value}
              onChange={(share) => (view.deformation.value = share)}
            />
          )}
        </Row>
      )}
    </Section>
  );
}

/** Goes to the last design of each grid that the run used. */
function Levels({ frames }: Pick<Session, 'frames'>): JSX.Element | null {
  const lastOfLevel = [...new Map(frames.map(({ level }, index) => [level, index]))].sort(
    ([a], [b]) => a - b,
  );
  if (lastOfLevel.length < 2) return null;
  const show = (index: number): void => {
    view.blocky.value = true;
    cursor.value = index === frames.length - 1 ? undefined : index;
  };
  return (
    <Section title="Refinement">
      <Group label="Level, and its cells along the longest side">
        {lastOfLevel.map(([level, index]) => (
          <Button
            key={level}
            label={`${level + 1}: ${Math.max(...frames[index].grid.cells)}`}
            pressed={level === view.frame.value?.level}
            onClick={() => show(index)}
          />
        ))}
      </Group>
    </Section>
  );
}

export function InspectPanel(): JSX.Element | null {
  const current = session.value;
  if (!current) return null;
  if (isAdapting.value) return <p class="section aside">The design adapts when you let go.</p>;
  const record = cursor.value === undefined ? design.value?.record : undefined;
  return (
    <>
      <Summary session={current} />
      {current.of.problem.physics !== 'ode' && (
        <>
          {record && <Limits record={record} of={current.of} />}
          {record && <Findings record={record} of={current.of} />}
          <Colours />
          <Form />
          <Levels frames={current.frames} />
        </>
      )}
    </>
  );
}
