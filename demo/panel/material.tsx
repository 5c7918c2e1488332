import type { JSX } from 'preact';
import { Select } from '../controls/inputs.tsx';
import { withValue } from '../model/paths.ts';
import type { Project } from '../model/project.ts';
import { materialFor, MATERIALS, UNITS, type UnitSystem } from '../model/units.ts';
import { commit, problem, project, units } from '../state/project.ts';
import { NumberField, Section } from './fields.tsx';

/** Lengths and forces keep their numbers. A preset is restated in the new units. */
function apply(metadata: Project['metadata']): void {
  const { youngsModulus, poissonRatio, conductivity } = materialFor(
    metadata.material,
    metadata.units,
  );
  const material =
    problem.value.physics === 'heat' ? { conductivity } : { youngsModulus, poissonRatio };
  const restates = metadata.material && 'material' in problem.value;
  commit({
    ...project.value,
    metadata,
    problem: restates ? withValue(problem.value, 'material', material) : problem.value,
  });
}

export function UnitsChoice(): JSX.Element {
  const { metadata } = project.value;
  const options = Object.entries(UNITS).map(
    ([key, { name }]) => [key as UnitSystem, name] as const,
  );
  return (
    <Select
      label="Units"
      value={metadata.units}
      options={options}
      onChange={(units) => apply({ ...metadata, units })}
    />
  );
}

function Property({ name, ...field }: { name: string; label: string; unit?: string }): JSX.Element {
  const path = `material.${name}`;
  const customize = (value?: number): void =>
    commit({
      ...project.value,
      metadata: { units: project.value.metadata.units },
      problem: withValue(problem.value, path, value),
    });
  return <NumberField {...field} path={path} onChange={customize} />;
}

export function MaterialSection(): JSX.Element {
  const { metadata } = project.value;
  const { stress, length } = units.value;
  const options = [...MATERIALS.map(({ name }) => [name, name] as const), ['', 'Custom'] as const];
  return (
    <Section title="Material">
      <Select
        label="Preset"
        value={metadata.material ?? ''}
        options={options}
        onChange={(name) => apply({ ...metadata, material: name || undefined })}
      />
      {problem.value.physics === 'heat' ? (
        <Property name="conductivity" label="Conductivity" unit={length && `W/${length}·K`} />
      ) : (
        <>
          <Property name="youngsModulus" label="Young’s modulus" unit={stress} />
          <Property name="poissonRatio" label="Poisson’s ratio" />
        </>
      )}
    </Section>
  );
}
