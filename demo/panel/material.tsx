import type { JSX } from 'preact';
import { Dropdown, Select } from '../controls/choices.tsx';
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
  withUnits,
  type MadeProblem,
  type Material,
} from '../model/material.ts';
import type { Units } from '../model/units.ts';
import { revise, units } from '../state/project.ts';
import { NumberField } from './fields.tsx';
import { Notes } from './notes.tsx';

const LENGTHS = ['mm', 'cm', 'm', 'in'] as const;
const FORCES = ['N', 'kN', 'lbf'] as const;

export function UnitsChoice({ problem }: { problem: MadeProblem }): JSX.Element {
  const stated = problem.units;
  const choose = (next?: Units): void => revise(withUnits(problem, next));
  return (
    <>
      <div class="row">
        <span>Units</span>
        <div class="cluster">
          <Dropdown
            aria-label="Unit of length"
            value={stated?.length ?? ''}
            options={[...LENGTHS.map((unit) => [unit, unit] as const), ['', 'None']]}
            onChange={(length) => choose(length ? { ...stated, length } : undefined)}
          />
          {stated && problem.physics !== 'heat' && (
            <Dropdown
              aria-label="Unit of force"
              value={stated.force ?? 'N'}
              options={FORCES.map((unit) => [unit, unit])}
              onChange={(force) => choose({ ...stated, force })}
            />
          )}
        </div>
      </div>
      <Notes path="units" />
    </>
  );
}

function Properties({ problem }: { problem: MadeProblem }): JSX.Element {
  const { stress, density, length } = units.value;
  const material = materialOf(problem);
  const typical = typicalValues(material.name, problem.physics, problem.units);
  const fields = {
    youngsModulus: { label: 'Young’s modulus', unit: stress },
    poissonRatio: { label: 'Poisson’s ratio' },
    yieldStrength: { label: 'Yield strength', unit: stress, placeholder: 'unknown' },
    density: { label: 'Density', unit: density, placeholder: 'unknown' },
    conductivity: { label: 'Conductivity', unit: length && `W/${length}·K` },
  };
  return (
    <>
      {propertiesOf(problem.physics).map((key) => (
        <NumberField
          key={key}
          quiet
          {...fields[key]}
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
