// The builder's tools and the list of its parts. The kernel keeps the beam: see forms.py.
const TOOLS = {
  Pin: "a pin", Roller: "a roller", Fixed: "a fixed support", Hinge: "a hinge",
  Force: "a force", Couple: "a couple", Distributed: "a distributed load",
};
// The fields of a row in order, each with the words before it.
const LEADS = {
  length: "Length", EI: "EI", E: "or E", I: "and I", force: "", couple: "", at: "at",
  first: "", last: "changing to", start: "from", end: "to",
};
const EMPTY = { EI: "optional", last: "same" };

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const button = (text, onclick, more) => make("button", { type: "button", onclick, ...more }, text);
const select = (options, onchange) =>
  make("select", { onchange }, ...options.map((option) => make("option", {}, option)));

// Text that is being typed stays until it is sent, whatever else changes.
function field(name, send) {
  const input = make("input", { type: "text", placeholder: EMPTY[name] ?? "", spellcheck: false });
  const unit = make("span");
  let known, typing = false;
  input.oninput = () => (typing = true);
  input.onblur = () => {
    if (typing) send(input.value);
    typing = false;
  };
  input.addEventListener("keydown", ({ key }) => key === "Enter" && input.onblur());
  return {
    element: make("label", { className: `resmat-${name}` }, LEADS[name], input, unit),
    show(row, [words, units]) {
      if (known !== row.texts[name] && !typing) input.value = known = row.texts[name];
      unit.textContent = units;
      input.ariaLabel = `${row.name}, ${words}, in ${units}`;
      input.ariaInvalid = name in row.faults;
      input.title = row.faults[name] ?? "";
    },
  };
}

function line({ key, kind, texts }, state, ask) {
  const fields = Object.keys(LEADS).filter((name) => name in texts)
    .map((name) => [name, field(name, (text) => ask("type", { key, name, text }))]);
  const support = state.supports.includes(kind);
  const head = support
    ? select(state.supports, () => ask("kind", { key, kind: head.value }))
    : make("b");
  const remove = button("×", () => ask("remove", { key }), { className: "resmat-remove" });
  const body = make("div", {}, ...fields.map(([, { element }]) => element));
  const element = make("div", { className: "resmat-part", role: "group" }, body);
  if (kind !== "Beam") {
    body.prepend(head);
    element.append(remove);
    for (const event of ["focusin", "click"]) {
      body.addEventListener(event, () => ask("select", { key }));
    }
  }
  return {
    element,
    show(row, { fields: labels, selected }) {
      if (support) Object.assign(head, { value: row.kind, ariaLabel: `${row.name}, kind` });
      else head.textContent = row.name;
      element.ariaLabel = row.name;
      element.classList.toggle("resmat-selected", key === selected);
      remove.ariaLabel = remove.title = `Remove ${row.name.toLowerCase()}`;
      for (const [name, each] of fields) each.show(row, labels[name]);
    },
  };
}

function render({ model, el }) {
  const life = new AbortController();
  const ask = (action, more) => model.send({ do: action, ...more });
  const lines = new Map();
  const mark = `resmat-builder-${Math.random().toString(36).slice(2)}`;
  let state = model.get("state"), adding = false, selected;

  function add(kind) {
    adding = true;
    ask("add", { kind });
  }
  // A key adds the part at once. A pointer goes on to say where.
  const tools = Object.entries(TOOLS).map(([kind, words]) =>
    button(kind, ({ detail }) => (detail ? ask("tool", { kind }) : add(kind)), {
      value: kind, ariaLabel: `Add ${words}`,
    }));
  const units = select(state.systems, () => ask("units", { units: units.value }));
  units.title = "The numbers stay as they are typed";
  const undo = button("Undo", () => ask("undo"));
  const clear = button("Clear", () => ask("clear"), { title: "Remove all the parts" });
  const list = make("div", { className: "resmat-parts" });
  const advice = make("span", { role: "status" });
  const direct = button("Add it to the list", () => add(state.tool));
  const style = make("style");
  el.classList.add("resmat-parts-list");
  el.dataset.lmSuppressShortcuts = true;
  el.append(
    make("div", { className: "resmat-tools" }, make("label", {}, "Units", units), undo, clear),
    make("div", { className: "resmat-tools" }, "Add", ...tools),
    make("div", { className: "resmat-advice" }, advice, " ", direct),
    list, style,
  );

  function showRows() {
    const id = (row) => `${row.key} ${Object.keys(row.texts).sort()}`;
    const wanted = state.rows.map(id);
    for (const [name, { element }] of lines) {
      if (wanted.includes(name)) continue;
      if (element.contains(document.activeElement)) undo.focus({ preventScroll: true });
      element.remove();
      lines.delete(name);
    }
    state.rows.forEach((row, index) => {
      if (!lines.has(id(row))) lines.set(id(row), line(row, state, ask));
      const { element, show } = lines.get(id(row));
      if (list.children[index] !== element) list.insertBefore(element, list.children[index] ?? null);
      show(row, state);
    });
  }

  function show() {
    state = model.get("state");
    units.value = state.units;
    undo.disabled = !state.undo;
    for (const tool of tools) tool.ariaPressed = tool.value === state.tool;
    const where = state.tool === "Distributed" ? "Click a span, or drag along it," : "Click the beam";
    const words = state.tool
      ? `${where} to add ${TOOLS[state.tool]}.`
      : state.notes || "Drag a part, or type its values. A minus sign reverses a load.";
    if (advice.textContent !== words) advice.textContent = words;
    advice.classList.toggle("resmat-note", Boolean(state.notes) && !state.tool);
    direct.hidden = !state.tool;
    showRows();
    style.textContent = `
      .${mark} [data-controls^="${state.selected} "]:is(circle, [data-controls$=" at"]):not(.held)
        { opacity: 0.7 !important }
      .${mark} .resmat-picture { cursor: ${state.tool ? "copy" : "auto"} }`;
    const row = list.querySelector(".resmat-selected");
    if (row && state.selected !== selected) {
      // Only the list scrolls: the page must stay still under the pointer.
      const top = Math.min(list.scrollTop, row.offsetTop);
      list.scrollTop = Math.max(top, row.offsetTop + row.offsetHeight - list.clientHeight);
    }
    if (row && adding && state.added) {
      adding = false;
      row.querySelector("input").focus();
      row.querySelector("input").select();
    }
    selected = state.selected;
  }

  function keys(event) {
    const onPicture = event.target.matches(".resmat-picture");
    if (event.key === "Escape" && state.tool) ask("tool", { kind: state.tool });
    else if (event.target.matches("input")) return;
    else if (event.key === "z" && (event.ctrlKey || event.metaKey)) ask("undo");
    else if (onPicture && ["Delete", "Backspace"].includes(event.key)) {
      ask("remove", { key: state.selected });
    } else return;
    event.preventDefault();
  }

  // A widget is rendered before it is put into its box.
  (function find() {
    const box = el.closest(".resmat-explorer"), picture = box?.querySelector(".resmat-picture");
    if (!picture) return life.signal.aborted || setTimeout(find, 20);
    const { signal } = life;
    box.classList.add(mark);
    picture.tabIndex = -1;
    picture.dataset.lmSuppressShortcuts = true;
    picture.addEventListener("pointerdown", () => picture.focus({ preventScroll: true }), { signal });
    for (const part of [picture, el]) part.addEventListener("keydown", keys, { signal });
  })();
  model.on("change:state", show);
  show();
  return () => {
    life.abort();
    model.off("change:state", show);
  };
}

export default { render };
