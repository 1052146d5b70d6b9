// Tells a screen reader what each row of toggle buttons in this widget's box asks, and which
// button is chosen. See ChoiceNames in answer_fields.py.
function describe(box, names) {
  for (const [mark, [name]] of Object.entries(names)) {
    for (const row of box.getElementsByClassName(mark)) {
      row.setAttribute("role", "group");
      row.setAttribute("aria-label", name);
      for (const button of row.querySelectorAll("button")) {
        button.setAttribute("aria-pressed", button.classList.contains("mod-active"));
      }
    }
  }
}

export default {
  render({ model, el }) {
    let timer;
    const update = () => el.parentElement && describe(el.parentElement, model.get("names"));
    const changes = new MutationObserver(update);
    el.style.display = "none";
    // A widget is rendered before it is put into its box.
    (function find() {
      const box = el.parentElement;
      if (!box) return (timer = setTimeout(find, 20));
      changes.observe(box, { subtree: true, childList: true, attributeFilter: ["class"] });
      update();
    })();
    model.on("change:names", update);
    return () => {
      clearTimeout(timer);
      changes.disconnect();
    };
  },
};
