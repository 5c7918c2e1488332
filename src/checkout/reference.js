// Writes docs/reference.md from the declarations that the package ships.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import manifest from '../../package.json' with { type: 'json' };

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const PAGE = join(ROOT, 'docs/reference.md');
const INTRODUCTION = `# Reference

\`npm run reference\` makes this page from the package's types. The [API](api.md) and
[embedding](embedding.md) pages explain them, and [problem files](problems.md) the fields of a \`Problem\`.`;

const entries = Object.entries(manifest.exports).flatMap(([path, target]) =>
  typeof target === 'string' ? [] : [[`hewn${path.slice(1)}`, join(ROOT, target.types)]],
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
  if (!module) throw new Error(`${file} is missing. Run \`npm run build:package\`.`);
  return [`## ${name}`, ...checker.getExportsOfModule(module).map(describe)];
});
const options = { ...(await resolveConfig(PAGE)), filepath: PAGE };
writeFileSync(PAGE, await format([INTRODUCTION, ...sections].join('\n\n'), options));
