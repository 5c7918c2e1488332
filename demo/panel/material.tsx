import type { JSX } from 'preact';
import { Select } from '../controls/choices.tsx';
import { Section } from '../controls/layout.tsx';
import { capitalized } from '../model/format.ts';
import {
  materialNamed,
  materialOf,
  MATERIALS,
  propertiesOf,
  spelledOut,
  typicalValues,
  withMaterial,
  type MadeProblem,
  type Material,
} from '../model/material.ts';
import { revise } from '../state/project.ts';
import { NumberField } from './fields.tsx';
import { Notes } from './notes.tsx';

function Properties({ problem }: { problem: MadeProblem }): JSX.Element {
  const material = materialOf(problem);
  const typical = typicalValues(material.name, problem.physics, problem.units);
  return (
    <>
      {propertiesOf(problem.physics).map((key) => (
        <NumberField
          key={key}
          quiet
          placeholder={key === 'yieldStrength' || key === 'density' ? 'unknown' : undefined}
          {...(key in typical && { placeholder: String(Number(typical[key]?.toPrecision(4))) })}
          path={`material.${key}`}
          onChange={(value) => revise(withMaterial(problem, { ...material, [key]: value }))}
        />
      ))}
    </>
  );
}

export function MaterialSection({ problem }: { problem: MadeProblem }): JSX.Element {
  const { name, ...own } = materialOf(problem);
  const named = materialNamed(name);
  const choose = (material: Material): void => revise(withMaterial(problem, material));
  const options = MATERIALS.map(({ name }) => [name, capitalized(name)] as const);
  return (
    <Section title="Material">
      <Select
        label="Made of"
        value={named?.name ?? ''}
        options={[...options, ['', 'Custom']]}
        onChange={(name) => choose(name ? { name } : spelledOut(problem))}
      />
      {named ? (
        <details class="fold">
          <summary>
            Typical values: {named.grade}
            {Object.keys(own).length > 0 && ', changed'}
          </summary>
          <div class="stack">
            <Properties problem={problem} />
          </div>
        </details>
      ) : (
        <Properties problem={problem} />
      )}
      <Notes path="material" />
    </Section>
  );
}
