import { afterEach, expect, test, vi } from 'vitest';
import { fetchJob } from '../../src/element/fetch-job.ts';

afterEach(() => vi.unstubAllGlobals());

function fetchMesh(mesh, respond, timeout = 100) {
  vi.stubGlobal('document', { baseURI: 'http://localhost/app/' });
  vi.stubGlobal('fetch', async (url) => respond(url));
  return fetchJob(
    { domain: { mesh } },
    { call: vi.fn() },
    { signal: new AbortController().signal, timeout },
  );
}

test('a mesh is fetched by its name, whatever that holds', async () => {
  const { files } = await fetchMesh(
    '.\\parts\\#2 at 50% é.stl',
    (url) => new Response(url.pathname),
  );
  const asked = await files.get('parts/#2 at 50% é.stl').text();
  expect(decodeURIComponent(asked)).toBe('/app/parts/#2 at 50% é.stl');
});

test('a file past the limit is refused by its stated size, without a wait for its body', async () => {
  const endless = () =>
    new Response(new ReadableStream(), { headers: { 'Content-Length': '9000000000' } });
  await expect(fetchMesh('big.stl', endless)).rejects.toThrow(/^big.stl: is larger than the limit/);
});

test('a server that falls silent, before its answer or within it, is given up after the stated wait', async () => {
  for (const respond of [() => new Promise(() => {}), () => new Response(new ReadableStream())]) {
    await expect(fetchMesh('a.stl', respond, 0.01)).rejects.toThrow(
      'a.stl: cannot be read: the server sent nothing for 0.01 s',
    );
  }
});
