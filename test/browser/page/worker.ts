import { optimize } from '../../../src/index.ts';

onmessage = async ({ data: problem }) => {
  const { record } = await optimize(problem, { backend: 'cpu', verify: false });
  postMessage(record);
};
