// What can be taken hold of in a diagram: each handle's place, name, advice and effect.
import { written } from "./diagram_numbers.js";
import { isInner, isLevel, pieceOf, shifted, withMiddle, withValue } from "./diagram_pieces.js";

export function placeName(frame, x) {
  const [letter] = frame.stations.find(([, at]) => Math.abs(at - x) < 1e-6 * frame.length) ?? [];
  return letter || `x = ${written(x)} ${frame.x_unit}`.trim();
}

export function valueName(frame, value) {
  if (frame.numbers) return `${written(value)} ${frame.unit}`.trim();
  const share = Math.round((100 * Math.abs(value)) / frame.scale);
  return value ? `${share}% of the height ${value > 0 ? "above" : "below"} the axis` : "on the axis";
}

function nodeHandle(frame, diagram, index, side) {
  const { x, jump, [side]: value } = diagram.nodes[index];
  const inner = isInner(diagram, index);
  const others = diagram.nodes.flatMap((each, i) =>
    ["left", "right"].filter((s) => i !== index || (jump && s !== side)).map((s) => each[s]),
  );
  const across = diagram.nodes[index][side === "left" ? "right" : "left"];
  let tip = "Drag it up or down, or press the arrow keys.";
  if (frame.numbers) tip = "Drag it, press the arrow keys, or type a value.";
  if (inner && frame.numbers) {
    tip += jump ? " Bring the two halves together to join them." : " Double-click for a jump.";
  }
  return {
    key: `${index}-${side}`, kind: jump ? side : "corner", index, side, inner, x, value, tip,
    name: `${frame.name} ${jump ? `just ${side} of` : "at"} ${placeName(frame, x)}`,
    set: (to) => withValue(diagram, index, side, to),
    magnets: jump ? [across, 0] : [0],
    marks: others,
    heals: [index],
  };
}

/** The handle that moves a piece as a whole. */
export function wholeHandle(frame, diagram, index) {
  const [start, end, value] = pieceOf(diagram, index);
  return {
    key: `${index}-piece`, kind: "level", index, x: (start + end) / 2, value,
    name: `${frame.name} from ${placeName(frame, start)} to ${placeName(frame, end)}`,
    tip: "Drag the whole piece, or type its value. To make it slope, move one of its ends.",
    set: (to) => shifted(diagram, index, to, frame.steps),
    magnets: [0],
    marks: diagram.nodes.flatMap((each) => [each.left, each.right]),
    heals: [index, index + 1],
  };
}

function bulgeHandle(frame, diagram, index) {
  const [start, end, left, value, right] = pieceOf(diagram, index);
  const bulge = diagram.bulges[index];
  return {
    key: `${index}-piece`, kind: "bulge", index, x: (start + end) / 2, value,
    name: `${frame.name} halfway from ${placeName(frame, start)} to ${placeName(frame, end)}`,
    state: bulge ? `, bulging ${bulge > 0 ? "up" : "down"}` : ", straight",
    tip: "Drag it to bend the piece into a curve. Drag the line to move the whole piece.",
    set: (to) => withMiddle(diagram, index, to),
    magnets: [(left + right) / 2],
    marks: [],
    heals: [],
  };
}

/** Every handle, from left to right. `bending` is the key of a bulge that is being moved. */
export function handlesOf(frame, diagram, bending) {
  const last = diagram.nodes.length - 1;
  return diagram.nodes.flatMap((node, i) => {
    const sides = i === 0 ? ["right"] : node.jump ? ["left", "right"] : ["left"];
    const found = sides.map((side) => nodeHandle(frame, diagram, i, side));
    if (i === last) return found;
    const level = frame.steps && isLevel(diagram, i) && bending !== `${i}-piece`;
    return [...found, (level ? wholeHandle : bulgeHandle)(frame, diagram, i)];
  });
}
