export { check, evaluate, optimize } from './api.ts';
export type {
  CheckOptions,
  EvaluateOptions,
  OptimizeOptions,
  Report,
  SolveOptions,
} from './api.ts';
export { checkGradient } from './custom/check-gradient.ts';
export type { GradientCheck, GradientCheckOptions } from './custom/check-gradient.ts';
export { minimize } from './custom/minimize.ts';
export type { MinimizeOptions, MinimizeStep, Minimum } from './custom/minimize.ts';
export type { CellSet, CustomProblem, Gradient } from './custom/problem.ts';
export type { DeviceOptions } from './devices.ts';
export { HewnError, type ErrorCode } from './errors.ts';
export { checkExport, RESULT_FILE_NAMES, resultFiles, smoothShape } from './export/files.ts';
export type { ExportOptions, ResultFormat } from './export/files.ts';
export { toBufferGeometry } from './export/geometry.ts';
export type { Field, Grid } from './grid/grid.ts';
export type { SwitchingFile } from './ode/file.ts';
export { optimizeSwitching, switchingProblem, type SwitchingResult } from './ode/switching.ts';
export type { SwitchingSystem } from './ode/system.ts';
export { startOptimization, type Optimization } from './optimization.ts';
export type { Body } from './problem/mesh/bodies.ts';
export { readBodies, readMesh } from './problem/mesh/read.ts';
export type { Problem, Region } from './problem/schema.ts';
export { voxelize, type Voxels } from './problem/voxels.ts';
export { readProject, writeProject, type Project } from './project/project.ts';
export type { Evaluation, HistoryEntry, Progress, Result, RunRecord, Snapshot } from './record.ts';
