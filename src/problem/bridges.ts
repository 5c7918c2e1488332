import { canonicalOrder } from '../grid/axis-order.ts';
import { cellShape, indexOf, positionOf } from '../grid/grid.ts';
import type { Triple } from '../grid/grid.ts';
import { Cell } from '../grid/model.ts';
import { forEachNonZero, where } from '../grid/non-zero.ts';
import { findPieces, forEachFaceNeighbour } from '../grid/pieces.ts';
import { blockAround, forEachInBlock, pointAt } from './block.ts';
import type { Layout } from './layout.ts';
import { formatPoint } from './messages.ts';

/** In cells. An edge takes one and a corner two; the rest is for going round cells outside. */
const LONGEST_BRIDGE = 5;

type Contact = readonly [from: number, to: number];

/** Adds the kept cells that touch `cell` but were labelled as another piece. */
function addContacts(contacts: Contact[], shape: Triple, labels: Int32Array, cell: number): void {
  forEachInBlock(blockAround(shape, cell), (x, y, z) => {
    const other = indexOf(shape, x, y, z);
    if (labels[other] && labels[other] !== labels[cell]) contacts.push([cell, other]);
  });
}

/**
 * Keeps a few more cells, so that kept cells that meet only along an edge or at a corner are joined
 * by faces: elements carry load through an edge, but a made part does not. Short bridges go first.
 * Returns a cell whose contact the domain leaves no way to bridge, if there is one.
 */
export function bridgeKeptCells(shape: Triple, cells: Uint8Array): number | undefined {
  const { labels, count } = findPieces(shape, where(cells, Cell.kept));
  if (count < 2) return undefined;

  const parents = Array.from({ length: count + 1 }, (_, label) => label);
  const pieceOf = (cell: number): number => {
    let label = labels[cell];
    while (parents[label] !== label) label = parents[label] = parents[parents[label]];
    return label;
  };
  const piecesBeside = (bridge: readonly number[]): Set<number> => {
    const pieces = new Set<number>();
    for (const cell of bridge) {
      forEachFaceNeighbour(shape, cell, (next) => labels[next] && pieces.add(pieceOf(next)));
    }
    return pieces;
  };
  const walksFrom = (cell: number, length: number): number[][] => {
    if (length === 0) return [[]];
    const steps: number[] = [];
    forEachFaceNeighbour(shape, cell, (next) => cells[next] === Cell.free && steps.push(next));
    return steps.flatMap((next) => walksFrom(next, length - 1).map((rest) => [next, ...rest]));
  };
  const isOpen = ([from, to]: Contact): boolean => pieceOf(from) !== pieceOf(to);

  const contacts: Contact[] = [];
  for (let cell = 0; cell < labels.length; cell++) {
    if (labels[cell]) addContacts(contacts, shape, labels, cell);
  }
  const build = ([from, to]: Contact, length: number): void => {
    const piece = pieceOf(to);
    const [best] = walksFrom(from, length)
      .map((bridge) => ({ bridge, joined: piecesBeside(bridge) }))
      .filter(({ joined }) => joined.has(piece))
      .sort((a, b) => b.joined.size - a.joined.size);
    if (!best) return;
    for (const other of best.joined) parents[other] = piece;
    for (const cell of best.bridge) {
      cells[cell] = Cell.kept;
      labels[cell] = piece;
      addContacts(contacts, shape, labels, cell);
    }
  };

  for (let length = 1; length <= LONGEST_BRIDGE; length++) {
    for (const contact of contacts) {
      // A bridge makes contacts of its own, which the passes before have not seen.
      for (let tried = 1; tried <= length && isOpen(contact); tried++) build(contact, tried);
    }
  }
  return contacts.find(isOpen)?.[0];
}

/** Bridges a layout's kept cells. Of bridges as good, the names of the axes choose none. */
export function layBridges({ grid, cells, fixed, warn }: Layout): void {
  if (findPieces(cellShape(grid), where(cells, Cell.kept)).count < 2) return;
  const held = new Uint8Array(fixed.length);
  forEachNonZero(fixed, (node) => (held[node] = 1));
  const order = canonicalOrder(grid, (each) => [each.nodes(grid, held), each.cells(grid, cells)]);
  const [turned, bridged] = [order.grid(grid), order.cells(grid, cells)];
  const loose = bridgeKeptCells(cellShape(turned), bridged);
  cells.set(order.inverse.cells(turned, bridged));
  if (loose === undefined) return;
  const place = order.inverse.vector(pointAt(turned, positionOf(cellShape(turned), loose)));
  const cause = `kept cells near ${formatPoint(place)} meet only along an edge or at a corner`;
  warn('resolution', `${cause}, with no room in the domain to join them`);
}
