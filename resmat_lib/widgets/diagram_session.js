// One student's work on one diagram: the drawing, its history, the scale and the chosen handle.
import { handlesOf } from "./diagram_handles.js";
import { onGrid, roundUp, scaleFor, stepped } from "./diagram_numbers.js";
import { fromPieces, joined, peak, piecesOf, split, straightened } from "./diagram_pieces.js";
import { withBreak, withPlace, withSummit, withoutBreak } from "./diagram_pieces.js";

export class Session {
  /** `saved` is called with the pieces after each finished change. */
  constructor(frame, pieces, saved) {
    Object.assign(this, { frame, saved, past: [], future: [], zoom: frame.scale, right: [] });
    this.diagram = fromPieces(pieces, frame.length);
  }

  get pieces() {
    return piecesOf(this.diagram);
  }

  get handles() {
    return handlesOf(this.frame, this.draft ?? this.diagram, this.bending);
  }

  get handle() {
    return this.handles.find(({ key }) => key === this.chosen);
  }

  /** Values snap to the multiples of this. */
  get step() {
    if (!this.frame.numbers) return this.scale / 50;
    if (this.scale === this.frame.scale) return this.frame.step;
    return roundUp(this.scale / 100, [1, 2.5, 5, 10]);
  }

  /** The places off the grid to which a break snaps. */
  get snaps() {
    return [...this.frame.stations.map(([, x]) => x), ...this.frame.x_snaps];
  }

  get reach() {
    return Math.max(peak(this.pieces), this.frame.numbers ? peak(this.right) : 0);
  }

  /** The scale is the zoom that was chosen, or as much more as the drawing needs. */
  get scale() {
    return this.reach > this.zoom * 1.0001 ? scaleFor(this.reach) : this.zoom;
  }

  /** The scale after zooming in (1) or out (−1), or null if the drawing would not fit. */
  zoomed(way) {
    const rungs = [0.45, 0.6, 1.1].map((share) => scaleFor(this.scale * share));
    const scale = way > 0 ? rungs.findLast((rung) => rung < this.scale) : rungs[2];
    return scale >= Math.max(this.reach, 1e-6) && scale < 1e12 ? scale : null;
  }

  /** Keep a change. Changes in a row with the same `run` are undone together. */
  commit(diagram, { run, chosen = this.chosen } = {}) {
    if (JSON.stringify(diagram) !== JSON.stringify(this.diagram)) {
      if (!run || run !== this.run) this.past.push([this.diagram, this.chosen]);
      this.future = [];
      this.take(diagram, chosen);
      this.run = run;
    }
  }

  take(diagram, chosen) {
    Object.assign(this, { diagram, chosen, run: null });
    if (chosen && !this.handle) this.chosen = this.handles[0].key;
    this.saved(diagram.blank ? [] : this.pieces);
  }

  travel(from, to) {
    if (!from.length) return;
    to.push([this.diagram, this.chosen]);
    this.take(...from.pop());
  }

  undo = () => this.travel(this.past, this.future);
  redo = () => this.travel(this.future, this.past);
  clear = () => this.commit(fromPieces([], this.frame.length), { chosen: null });

  /** The index of the node at a place, or −1. */
  nodeAt(x) {
    return this.diagram.nodes.findIndex((node) => Math.abs(node.x - x) < 1e-4 * this.frame.length);
  }

  addBreak(x) {
    if (x <= 0 || x >= this.frame.length || this.nodeAt(x) >= 0) return;
    if (this.pieces.length >= this.frame.most_pieces) return;
    const index = this.diagram.nodes.findIndex((node) => node.x > x);
    this.commit(withBreak(this.diagram, x), { chosen: `${index}-left` });
  }

  /** A break in the piece by the chosen handle: at its first marked point, or else halfway. */
  addNextBreak() {
    const [start, end] = this.pieces[Math.min(this.handle?.index ?? 0, this.pieces.length - 1)];
    const inside = ([, x]) => x > start && x < end && this.nodeAt(x) < 0;
    const halfway = onGrid((start + end) / 2, this.frame.x_step);
    this.addBreak(this.frame.stations.find(inside)?.[1] ?? halfway);
  }

  removeBreak(index) {
    this.commit(withoutBreak(this.diagram, index), { chosen: `${index - 1}-piece` });
  }

  /** Whether a break can go to a place without meeting its neighbours. */
  hasRoom(index, x) {
    const gap = 1e-3 * this.frame.length;
    return x > this.diagram.nodes[index - 1].x + gap && x < this.diagram.nodes[index + 1].x - gap;
  }

  /** Use a number typed in one of the chosen handle's boxes. Returns why it cannot, if so. */
  enter(box, number) {
    const { index, set } = this.handle;
    if (box === "value") return this.commit(set(number));
    if (box === "place") {
      if (!this.hasRoom(index, number)) return "A break must stay between its neighbours.";
      return this.commit(withPlace(this.diagram, index, number));
    }
    const bent = withSummit(this.diagram, index, number);
    return bent ? this.commit(bent) : "A peak cannot lie between the values at the two ends.";
  }

  /** Move the chosen break one step along, stopping at a marked point on the way. */
  stepAlong(way) {
    const { index, x, inner, key } = this.handle;
    const places = [stepped(x, this.frame.x_step, way), ...this.snaps];
    const ahead = places.map((at) => way * at).filter((at) => at > way * x + 1e-9);
    const next = way * Math.min(...ahead);
    if (!inner || !this.hasRoom(index, next)) return;
    this.commit(withPlace(this.diagram, index, next), { run: `along ${key}` });
  }

  /** Move the chosen handle up or down some steps, stopping where its piece is straight. */
  stepUp(way, count) {
    const { value, set, key, kind, magnets } = this.handle;
    const next = stepped(value, count * this.step, way);
    const onTheWay = (at) => way * (at - value) > 1e-3 * this.step && way * (next - at) > 0;
    const stop = magnets.find(onTheWay);
    this.bending = kind === "bulge" ? key : null;
    this.commit(set(stop ?? next), { run: `up ${key}` });
  }

  toggleJump() {
    const { index, side, inner, kind } = this.handle;
    if (!inner || !this.frame.numbers) return;
    if (kind === "corner") this.commit(split(this.diagram, index), { chosen: `${index}-right` });
    else this.commit(joined(this.diagram, index, side), { chosen: `${index}-left` });
  }

  /** Take away the chosen break, or the chosen bulge. */
  remove() {
    const { index, inner, kind } = this.handle;
    if (inner) this.removeBreak(index);
    else if (kind === "bulge") this.commit(straightened(this.diagram, index));
  }
}
