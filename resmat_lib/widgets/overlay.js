// Shows an explorer's handles over its picture, and reports presses and drags. See overlay.py.
const REACH = { mouse: 12, pen: 14, touch: 22 }; // screen pixels within which a handle is caught
const SLACK = 3; // screen pixels that a click may wander
const PATIENCE = 5000; // milliseconds after which a reply counts as lost with the connection
const QUIET = 600; // milliseconds of rest before a screen reader is told the result

function shape(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

// The point of an outline that is nearest to (x, y).
function nearest(points, [x, y]) {
  let best = { distance: Infinity };
  points.forEach(([ax, ay], index) => {
    const [bx, by] = points[index + 1] ?? [ax, ay];
    const [dx, dy] = [bx - ax, by - ay];
    const reach = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1);
    const share = Math.max(0, Math.min(1, reach));
    const point = [ax + share * dx, ay + share * dy];
    const distance = Math.hypot(x - point[0], y - point[1]);
    if (distance < best.distance) best = { distance, point, along: index + share };
  });
  return best;
}

// One event is in flight. Of those that wait, only the newest of each press is kept.
function sender(model, signal) {
  const waiting = new Map();
  let sent = null; // when the event in flight left
  function next() {
    const [event] = waiting.values();
    sent = event ? performance.now() : null;
    if (!event) return;
    waiting.delete(event.press);
    model.send(event);
  }
  model.on("msg:custom", next);
  signal.addEventListener("abort", () => model.off("msg:custom", next));
  return (event) => {
    waiting.set(event.press, event);
    if (sent === null || performance.now() - sent > PATIENCE) next();
  };
}

function attach(model, el, picture, signal) {
  const svg = shape("svg", { "aria-hidden": true });
  const sheet = shape("rect", { fill: "none" });
  const marks = shape("g", {});
  const status = Object.assign(document.createElement("div"), { role: "status" });
  svg.append(sheet, marks);
  el.append(svg, status);
  picture.draggable = false;
  const send = sender(model, signal);
  const on = (name, listener) => picture.addEventListener(name, listener, { signal, passive: false });
  let scene, press, hover, telling;

  function fit() {
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = picture;
    svg.style.cssText = `left: ${offsetLeft}px; top: ${offsetTop}px; width: ${offsetWidth}px;
      height: ${offsetHeight}px; padding: ${getComputedStyle(picture).padding}`;
  }

  // Measured from the overlay, so that any scaling or letterboxing of the picture is allowed for.
  function locate({ clientX, clientY }) {
    const box = sheet.getBoundingClientRect();
    const scale = box.width / scene.size[0];
    return { scale, at: [(clientX - box.left) / scale, scene.height - (clientY - box.top) / scale] };
  }

  // The handles within reach of the pointer, the likeliest first.
  function within(event) {
    const { at, scale } = locate(event);
    // A point wins over a line that runs through it.
    const rank = ({ distance, points }) => distance * scale - (points.length === 1 ? 8 : 0);
    return scene.handles
      .map((handle, index) => ({ ...handle, index, ...nearest(handle.points, at) }))
      .filter(({ distance }) => distance * scale <= (REACH[event.pointerType] ?? REACH.mouse))
      .sort((first, second) => rank(first) - rank(second));
  }

  function highlight() {
    const held = press ? press.held : hover && within(hover)[0];
    [...marks.children].forEach((mark, n) => mark.classList.toggle("held", n === held?.index));
    svg.classList.toggle("shown", Boolean(hover) && !press?.held);
    picture.style.cursor = press?.held?.cursor === "grab" ? "grabbing" : (held?.cursor ?? "");
    picture.style.touchAction = held ? "none" : ""; // for a pen, which hovers first
  }

  function show() {
    const first = !scene;
    scene = model.get("scene");
    const [width, height] = scene.size;
    svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    sheet.setAttribute("width", width);
    sheet.setAttribute("height", height);
    marks.replaceChildren(...scene.handles.map(({ controls, points }) => {
      const flipped = points.map(([x, y]) => [x, scene.height - y]);
      const mark = points.length === 1
        ? shape("circle", { cx: flipped[0][0], cy: flipped[0][1], r: 9 })
        : shape("polyline", { points: flipped.join(" ") });
      mark.dataset.controls = controls.join(" ");
      return mark;
    }));
    picture.alt = scene.text;
    clearTimeout(telling);
    if (!first) telling = setTimeout(() => (status.textContent = scene.text), QUIET);
    highlight();
  }

  function report(done) {
    const { number, start, at, held } = press;
    const grip = held && {
      index: held.index, controls: held.controls, along: held.along,
      to: held.point.map((value, axis) => value + at[axis] - start[axis]),
    };
    send({ press: number, start, at, done, grip });
  }

  function follow(event) {
    const { at, scale } = locate(event);
    const [dx, dy] = at.map((value, axis) => Math.abs(value - press.start[axis]) * scale);
    if (!press.moved && Math.hypot(dx, dy) > SLACK) {
      press.moved = true;
      // Where two handles meet, as at an arrow's tail, take one that can go the pointer's way.
      const athwart = dx > dy ? "ns-resize" : "ew-resize";
      press.held = press.near.find(({ cursor }) => cursor !== athwart) ?? press.held;
      highlight();
    }
    if (press.moved) press.at = at;
  }

  function release(event) {
    if (event.pointerId !== press?.pointer) return;
    const lifted = event.type === "pointerup";
    if (lifted) follow(event);
    if (press.reported || (lifted && !(press.scrolls && press.moved))) report(true);
    press = null;
    highlight();
  }

  on("pointerdown", (event) => {
    if (press || event.button !== 0) return;
    fit();
    const near = within(event);
    const [held] = near;
    if (!held && !scene.anywhere) return;
    const { at } = locate(event);
    // Away from a handle a finger scrolls the page, so only its taps are reported.
    const scrolls = !held && event.pointerType === "touch";
    press = { number: Math.random(), pointer: event.pointerId, start: at, at, near, held, scrolls };
    picture.setPointerCapture(event.pointerId);
    highlight();
  });
  on("pointermove", (event) => {
    if (event.pointerType !== "touch") hover = event;
    if (event.pointerId !== press?.pointer) return highlight();
    follow(event);
    if (!press.moved || press.scrolls) return;
    press.reported = true;
    report(false);
  });
  for (const name of ["pointerup", "pointercancel", "lostpointercapture"]) on(name, release);
  on("pointerenter", fit);
  on("pointerleave", () => {
    hover = null;
    highlight();
  });
  // Neither scroll the page nor select its text while a handle is held.
  for (const name of ["touchstart", "mousedown"]) on(name, (e) => press?.held && e.preventDefault());

  const sizes = new ResizeObserver(fit);
  [picture, picture.parentElement].forEach((element) => sizes.observe(element));
  model.on("change:scene", show);
  signal.addEventListener("abort", () => {
    sizes.disconnect();
    clearTimeout(telling);
    model.off("change:scene", show);
  });
  show();
}

export default {
  render({ model, el }) {
    const life = new AbortController();
    el.classList.add("resmat-overlay");
    // A widget is rendered before it is put into its box.
    (function find() {
      const picture = el.parentElement?.querySelector(".resmat-picture");
      if (picture) attach(model, el, picture, life.signal);
      else if (!life.signal.aborted) setTimeout(find, 20);
    })();
    return () => life.abort();
  },
};
