export {
  explainFileError,
  readDesignFile,
  readProblemFile,
  readShapeFile,
  type ProblemFile,
} from './files.ts';
export { nodeGpu, type NodeGpuOptions } from './gpu.ts';
