import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Every way of naming another file. The import plugins see neither of the last two, by which
 * shaders and workers are loaded.
 */
const SPECIFIERS = [
  ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration) > .source',
  ':matches(ImportExpression, TSImportType) > .source',
  'CallExpression[callee.object.type=MetaProperty][callee.property.name=glob] Literal',
  'NewExpression[callee.name=URL][arguments.1.object.type=MetaProperty] > :first-child',
].join(', ');

/**
 * A lint rule that lets each part of the tree import only what `parts` grants it.
 * @param {Record<string, string[]>} parts Folders and files, lowest first, each with the parts or
 *   single files that it may import. A file belongs to the longest path that holds it.
 * @returns {import('eslint').Rule.RuleModule}
 */
export function importRule(parts) {
  const order = Object.keys(parts);
  const longestFirst = order.toSorted((a, b) => b.length - a.length);
  /** @type {(path: string) => string} */
  const partOf = (path) => longestFirst.find((part) => `${path}/`.startsWith(`${part}/`)) ?? path;

  for (const [index, part] of order.entries()) {
    const above = parts[part].find((granted) => order.indexOf(partOf(granted)) >= index);
    if (above) throw new Error(`${part} is granted ${above}, which could close a cycle.`);
  }

  return {
    meta: { type: 'problem' },
    create(context) {
      const part = partOf(fromRoot(context.filename));
      if (!order.includes(part)) {
        const message = 'Give this file or its folder a place in eslint.config.js.';
        return { Program: (node) => context.report({ node, message }) };
      }
      const granted = [part, ...parts[part]];
      return {
        /** @param {import('eslint').Rule.Node} node */
        [SPECIFIERS](node) {
          const specifier = textOf(node);
          if (!specifier.startsWith('.')) return;
          const target = fromRoot(resolve(dirname(context.filename), specifier.split('?')[0]));
          if (granted.includes(target) || granted.includes(partOf(target))) return;
          const message = `${part} may not import ${target}: see docs/architecture.md.`;
          context.report({ node, message });
        },
      };
    },
  };
}

/** @type {(path: string) => string} */
function fromRoot(path) {
  return relative(ROOT, path).split(sep).join('/') || '.';
}

/**
 * A string's text, or a template's up to its first gap.
 * @type {(node: import('eslint').Rule.Node) => string}
 */
function textOf(node) {
  if (node.type === 'TemplateLiteral') return node.quasis[0].value.raw;
  return node.type === 'Literal' ? String(node.value) : '';
}
