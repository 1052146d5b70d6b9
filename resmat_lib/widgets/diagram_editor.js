// What the editor does for a pointer or a key. diagram_editor.py joins it to the files it imports.
import { wholeHandle } from "./diagram_handles.js";
import { onGrid, readNumber } from "./diagram_numbers.js";
import { fromPieces, healed, withPlace } from "./diagram_pieces.js";
import { Session } from "./diagram_session.js";
import { Sheet } from "./diagram_sheet.js";

/** How far a pointer has risen. A slow move counts for less, so that one step can be picked. */
function geared(start) {
  let [last, lag] = [start, 0];
  return (y) => {
    const move = last - y;
    if (Math.abs(move) <= 1.5) lag = Math.max(-10, Math.min(lag + 0.65 * move, 10));
    else lag *= Math.max(0, 1 - Math.abs(move) / 12);
    last = y;
    return start - y - lag;
  };
}

class Editor extends Sheet {
  constructor(model, root) {
    super(root);
    Object.assign(this, { model, id: String(Math.random()) });
    const on = (type, listener) => root.addEventListener(type, listener, { passive: false });
    on("pointerdown", (event) => this.press(event));
    on("click", (event) => this.click(event));
    on("dblclick", (event) => this.doubleClick(event));
    on("keydown", (event) => this.key(event));
    on("input", () => (this.typing = true));
    on("focusout", ({ target }) => target.dataset.box && this.typed(target));
    on("focusin", ({ target }) => target.role === "slider" && this.choose(target.dataset.key));
    // A browser ignores touch-action on part of an SVG, and would scroll the page.
    on("touchstart", (event) => event.target.matches(".rd-hold") && event.preventDefault());
    this.start();
  }

  start() {
    const frame = (this.frame = this.model.get("_frame"));
    // A message, unlike a change of state, cannot be overtaken by a click on Check.
    const send = (pieces) => this.model.send({ pieces, by: this.id, round: frame.round });
    this.session = new Session(frame, this.model.get("_drawn").pieces, send);
    [this.note, this.typing] = ["", false];
    this.drawFrame();
    this.mark();
  }

  /** Take up a drawing that Python, or another view, has set. */
  load() {
    const { pieces, by } = this.model.get("_drawn");
    if (by === this.id || this.model.get("_frame").round !== this.frame.round) return;
    Object.assign(this.session, { past: [], future: [], chosen: null });
    this.session.diagram = fromPieces(pieces, this.frame.length);
    this.mark();
  }

  mark() {
    this.fault = this.model.get("_fault");
    this.session.right = this.model.get("_right");
    this.session.rightValues = this.model.get("_right_values");
    this.draw();
  }

  choose(key) {
    if (key !== this.session.chosen) this.session.bending = null;
    this.session.chosen = key;
    this.draw();
  }

  /** Show what an action did, and put the focus on the handle that it left chosen. */
  after() {
    this.draw();
    const handles = this.part("handles");
    const chosen = handles.querySelector(".rd-chosen") ?? handles.firstChild;
    chosen.focus({ preventScroll: true });
  }

  /** The place under a pointer: a marked point if one is near, or else a round number. */
  placeUnder({ clientX }) {
    const { left, perLength } = this.map;
    const x = (clientX - this.root.getBoundingClientRect().left - left) / perLength;
    const [near] = this.session.snaps.toSorted((a, b) => Math.abs(a - x) - Math.abs(b - x));
    return Math.abs(near - x) * perLength < 7 ? near : onGrid(x, this.frame.x_step);
  }

  press(event) {
    const { session, frame } = this;
    const { key } = event.target.dataset;
    this.pointed = true;
    this.dragged = false;
    if (event.button || !event.isPrimary || !key) return;
    if (this.typing) document.activeElement.blur();
    if (event.target.matches(".rd-chip")) {
      const { index } = this.chips.find((chip) => chip.key === key);
      const along = (moved) => {
        const x = this.placeUnder(moved);
        session.chosen = `${index}-left`;
        return session.hasRoom(index, x) ? withPlace(session.diagram, index, x) : session.draft;
      };
      if (index) this.drag(event, along, []);
      return;
    }
    event.preventDefault();
    const whole = event.target.matches(".rd-hold");
    this.choose(whole ? `${key}-piece` : key);
    this.after();
    const handle = whole ? wholeHandle(frame, session.diagram, Number(key)) : session.handle;
    const { perValue } = this.map;
    if (handle?.kind === "bulge") session.bending = key;
    const risen = geared(event.clientY);
    const up = ({ clientY }) => {
      const raw = handle.value + risen(clientY) / perValue;
      const value = frame.numbers ? raw : Math.max(-session.scale, Math.min(raw, session.scale));
      const within = (reach) => (at) => Math.abs(at - value) < reach;
      const caught =
        handle.magnets.find(within(2 / perValue)) ?? handle.marks.find(within(session.step / 2));
      return handle.set(caught ?? onGrid(value, session.step));
    };
    if (handle) this.drag(event, up, handle.heals);
  }

  /** Follow a pointer until it lifts. `drawn` gives the diagram for each of its places. */
  drag(first, drawn, heals) {
    const { session } = this;
    const listening = new AbortController();
    const on = (type, listener) => {
      const mine = (event) => event.pointerId === first.pointerId && listener(event);
      window.addEventListener(type, mine, { signal: listening.signal, capture: true });
    };
    const finish = (kept) => {
      listening.abort();
      const { draft } = session;
      session.draft = session.bending = null;
      if (!draft) return;
      if (kept) session.commit(healed(draft, heals));
      if (!session.handle) session.chosen = session.chosen.replace("right", "left");
      this.after();
    };
    on("pointermove", (event) => {
      this.dragged ||= Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY) > 3;
      if (!this.dragged) return;
      session.draft = drawn(event);
      this.note = "";
      this.draw();
    });
    on("pointerup", () => finish(true));
    on("pointercancel", () => finish(false));
  }

  click(event) {
    const { session } = this;
    const { do: action, key } = event.target.dataset;
    if (this.dragged && event.detail) return;
    if (action === "closer" || action === "further") {
      session.zoom = session.zoomed(action === "closer" ? 1 : -1) ?? session.zoom;
    } else if (action) session[action]();
    else if (event.target.matches(".rd-ruler")) session.addBreak(this.placeUnder(event));
    else if (event.target.matches(".rd-chip")) {
      const { x, index, free } = this.chips.find((chip) => chip.key === key);
      if (free) session.chosen = `${index}-left`;
      else if (index) session.removeBreak(index);
      else session.addBreak(x);
      // The focus stays in the row, so that the next break is one Tab away.
      if (!free && !event.detail) return this.draw();
    } else return;
    if (["undo", "redo", "clear"].includes(action)) this.note = "";
    this.draw();
    const repeats = ["undo", "redo", "closer", "further"].includes(action);
    if (!repeats || event.target.disabled) this.after();
  }

  doubleClick(event) {
    const { session } = this;
    if (event.target.matches(".rd-hold")) session.addBreak(this.placeUnder(event));
    else if (event.target.role !== "slider") return;
    else if (session.handle.side) session.toggleJump();
    else session.remove();
    this.after();
  }

  key(event) {
    const { session } = this;
    const { target, key, shiftKey } = event;
    const command = event.ctrlKey || event.metaKey;
    this.pointed = false;
    if (target.role === "slider") this.choose(target.dataset.key);
    const action = target.dataset.box
      ? { Enter: () => this.typed(target), Escape: () => void (this.typing = false) }[key]
      : command
        ? { z: shiftKey ? session.redo : session.undo, y: session.redo }[key.toLowerCase()]
        : target.role === "slider" && !event.altKey && this.handleKeys(shiftKey ? 10 : 1)[key];
    if (action) {
      event.preventDefault();
      event.stopPropagation();
      this.note = "";
      if (action() !== false) this.after();
    } else if (target.role === "slider" && !command && this.frame.numbers) {
      if (!/^([\d.,+−-]|Enter)$/.test(key)) return;
      if (key === "Enter") event.preventDefault();
      // The key then lands in the box, in place of what stood there.
      const box = this.part("typed").children[1];
      box.focus();
      box.select();
    }
  }

  handleKeys(count) {
    const { session } = this;
    const [add, jump] = [() => session.addNextBreak(), () => session.toggleJump()];
    return {
      ArrowUp: () => session.stepUp(1, count),
      ArrowDown: () => session.stepUp(-1, count),
      PageUp: () => session.stepUp(1, 10),
      PageDown: () => session.stepUp(-1, 10),
      ArrowRight: () => session.stepAlong(1),
      ArrowLeft: () => session.stepAlong(-1),
      Delete: () => session.remove(),
      Backspace: () => session.remove(),
      b: add, B: add, j: jump, J: jump,
    };
  }

  /** Take what is typed in a box. Returns whether it could be used. */
  typed(box) {
    const { session, frame } = this;
    if (!this.typing || !session.handle) return true;
    const unit = box.dataset.box === "place" ? frame.x_unit : frame.unit;
    const { value, note } = readNumber(box.value, unit);
    const refusal = value === undefined ? note : session.enter(box.dataset.box, value);
    this.note = refusal ? `“${box.value}” was not used. ${refusal}` : note;
    this.typing = Boolean(refusal) && document.activeElement === box;
    if (this.typing) box.select();
    this.draw();
    return !refusal;
  }
}

export default {
  render({ model, el }) {
    const editor = new Editor(model, el.appendChild(document.createElement("div")));
    model.on("change:_frame", () => editor.start());
    model.on("change:_drawn", () => editor.load());
    model.on("change:_right", () => {
      // The tip then says what the green line is.
      [editor.session.chosen, editor.note] = [null, ""];
      editor.mark();
    });
    model.on("change:_fault", () => editor.mark());
    const sizes = new ResizeObserver(() => editor.draw());
    sizes.observe(editor.part("plot"));
    return () => sizes.disconnect();
  },
};
