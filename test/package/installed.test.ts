import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import * as z from 'zod';
import { launchChromium } from '../browser/chromium.ts';
import { PATIENCE, PATIENTLY } from '../browser/patience.ts';
import { elementTests } from '../element/element.ts';
import { areaOf, readSvgLoops } from '../export/mesh-checks.ts';
import { lugStep } from '../problem/cad/parts.ts';
import { cantilever } from '../support/problems.ts';
import { emptyProject, install, pack, ROOT, run, runBracket, samplesIn } from './install.ts';
import { openSite } from './site.ts';

// Packing builds the package, and the element's tests wait many times.
vi.setConfig({ testTimeout: 4 * PATIENCE, hookTimeout: 4 * PATIENCE });

const folder = emptyProject();
const dist = join(folder, 'node_modules/hewn/dist');
const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const write = (name, text) => fs.writeFileSync(join(folder, name), text);

const [keepVoid, keepSolid] = [0.7, 2].map((radius) => ({ sphere: { center: [4.2, 2], radius } }));
const bored = cantilever([8, 4], { keepVoid, keepSolid, volumeFraction: 0.95 });

function node(script) {
  write('script.js', script);
  return run(folder, process.execPath, 'script.js');
}

beforeAll(async () => void (await install(folder, await pack(folder))));

describe('with nothing else installed,', () => {
  test('the command optimizes an STL problem', async () => {
    const { volumeFraction, backend } = await runBracket(folder);
    expect(volumeFraction).toBeCloseTo(0.22, 1);
    expect(backend.software && backend.kind === 'webgpu').toBe(false);
    expect(fs.statSync(join(folder, 'out/design.stl')).size).toBeGreaterThan(10_000);
  });

  test('the exported shape follows the input geometry', async () => {
    const { stdout } = await node(
      `import { optimize, resultFiles } from 'hewn';
       const problem = ${JSON.stringify(bored)};
       const files = await resultFiles(await optimize(problem), { problem });
       process.stdout.write(files.get('design.svg'));`,
    );
    expect(readSvgLoops(stdout).map(areaOf)).toContainEqual(expect.closeTo(-Math.PI * 0.49, 1));
  });

  test('the command reads STEP, by files that are apart and have their notices', async () => {
    write('lug.step', lugStep());
    const { stdout } = await run(
      folder,
      process.execPath,
      join(dist, 'hewn.js'),
      'check',
      'lug.step',
    );
    expect(stdout).toContain('concave round of radius 4 about (10, 8, 5)');
    for (const name of ['occt-import-js.js', 'occt-import-js.wasm']) {
      const original = fs.readFileSync(join(ROOT, 'node_modules/occt-import-js/dist', name));
      expect(fs.readFileSync(join(dist, 'occt', name)).equals(original)).toBe(true);
    }
    const names = read(dist, 'licenses.md').match(/(?<=^## )\S+/gm);
    const shipped = ['Open', 'occt-import-js', 'manifold-3d', 'three', 'three-mesh-bvh', 'svgpath'];
    expect(names).toEqual(expect.arrayContaining(shipped));
  });

  test("the README's samples run", async () => {
    const samples = samplesIn('README.md', 'js');
    expect(samples).not.toEqual([]);
    for (const sample of samples) expect((await node(sample)).stdout).toMatch(/\d/);
  });

  test('a server can import the element', async () => {
    const script = `console.log(Object.keys(await import('hewn/element')).join())`;
    expect((await node(script)).stdout).toBe('HewnOptimizer\n');
  });

  test('the core loads at most 150 kB gzipped, without a renderer, loader or exporter', () => {
    const files = new Set([join(dist, 'index.js')]);
    for (const file of files) {
      for (const [, path] of read(file).matchAll(/(?:from|import)\s*"(\.[^"]+\.js)"/g)) {
        files.add(join(dirname(file), path));
      }
    }
    const texts = [...files].map((file) => read(file));
    expect(texts.join()).toContain('relaxed start');
    expect(
      texts.join().match(/WebGLRenderer:|endsolid|VTKFile|ISO-10303|LWPOLYLINE/)?.[0],
    ).toBeUndefined();
    expect(texts.reduce((sum, text) => sum + gzipSync(text).length, 0)).toBeLessThan(150_000);
  });

  test('the schema takes every example, and refuses a misspelt field', () => {
    const schema = z.fromJSONSchema(JSON.parse(read(dist, 'problem.schema.json')));
    for (const name of fs.readdirSync(join(folder, 'meshes')).filter((n) => n.endsWith('.json'))) {
      const problem = JSON.parse(read(folder, 'meshes', name));
      expect(schema.safeParse(problem).error, name).toBeUndefined();
      expect(schema.safeParse({ ...problem, resolutoin: 1 }).success, name).toBe(false);
    }
  });
});

describe("beside a user's packages,", () => {
  let browser;
  beforeAll(async () => {
    const { devDependencies: versions } = JSON.parse(read(ROOT, 'package.json'));
    const ours = ['three', '@types/three'].map((name) => `${name}@${versions[name]}`);
    await install(folder, 'react@19', 'react-dom@19', ...ours);
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  test('the types compile strictly', async () => {
    write('consumer.ts', read(ROOT, 'test/package/consumer.ts'));
    const flags = '--strict --noEmit --module nodenext --target es2022 --skipLibCheck false';
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    await run(folder, process.execPath, tsc, ...flags.split(' '), 'consumer.ts');
  });

  test('the Node sample runs', async () => {
    const [sample, ...others] = samplesIn('docs/api.md', 'js');
    expect(others).toEqual([]);
    expect((await node(sample)).stdout).toMatch(/^polish \d.*^\d{3,} triangles$/ms);
  });

  test('the HTML sample optimizes without a bundler', async () => {
    write('plain.html', samplesIn('docs/embedding.md', 'html')[0]);
    const { page, errors } = await openSite(browser, folder, 'plain.html');
    const element = await page.waitForSelector('[state=done], [state=error]');
    const record = await element.evaluate(({ result }) => result?.record);
    expect(errors).toEqual([]);
    expect(record.volumeFraction).toBeCloseTo(0.5, 2);
    expect(record.objective).toBeLessThan(200);
  });

  test("the download button gives the shape that follows the element's mesh", async () => {
    write('button.html', samplesIn('docs/embedding.md', 'html')[1].replace('meshes/hook', 'plate'));
    write('download.js', samplesIn('docs/embedding.md', 'mjs')[0]);
    write('plate.obj', 'v 0 0 0\nv 8 0 0\nv 8 4 0\nv 0 4 0\nf 1 2 3 4');
    write(
      'plate.json',
      JSON.stringify({ ...bored, domain: { mesh: 'plate.obj' }, volumeFraction: 1 }),
    );
    const { page, errors } = await openSite(browser, folder, 'button.html');
    const button = await page.waitForSelector('body > button:enabled');
    const svg = await button.evaluate(
      (button) =>
        new Promise((resolve) => {
          URL.createObjectURL = (blob) => (resolve(blob.text()), '#');
          HTMLAnchorElement.prototype.click = () => {};
          button.click();
        }),
    );
    expect(Math.max(...readSvgLoops(svg).map(areaOf))).toBeCloseTo(8 * 4, 0);
    expect(errors).toEqual([]);
  });

  test('without unsafe-eval a page exports the smoothed shape, with a warning', async () => {
    // A script of the page, since the policy does not bind what a test evaluates.
    write(
      'export.js',
      `import { optimize, resultFiles } from './node_modules/hewn/dist/index.js';
       const [problem, warnings] = [${JSON.stringify(bored)}, []];
       const onWarning = (warning) => warnings.push(warning);
       window.exported = optimize(problem, { backend: 'cpu', verify: false })
         .then((result) => resultFiles(result, { problem, onWarning }))
         .then((files) => ({ warnings, svg: new TextDecoder().decode(files.get('design.svg')) }));`,
    );
    write('export.html', '<!doctype html><script type="module" src="export.js"></script>');
    const { page, errors } = await openSite(browser, folder, 'export.html');
    const { warnings, svg } = await page.evaluate(() => window.exported);
    expect(warnings).toEqual([expect.stringMatching(/^domain: could not be cut.+unsafe-eval/s)]);
    // The hole is that of its two cells less their corners, and not the disc of 1.54.
    expect(readSvgLoops(svg).map(areaOf)).toContainEqual(expect.closeTo(-1.5, 2));
    expect(errors).toEqual([]);
  });

  test('the element reads a STEP file, and only then downloads OpenCASCADE', async () => {
    const [held, loaded] = [0, 60].map((x) => ({ box: { min: [x, 0, 0], max: [x, 30, 10] } }));
    const lug = {
      ...cantilever([12, 6, 2]),
      domain: { mesh: 'lug.step', body: 1 },
      supports: [{ region: held, fix: ['x', 'y', 'z'] }],
      loads: [{ region: loaded, force: [0, 1, 0] }],
      volumeFraction: 1,
    };
    write('lug.step', lugStep());
    const script = '<script type="module" src="node_modules/hewn/dist/element.js"></script>';
    for (const problem of [cantilever([8, 4]), lug]) {
      write('part.json', JSON.stringify(problem));
      write(
        'part.html',
        `<!doctype html>${script}<hewn-optimizer src="part.json" backend="cpu" autostart>`,
      );
      const wasm = join(dist, 'occt/occt-import-js.wasm');
      // Without the file, any page that asked for it would have an error.
      if (problem !== lug) fs.renameSync(wasm, `${wasm}.away`);
      const { page, errors } = await openSite(browser, folder, 'part.html', undefined, true);
      const element = await page.waitForSelector('[state=done], [state=error]');
      if (problem !== lug) fs.renameSync(`${wasm}.away`, wasm);
      expect(await element.evaluate((node) => node.getAttribute('state'))).toBe('done');
      expect(errors).toEqual([]);
    }
  });

  test('the React sample optimizes when vite has built it', async () => {
    write('Beam.jsx', samplesIn('docs/embedding.md', 'jsx')[0]);
    write(
      'main.jsx',
      `import { createRoot } from 'react-dom/client';
       import Beam from './Beam.jsx';
       createRoot(document.querySelector('main')).render(<Beam />);`,
    );
    write(
      'index.html',
      '<!doctype html><main></main><script type="module" src="main.jsx"></script>',
    );
    await run(folder, process.execPath, join(ROOT, 'node_modules/vite/bin/vite.js'), 'build');
    const { page, errors } = await openSite(browser, join(folder, 'dist'), 'index.html');
    await page.waitForSelector('[state=done], [state=error]');
    await expect
      .poll(() => page.$eval('figcaption', (node) => node.textContent), PATIENTLY)
      .toMatch(/^Compliance 2\d\d\.\d$/);
    expect(errors).toEqual([]);
  });

  describe('the element', () =>
    elementTests((beforeLoad, files = {}) => {
      for (const [name, content] of Object.entries(files)) write(name, content);
      const script = '<script type="module" src="node_modules/hewn/dist/element.js"></script>';
      write('empty.html', `<!doctype html>${script}<main></main>`);
      return openSite(browser, folder, 'empty.html', beforeLoad);
    }));
});
