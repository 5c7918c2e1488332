import { Minus, Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Button } from '../controls/buttons.tsx';
import { Select } from '../controls/choices.tsx';
import { Section } from '../controls/layout.tsx';
import { AXES, formatDirection } from '../model/format.ts';
import { dimension } from '../state/checks.ts';
import { read, write } from '../state/project.ts';
import { AxisToggles, directions, NumberField } from './fields.tsx';
import { Notes } from './notes.tsx';

const NONE = ['', 'None'] as const;

function Choice({
  label,
  path,
  values,
}: {
  label: string;
  path: string;
  values: readonly string[];
}): JSX.Element {
  return (
    <>
      <Select
        label={label}
        value={read<string | undefined>(path)?.toLowerCase() ?? ''}
        options={[
          NONE,
          ...values.map(
            (value) =>
              [
                value,
                path === 'drawDirection' && value.length === 1
                  ? `Both ways along ${value}`
                  : formatDirection(value),
              ] as const,
          ),
        ]}
        onChange={(value) => write(path, value || undefined)}
      />
      <Notes path={path} />
    </>
  );
}

function Overhang(): JSX.Element {
  const overhang = read<{ direction: string } | undefined>('overhang');
  return (
    <>
      <Select
        label="Print towards"
        value={overhang?.direction.toLowerCase() ?? ''}
        options={[NONE, ...directions().map((value) => [value, formatDirection(value)] as const)]}
        onChange={(direction) =>
          write('overhang', direction ? { ...overhang, direction } : undefined)
        }
      />
      {overhang && <NumberField quiet path="overhang.angle" placeholder="45" />}
      <Notes path="overhang" />
    </>
  );
}

function Cavities(): JSX.Element {
  return (
    <>
      <Select
        label="Sealed cavities"
        value={read('sealedCavities') === false ? 'forbidden' : ''}
        options={[
          ['', 'Allowed'],
          ['forbidden', 'Forbidden'],
        ]}
        onChange={(value) => write('sealedCavities', value ? false : undefined)}
      />
      <Notes path="sealedCavities" />
    </>
  );
}

const RULES: Record<string, () => JSX.Element> = {
  symmetry: () => (
    <>
      <AxisToggles optional label="Symmetric along" path="symmetry" />
      <Notes path="symmetry" />
    </>
  ),
  minMemberSize: () => <NumberField path="minMemberSize" placeholder="any" />,
  extrude: () => (
    <Choice label="Extrude along" path="extrude" values={AXES.slice(0, dimension.value)} />
  ),
  drawDirection: () => (
    <Choice
      label="Draw towards"
      path="drawDirection"
      values={directions().flatMap((way) => (way[0] === '-' ? [way, way[1]] : way))}
    />
  ),
  draftAngle: () => <NumberField path="draftAngle" placeholder="0" />,
  toolRadius: () => <NumberField path="toolRadius" placeholder="any" />,
  sealedCavities: Cavities,
  overhang: Overhang,
};

/** Shows the rules in use, and the others on request. */
export function RulesSection(): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  // A rule that was just turned off stays, and so keeps the focus.
  const used = useRef(new Set<string>()).current;
  for (const path of Object.keys(RULES)) if (read(path) !== undefined) used.add(path);
  const toggle = (): void => {
    used.clear();
    setShowsAll(!showsAll);
  };
  const action = (
    <Button
      class="quiet"
      icon={showsAll ? Minus : Plus}
      label={showsAll ? 'Hide unused' : 'Add rule'}
      onClick={toggle}
    />
  );
  return (
    <Section title="Manufacturing" action={action}>
      {Object.entries(RULES).map(
        ([path, Rule]) => (showsAll || used.has(path)) && <Rule key={path} />,
      )}
    </Section>
  );
}
