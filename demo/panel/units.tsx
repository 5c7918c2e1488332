import type { JSX } from 'preact';
import { Dropdown, Select } from '../controls/choices.tsx';
import { formatNumber } from '../model/format.ts';
import type { MadeProblem } from '../model/material.ts';
import { sidesOf } from '../model/project.ts';
import { LENGTHS, type Units } from '../model/units.ts';
import { part } from '../state/checks.ts';
import { complain } from '../state/desk.ts';
import { items, project, units } from '../state/project.ts';
import { changeUnits, declareFileUnit } from '../state/units.ts';
import { Notes } from './notes.tsx';

const FORCES = ['N', 'kN', 'lbf'] as const;
const NAMES = { mm: 'Millimetres', cm: 'Centimetres', m: 'Metres', in: 'Inches' };

export function UnitsChoice({ problem }: { problem: MadeProblem }): JSX.Element {
  const stated = problem.units;
  const choose = (next?: Units): void => void changeUnits(next).catch(complain);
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
      {stated && items.value[0].members.some((member) => 'mesh' in member) && (
        <Select
          label="This file is in"
          value={project.value.drawnIn ?? stated.length}
          options={LENGTHS.map((unit) => [unit, NAMES[unit]])}
          onChange={(unit) => void declareFileUnit(unit).catch(complain)}
        />
      )}
    </>
  );
}

export function PartSize(): JSX.Element {
  const sides = part.value ? sidesOf(part.value.bounds) : [];
  return (
    <p class="row size">
      <span>Size</span>
      <span>
        {sides.map((side) => formatNumber(side, 4)).join(' × ')} {units.value.length}
      </span>
    </p>
  );
}
