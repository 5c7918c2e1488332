// Compiled strictly against the installed package, and never run.
import { HewnError, resultFiles, startOptimization, toBufferGeometry, type Problem } from 'hewn';
import 'hewn/element';
import { nodeGpu, readProblemFile } from 'hewn/node';
import * as THREE from 'three';

const { problem, readFile } = await readProblemFile('meshes/mbb.json');
const device = await (await (await nodeGpu()).requestAdapter())?.requestDevice();
const run = startOptimization(problem, { readFile, device });
for await (const { fraction } of run) fraction.toFixed();
export const mesh = new THREE.Mesh(await toBufferGeometry(await run.result, THREE));

const element = document.createElement('hewn-optimizer');
element.problem = problem;
document.body.append(element);
element.addEventListener('done', ({ detail }) => void resultFiles(detail));
element.addEventListener('error', ({ detail }) => detail instanceof HewnError && detail.code);
element.addEventListener('click', ({ clientX }) => clientX);

// @ts-expect-error A resolution is a number.
export const wrong: Problem = { ...problem, resolution: '40' };
// @ts-expect-error Progress has no design.
element.addEventListener('progress', ({ detail }) => detail.design);
