// Asks for worked steps. The request carries the text, so it is never stale. See steps_tab.py.
export default {
  render({ model, el }) {
    el.classList.add("resmat-steps-form");
    el.dataset.lmSuppressShortcuts = true;
    el.innerHTML = `
      <label>Method <select></select></label>
      <div>
        <label>Points <input type="text" placeholder="2.5; B; max"></label>
        Type positions, letters from the steps or <i>max</i>, with semicolons between them.
        With none, the steps are for the free ends, hinges and midspans.
      </div>
      <div class="resmat-tools">
        <button type="button">Show the steps</button> <button type="button">Hide the steps</button>
      </div>
      <div role="status"></div>`;
    const [how, points, work, hide] = el.querySelectorAll("select, input, button");
    how.append(...model.get("methods").map((method) => new Option(method)));
    how.addEventListener("change", show);
    hide.onclick = () => model.send({});
    points.addEventListener("keydown", ({ key }) => key === "Enter" && work.click());
    work.onclick = () => {
      model.send({ method: how.value, points: points.value });
      // On a projector the steps scroll, so the keyboard must reach them.
      el.closest(".resmat-explorer").querySelector(".resmat-steps").tabIndex = 0;
    };
    function show() {
      points.closest("div").hidden = how.selectedIndex === 0;
      el.lastElementChild.textContent = model.get("status");
    }
    model.on("change:status", show);
    show();
    return () => model.off("change:status", show);
  },
};
