export { explainFileError, readDesignFile, readProblemFile, type ProblemFile } from './files.ts';
export { nodeGpu, type NodeGpuOptions } from './gpu.ts';
