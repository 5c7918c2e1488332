export { check, evaluate, optimize } from './api.ts';
export type { CheckOptions, EvaluateOptions, OptimizeOptions, Report } from './api.ts';
export { HewnError, type ErrorCode } from './errors.ts';
export { checkExport, RESULT_FILE_NAMES, resultFiles } from './export/files.ts';
export type { Field, Grid } from './grid/grid.ts';
export type { Problem } from './problem/schema.ts';
export type { Evaluation, HistoryEntry, Progress, Result, RunRecord } from './record.ts';
