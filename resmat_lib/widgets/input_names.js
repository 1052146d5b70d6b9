// Keeps accessible names on the inputs in this widget's box. See input_names.py.
const INPUTS = "input, select, textarea, button, img, [role=slider]";

function set(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

function labelChoices(row, name) {
  set(row, "role", "group");
  set(row, "aria-label", name);
  for (const button of row.querySelectorAll("button")) {
    set(button, "aria-pressed", String(button.classList.contains("mod-active")));
  }
}

function label(box, names) {
  for (const [mark, [name, unit]] of Object.entries(names)) {
    for (const widget of box.getElementsByClassName(mark)) {
      if (widget.matches(".widget-toggle-buttons")) {
        labelChoices(widget, name);
        continue;
      }
      const input = widget.matches(INPUTS) ? widget : widget.querySelector(INPUTS);
      if (!input) continue;
      set(input, input.matches("img") ? "alt" : "aria-label", name);
      // A slider's own value is rounded to two decimals, or is an exponent. Its readout is right.
      const readout = widget.querySelector(".widget-readout");
      if (!readout) continue;
      set(input, "aria-valuetext", `${readout.textContent} ${unit}`.trim());
      set(readout, "role", "textbox");
      set(readout, "aria-label", `${name}, typed${unit && ` in ${unit}`}`);
    }
  }
}

export default {
  render({ model, el }) {
    let box, timer;
    const update = () => box && label(box, model.get("names"));
    const changes = new MutationObserver(update);
    el.style.display = "none";
    // A widget is rendered before it is put into its box.
    (function find() {
      box = el.parentElement;
      if (!box) return (timer = setTimeout(find, 20));
      const attributeFilter = ["aria-valuetext", "class"];
      changes.observe(box, { subtree: true, childList: true, attributeFilter });
      update();
    })();
    // Later, so that a widget which is named while it is shown has got its class.
    const soon = () => setTimeout(update);
    model.on("change:names", soon);
    return () => {
      clearTimeout(timer);
      changes.disconnect();
      model.off("change:names", soon);
    };
  },
};
