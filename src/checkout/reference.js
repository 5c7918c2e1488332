// Writes docs/reference.md from the declarations that the package ships. With --check, it only
// fails if the page is out of date.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import manifest from '../../package.json' with { type: 'json' };

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const PAGE = join(ROOT, 'docs/reference.md');
const INTRODUCTION = `# Reference

\`npm run reference\` makes this page from the package's types. The [API](api.md) and
[embedding](embedding.md) pages explain them, and [problem files](problems.md) the fields of a \`Problem\`.`;

// Not in dist/, which another test may be rebuilding.
const cache = join(ROOT, 'node_modules/.cache/hewn');
mkdirSync(cache, { recursive: true });
const types = mkdtempSync(join(cache, 'types-'));
process.on('exit', () => rmSync(types, { recursive: true }));
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const project = join(ROOT, 'src/checkout/tsconfig.types.json');
execFileSync(process.execPath, [tsc, '-p', project, '--outDir', types, '--noCheck'], {
  stdio: 'inherit',
});

const entries = Object.entries(manifest.exports).flatMap(([path, target]) =>
  typeof target === 'string'
    ? []
    : [[`hewn${path.slice(1)}`, join(types, relative('dist/types', target.types))]],
);
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext },
);
const checker = program.getTypeChecker();

/** @type {(symbol: ts.Symbol) => string} */
function describe(symbol) {
  const declared = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const code = (declared.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node).getText())
    .join('\n')
    .replace(/^(export )?(declare )?|^ *#private;\n/gm, '');
  const comment = ts.displayPartsToString(declared.getDocumentationComment(checker));
  return `### ${symbol.name}\n\n${comment}\n\n\`\`\`ts\n${code}\n\`\`\``;
}

const sections = entries.flatMap(([name, file]) => {
  const source = program.getSourceFile(file);
  const module = source && checker.getSymbolAtLocation(source);
  if (!module) throw new Error(`${file} is missing.`);
  return [`## ${name}`, ...checker.getExportsOfModule(module).map(describe)];
});
const options = { ...(await resolveConfig(PAGE)), filepath: PAGE };
const page = await format([INTRODUCTION, ...sections].join('\n\n'), options);
if (!process.argv.includes('--check')) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, 'utf8').replaceAll('\r\n', '\n') !== page) {
  console.error('error: docs/reference.md is out of date. Run `npm run reference`.');
  process.exitCode = 1;
}
