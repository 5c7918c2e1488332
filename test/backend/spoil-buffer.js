// Preloaded into a command, to make one of its arrays fail on the real adapter.
import { globals } from 'webgpu';

const STORAGE = 128;
const SPOILERS = { huge: { size: 2 ** 30 }, unusable: { usage: 8 } };
const [spoiler, place] = process.env.SPOIL.split(' ');

const { prototype } = globals.GPUDevice;
const { createBuffer } = prototype;
let arrays = 0;
prototype.createBuffer = function (descriptor) {
  const isDue = descriptor.usage & STORAGE && ++arrays >= Number(place);
  return createBuffer.call(this, { ...descriptor, ...(isDue && SPOILERS[spoiler]) });
};
