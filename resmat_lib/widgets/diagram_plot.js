// The editor's plot, as SVG: grid, guides, the student's curve, a fault and the right diagram.
import { roundUp, written } from "./diagram_numbers.js";
import { bulgeOf, peak, summit } from "./diagram_pieces.js";

export const PLOT_HEIGHT = 204;
const REACH = 84; // pixels from the axis to the end of the scale

/** From the diagram's numbers to pixels and back, on a sheet of some width. */
export function mapping({ ends, page, length }, width, scale) {
  const [left, right] = ends.map((end) => (end * width) / page);
  const perLength = (right - left) / length;
  return {
    left, right, width, scale, perLength,
    perValue: REACH / scale,
    x: (place) => left + place * perLength,
    y: (value) => PLOT_HEIGHT / 2 - (value * REACH) / scale,
  };
}

function svg(tag, kind, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  element.setAttribute("class", `rd-${kind}`);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

/** A piece as a path. A quadratic Bézier curve is a parabola exactly. */
function arc([start, end, left, middle, right], { x, y }) {
  const control = `${x((start + end) / 2)},${y(2 * middle - (left + right) / 2)}`;
  return `${x(start)},${y(left)}Q${control} ${x(end)},${y(right)}`;
}

function outline(pieces, map, closed) {
  const curve = pieces.map((piece) => arc(piece, map)).join("L");
  return closed ? `M${map.left},${map.y(0)}L${curve}L${map.right},${map.y(0)}` : `M${curve}`;
}

function grid(frame, map) {
  const marks = [];
  const step = roundUp(map.scale / 5);
  for (let n = -5; n <= 5 && frame.numbers; n++) {
    if (Math.abs(n * step) > map.scale * 1.001) continue;
    const y = map.y(n * step);
    marks.push(svg("path", "grid", { d: `M${map.left},${y}H${map.right}` }));
    marks.push(svg("text", "tick", { x: map.left - 13, y }, written(n * step)));
  }
  for (const [, place] of frame.stations) {
    marks.push(svg("path", "guide", { d: `M${map.x(place)},0V${PLOT_HEIGHT}` }));
  }
  const turned = { transform: `translate(12,${map.y(0)})rotate(-90)` };
  const beside = frame.numbers ? turned : { x: map.left - 24, y: map.y(0) };
  const above = { x: 3, y: 2, style: "text-anchor:start;font-size:12px" };
  const title = svg("text", "title", frame.numbers && map.left < 62 ? above : beside);
  const [symbol, ...suffix] = frame.name.split(" ");
  const lowered = { "baseline-shift": "sub", "font-size": "75%" };
  title.append(svg("tspan", "symbol", {}, symbol), svg("tspan", "suffix", lowered, suffix.join(" ")));
  title.append(frame.unit ? ` (${frame.unit})` : "");
  return [...marks, title, svg("path", "axis", { d: `M${map.left},${map.y(0)}H${map.right}` })];
}

/** The values worth writing, as [x, value, the side of x on which to write]. */
function ordinates(pieces) {
  return pieces.flatMap((piece, i) => {
    const [start, end, left, middle, right] = piece;
    if (left === right && left === middle) return [[(start + end) / 2, left, 0]];
    const found = [[end, right, pieces[i + 1]?.[2] === right ? 0 : -1]];
    if (pieces[i - 1]?.[4] !== left) found.push([start, left, 1]);
    const top = summit(piece);
    if (top) found.push([...top, 0]);
    const halfway = (start + end) / 2;
    const apart = !top || Math.abs(top[0] - halfway) > 0.15 * (end - start);
    return bulgeOf(left, middle, right) && apart ? [...found, [halfway, middle, 0]] : found;
  });
}

/** Each value goes outside the curve, or inside it, or nowhere if both places are taken. */
function labels(values, kind, map, taken) {
  return values.flatMap(([place, value, side]) => {
    if (Math.abs(value) < 1e-6 * map.scale) return [];
    const text = written(value);
    const half = 4 * text.length + 2;
    const x = map.x(place) + side * (half + 3);
    const y = [17, -17]
      .map((gap) => map.y(value) - Math.sign(value) * gap)
      .filter((y) => y > 6 && y < PLOT_HEIGHT - 6)
      .find((y) => !taken.some(([a, b, c]) => Math.abs(x - a) < half + c && Math.abs(y - b) < 14));
    if (y === undefined) return [];
    taken.push([x, y, half]);
    return [svg("text", kind, { x, y }, text)];
  });
}

/**
 * What to draw under the handles. `fault` is [from, to], and `right` is pieces. Those may only be
 * close to a cubic, so the values to write on them come apart, as `rightValues`.
 */
export function plotted(frame, map, { pieces, blank, fault, right, rightValues = [] }) {
  const marks = [];
  if (fault.length) {
    const [from, to] = fault.map(map.x);
    const pad = Math.max(0, 10 - (to - from) / 2);
    const band = { x: from - pad, width: to - from + 2 * pad, y: 2, height: PLOT_HEIGHT - 4 };
    marks.push(svg("rect", "fault", { ...band, rx: 4 }));
  }
  marks.push(...grid(frame, map));
  if (frame.numbers) marks.push(svg("path", "area", { d: outline(pieces, map, true) }));
  if (right.length) {
    // With no numbers only the shape counts, so the right curve takes the height of the student's.
    const by = frame.numbers ? 1 : (peak(pieces) || 0.7 * map.scale) / (peak(right) || 1);
    const sized = right.map((piece) => piece.map((each, i) => (i < 2 ? each : each * by)));
    marks.push(svg("path", "right", { d: outline(sized, map, frame.numbers) }));
  }
  marks.push(svg("path", blank ? "blank" : "curve", { d: outline(pieces, map, frame.numbers) }));
  if (!frame.numbers) return marks;
  const [mine, taken] = [ordinates(pieces), []];
  const near = ([x, value], [place, other]) =>
    Math.abs(map.x(x) - map.x(place)) < 12 && written(value, 3) === written(other, 3);
  const others = rightValues.filter((one) => !mine.some((other) => near(one, other)));
  marks.push(...labels(others, "right-value", map, taken), ...labels(mine, "value", map, taken));
  return marks;
}

/** A wide, unseen line along each piece, to take hold of. */
export const holds = (pieces, map) => pieces.map((piece) => `M${arc(piece, map)}`);

export const newHold = () => svg("path", "hold", {});
