// A drawn diagram, and the changes that a student can make to it. Nothing here touches the page.
//
// A diagram is {nodes, bulges}. A node is {x, left, right, jump}: the values just left and just
// right of x, which move together unless `jump`. A piece joins two nodes, and its bulge is how far
// its middle lies above its chord. Each change returns a new diagram, so that it can be undone.

export const tidy = (value) => Number(value.toPrecision(10)) + 0;

const node = (x, left, right = left) => ({ x, left, right, jump: left !== right });

export function bulgeOf(left, middle, right) {
  const bulge = middle - (left + right) / 2;
  return Math.abs(bulge) > 1e-6 * (Math.abs(left) + Math.abs(right)) ? tidy(bulge) : 0;
}

export function fromPieces(pieces, length) {
  if (!pieces.length) return { nodes: [node(0, 0), node(length, 0)], bulges: [0], blank: true };
  const nodes = pieces.map(([x, , left], i) => node(x, i ? pieces[i - 1][4] : left, left));
  const bulges = pieces.map((piece) => bulgeOf(...piece.slice(2)));
  return { nodes: [...nodes, node(length, pieces.at(-1)[4])], bulges };
}

/** One piece, as [start, end, left, middle, right]. */
export function pieceOf({ nodes, bulges }, i) {
  const [a, b] = [nodes[i], nodes[i + 1]];
  return [a.x, b.x, a.right, tidy((a.right + b.left) / 2 + bulges[i]), b.left];
}

export const piecesOf = (diagram) => diagram.bulges.map((_, i) => pieceOf(diagram, i));

export function valueAt([start, end, left, middle, right], x) {
  const t = (x - start) / (end - start);
  return left + (right - left) * t + (4 * middle - 2 * (left + right)) * t * (1 - t);
}

/** The top or bottom of a parabola, as [x, value], if it lies inside the piece. */
export function summit(piece) {
  const [start, end, left, middle, right] = piece;
  const t = 0.5 + (right - left) / (8 * middle - 4 * (left + right));
  const x = start + t * (end - start);
  return t > 0.02 && t < 0.98 ? [x, valueAt(piece, x)] : null;
}

export function peak(pieces) {
  const values = pieces.flatMap((piece) => [...piece.slice(2), summit(piece)?.[1] ?? 0]);
  return Math.max(0, ...values.map(Math.abs));
}

export const isLevel = ({ nodes, bulges }, i) => !bulges[i] && nodes[i].right === nodes[i + 1].left;

export const isInner = ({ nodes }, i) => i > 0 && i < nodes.length - 1;

function changed({ nodes, bulges }, change) {
  const copy = { nodes: nodes.map((each) => ({ ...each })), bulges: [...bulges] };
  change(copy.nodes, copy.bulges);
  return copy;
}

export const withValue = (diagram, i, side, value) =>
  changed(diagram, (nodes) => {
    for (const each of nodes[i].jump ? [side] : ["left", "right"]) nodes[i][each] = tidy(value);
  });

export const withMiddle = (diagram, i, value) =>
  changed(diagram, (nodes, bulges) => {
    bulges[i] = bulgeOf(nodes[i].right, value, nodes[i + 1].left);
  });

/** A piece bent until its top or bottom has a value. Null if that lies between its ends. */
export function withSummit(diagram, i, value) {
  const [, , left, , right] = pieceOf(diagram, i);
  const [a, b] = [value - left, value - right];
  const bulge = (Math.sign(a + b) * (Math.sqrt(Math.abs(a)) + Math.sqrt(Math.abs(b))) ** 2) / 4;
  return a * b < 0 ? null : changed(diagram, (_, bulges) => (bulges[i] = tidy(bulge)));
}

export const straightened = (diagram, i) => changed(diagram, (_, bulges) => (bulges[i] = 0));

/** A whole piece moved until its left end has a value. With `steps`, level neighbours stay. */
export function shifted(diagram, i, value, steps) {
  const right = diagram.nodes[i + 1].left - diagram.nodes[i].right + value;
  const parted = changed(diagram, (nodes) => {
    if (steps && isInner(diagram, i) && isLevel(diagram, i - 1)) nodes[i].jump = true;
    if (steps && isInner(diagram, i + 1) && isLevel(diagram, i + 1)) nodes[i + 1].jump = true;
  });
  return withValue(withValue(parted, i, "right", value), i + 1, "left", right);
}

export const split = (diagram, i) => changed(diagram, (nodes) => (nodes[i].jump = true));

export const joined = (diagram, i, side) =>
  changed(diagram, (nodes) => (nodes[i] = node(nodes[i].x, nodes[i][side])));

/** The given nodes become corners again where their two sides have met. */
export const healed = (diagram, indexes) =>
  changed(diagram, (nodes) => {
    for (const i of indexes) nodes[i].jump &&= nodes[i].left !== nodes[i].right;
  });

export const withPlace = (diagram, i, x) => changed(diagram, (nodes) => (nodes[i].x = tidy(x)));

/** A new break, which leaves the curve as it is. */
export function withBreak(diagram, x) {
  const i = diagram.nodes.findIndex((each) => each.x > x) - 1;
  const piece = pieceOf(diagram, i);
  const t = (x - piece[0]) / (piece[1] - piece[0]);
  return changed(diagram, (nodes, bulges) => {
    nodes.splice(i + 1, 0, node(tidy(x), tidy(valueAt(piece, x))));
    bulges.splice(i, 1, bulges[i] * t ** 2, bulges[i] * (1 - t) ** 2);
  });
}

/** Two pieces made one. It is straight, unless both of them bulged the same way. */
export const withoutBreak = (diagram, i) =>
  changed(diagram, (nodes, bulges) => {
    const [a, b] = [bulges[i - 1], bulges[i]];
    const both = Math.sign(a) * (Math.sqrt(Math.abs(a)) + Math.sqrt(Math.abs(b))) ** 2;
    nodes.splice(i, 1);
    bulges.splice(i - 1, 2, a * b > 0 ? both : 0);
  });
