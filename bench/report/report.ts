import type { BackendInfo } from '../../src/backend/backend.ts';
import type { SectionName, Settings } from '../settings.ts';
import type { Plot } from './plot.ts';
import type { Table } from './table.ts';

export interface Environment {
  readonly backend: BackendInfo;
  /** The largest array that the adapter allows. */
  readonly bindingBytes?: number;
  readonly machine: string;
  readonly command: string;
}

/** What a section gives. */
export interface Findings {
  /** The measurements behind the table, unrounded and with every repeat. */
  readonly data: readonly object[];
  readonly table: Table;
  readonly plot?: Plot;
}

export interface Section extends Findings {
  readonly name: SectionName;
  /** That the section took, warming up included. */
  readonly seconds: number;
}

/** What report.json holds. */
export interface Report {
  readonly formatVersion: 1;
  readonly environment: Environment;
  readonly settings: Settings;
  readonly sections: readonly Section[];
}

export function describeDevice({ adapter, software }: BackendInfo): string {
  return software ? `${adapter}, a software adapter whose times are not a GPU's` : adapter;
}
