import { afterEach, expect, test, vi } from 'vitest';
import { fetchJob } from '../../src/element/fetch-job.ts';

afterEach(() => vi.unstubAllGlobals());

function fetchMesh(mesh, respond) {
  vi.stubGlobal('document', { baseURI: 'http://localhost/app/' });
  vi.stubGlobal('fetch', async (url) => respond(url));
  return fetchJob({ domain: { mesh } }, { call: vi.fn() }, new AbortController().signal);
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
