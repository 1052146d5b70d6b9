// What the editor shows: the sketch, the row of breaks, the plot, its handles and the boxes.
import { placeName, valueName } from "./diagram_handles.js";
import { written } from "./diagram_numbers.js";
import { peak, pieceOf, piecesOf, summit } from "./diagram_pieces.js";
import { PLOT_HEIGHT, holds, mapping, newHold, plotted } from "./diagram_plot.js";

const KEYS =
  "↑ ↓: up and down (Shift: faster). ← →: move a break. B: add a break. " +
  "J: jump or join. Delete: remove.";

const SHEET = `
<img class="rd-sketch" draggable="false">
<div class="rd-ruler" role="group" aria-label="Breaks"></div>
<div class="rd-plot">
  <svg height="${PLOT_HEIGHT}" aria-hidden="true"><g class="rd-marks"/><g class="rd-holds"/></svg>
  <div class="rd-handles"></div>
  <div class="rd-zoom">
    <button data-do="closer" aria-label="Zoom in" title="Zoom in">+</button>
    <button data-do="further" aria-label="Zoom out" title="Zoom out">−</button>
  </div>
</div>
<div class="rd-places" aria-hidden="true"></div>
<div class="rd-bar">
  <label class="rd-typed"><span></span><input data-box="value"><span></span></label>
  <label class="rd-along"><span>x =</span><input data-box="place"><span></span></label>
  <label class="rd-summit"><span>or its peak:</span><input data-box="summit"></label>
  <button data-do="toggleJump"></button>
  <button data-do="remove"></button>
  <button data-do="addNextBreak">Add a break</button>
</div>
<div class="rd-foot">
  <div class="rd-tip" aria-live="polite"></div>
  <div class="rd-history">
    <button data-do="undo">Undo</button>
    <button data-do="redo">Redo</button>
    <button data-do="clear">Clear</button>
  </div>
</div>`;

function put(element, attributes, text) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined && element.textContent !== text) element.textContent = text;
  return element;
}

/** Give a parent one child for each key. Those that stay are not moved, so they keep the focus. */
function keep(parent, keys, make) {
  for (const child of [...parent.children]) if (!keys.includes(child.dataset.key)) child.remove();
  return keys.map((key, i) => {
    const old = [...parent.children].find((child) => child.dataset.key === key);
    const child = old ?? put(make(), { "data-key": key });
    if (parent.children[i] !== child) parent.insertBefore(child, parent.children[i] ?? null);
    return child;
  });
}

/** Shows a `session` on the axes of a `frame`, with a `fault` and a `note`. */
export class Sheet {
  constructor(root) {
    this.root = root;
    root.innerHTML = SHEET;
    // JupyterLab leaves the keys alone in an element with this mark.
    put(root, { class: "resmat-diagram", role: "group", "data-lm-suppress-shortcuts": true });
    for (const box of root.querySelectorAll("input")) {
      put(box, { autocomplete: "off", spellcheck: false, enterkeyhint: "done" });
    }
  }

  part = (name) => this.root.querySelector(`.rd-${name}`);

  drawFrame() {
    const { frame } = this;
    put(this.root, { "aria-label": `Diagram of ${frame.name}` });
    this.root.style.setProperty("--rd-colour", frame.colour);
    this.root.style.setProperty("--rd-before", `${(100 * frame.ends[0]) / frame.page}%`);
    this.root.style.setProperty("--rd-after", `${100 - (100 * frame.ends[1]) / frame.page}%`);
    this.root.style.maxWidth = `${Math.round(frame.page * 1.12)}px`;
    const sketch = this.part("sketch");
    sketch.hidden = !frame.picture;
    if (frame.picture) {
      const { source, left, width, height, description } = frame.picture;
      put(sketch, { src: source, alt: description, width, height });
      sketch.style.marginLeft = `${(100 * left) / frame.page}%`;
      sketch.style.width = `${(100 * width) / frame.page}%`;
    }
  }

  draw() {
    const { session, frame } = this;
    const diagram = session.draft ?? session.diagram;
    const pieces = piecesOf(diagram);
    const width = this.root.clientWidth || frame.page;
    const map = (this.map = mapping(frame, width, Math.max(session.scale, peak(pieces))));
    const [{ fault }, { right, rightValues }] = [this, session];
    const marks = plotted(frame, map, { pieces, blank: diagram.blank, fault, right, rightValues });
    this.part("marks").replaceChildren(...marks);
    const paths = holds(pieces, map);
    keep(this.part("holds"), Object.keys(paths), newHold).map((p, i) => put(p, { d: paths[i] }));
    this.drawHandles(map);
    this.drawRuler(map, diagram);
    this.drawBar(session.handle, diagram);
  }

  drawHandles(map) {
    const { handles, chosen } = this.session;
    const make = () => put(document.createElement("div"), { role: "slider", tabindex: 0 });
    keep(this.part("handles"), handles.map(({ key }) => key), make).forEach((element, i) => {
      const { key, kind, name, value, x, state = "" } = handles[i];
      put(element, {
        class: `rd-handle rd-is-${kind}${key === chosen ? " rd-chosen" : ""}`,
        style: `left:${map.x(x)}px;top:${map.y(value)}px`,
        "aria-label": name,
        "aria-orientation": "vertical",
        "aria-valuemin": -map.scale,
        "aria-valuemax": map.scale,
        "aria-valuenow": value,
        "aria-valuetext": valueName(this.frame, value) + state,
      });
    });
  }

  drawRuler(map, { nodes }) {
    const { frame } = this;
    const same = (a, b) => Math.abs(a - b) < 1e-4 * frame.length;
    const places = frame.stations.map(([letter, x], i) => ({ key: `at-${i}`, letter, x }));
    nodes.forEach(({ x }, i) => {
      const station = places.find((place) => same(place.x, x));
      if (station) station.index = i;
      else places.push({ key: `free-${i}`, x, index: i, free: true });
    });
    places.sort((a, b) => a.x - b.x);
    this.chips = places.filter(({ x }) => !same(x, 0) && !same(x, frame.length));
    const make = () => document.createElement("button");
    keep(this.part("ruler"), this.chips.map(({ key }) => key), make).forEach((chip, i) => {
      const { letter, x, index, free } = this.chips[i];
      const advice = free ? "Drag to move this break" : `${index ? "Remove the" : "Add a"} break`;
      const name = `Break at ${placeName(frame, x)}`;
      put(chip, { class: "rd-chip", style: `left:${map.x(x)}px`, title: advice });
      const text = index ? letter || "↔" : `+${letter}`;
      put(chip, { "aria-label": name, "aria-pressed": Boolean(index) }, text);
    });
    let edge = -Infinity;
    const numbers = places.flatMap(({ x }, i) => {
      const text = written(x) + (i === places.length - 1 ? ` ${frame.x_unit}` : "");
      const half = 4 * text.length;
      if (map.x(x) - half < edge) return [];
      edge = map.x(x) + half;
      return [put(document.createElement("span"), { style: `left:${map.x(x)}px` }, text)];
    });
    this.part("places").replaceChildren(...numbers);
  }

  drawBar(handle, diagram) {
    const { session, frame } = this;
    const button = (name) => this.root.querySelector(`[data-do=${name}]`);
    const [typed, along, top] = ["typed", "along", "summit"].map(this.part);
    typed.hidden = !handle || !frame.numbers;
    const bent = handle?.kind === "bulge" && diagram.bulges[handle.index];
    top.hidden = handle?.kind !== "bulge" || !frame.numbers;
    along.hidden = !handle?.inner;
    button("toggleJump").hidden = !handle?.inner || !frame.numbers;
    button("remove").hidden = !handle?.inner && !bent;
    button("addNextBreak").hidden = Boolean(handle?.inner);
    button("undo").disabled = !session.past.length;
    button("redo").disabled = !session.future.length;
    button("clear").disabled = diagram.blank;
    button("closer").disabled = !session.zoomed(1);
    this.part("zoom").hidden = !frame.numbers;
    if (handle) {
      put(typed.firstChild, {}, `${handle.name}:`);
      put(typed.lastChild, {}, frame.unit);
      put(along.lastChild, {}, frame.x_unit);
      put(button("toggleJump"), {}, handle.kind === "corner" ? "Split into a jump" : "Join");
      put(button("remove"), {}, handle.inner ? "Remove the break" : "Straighten");
    }
    if (handle && !this.typing) {
      const highest = !top.hidden && summit(pieceOf(diagram, handle.index));
      typed.children[1].value = written(handle.value, 5);
      along.children[1].value = written(handle.x, 5);
      top.children[1].value = highest ? written(highest[1], 5) : "";
    }
    const start = "Add a break on the grey strip wherever the shape changes. Then drag the handles.";
    const byKeys = this.root.querySelector(".rd-handle:focus-visible") && !this.pointed;
    const advice = byKeys ? KEYS : (handle?.tip ?? start);
    const key = session.right.length && !handle ? "The green line is the right diagram." : "";
    const kind = `rd-tip${this.note ? " rd-note" : ""}`;
    put(this.part("tip"), { class: kind }, this.note || key || advice);
  }
}
