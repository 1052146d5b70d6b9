// Tells the kernel of clicks on the buttons in this widget's box. See page_events.py.
const DRAWN = 500; // milliseconds in which a new exercise is drawn, before the kernel is kept busy
const SOLUTION = ".resmat-solution details";

export default {
  render({ model, el }) {
    const listening = new AbortController();
    const { signal } = listening;
    let box, timer;
    const tell = (action, value = "") => model.send({ action, value });
    const rest = () => (timer = setTimeout(() => {
      try {
        tell("idle");
      } catch {
        // The page is being left, and Voilà has already ended its kernel.
      }
    }, DRAWN));

    function turned() {
      clearTimeout(timer);
      rest();
      // It would stay open if the same exercise came again, as a review may.
      for (const fold of box.querySelectorAll(SOLUTION)) fold.open = false;
      // The focus would be lost with the button that was pressed, or stay below the new exercise.
      box.focus({ preventScroll: true });
      const { top } = box.getBoundingClientRect();
      const edge = box.closest(".jp-WindowedPanel-outer")?.getBoundingClientRect().top ?? 0;
      if (top < edge || top > innerHeight / 2) box.scrollIntoView({ block: "start" });
    }

    function clicked({ target }) {
      const button = target.closest("button[data-action]");
      if (button) tell(button.dataset.action, button.value);
    }

    const toggled = ({ target }) => target.open && target.matches(SOLUTION) && tell("solution");
    const follow = () => location.hash && tell("fragment", location.hash.slice(1));

    el.style.display = "none";
    // A widget is rendered before it is put into its box.
    (function find() {
      box = el.parentElement;
      if (!box) return (timer = setTimeout(find, 20));
      box.tabIndex = -1;
      box.dataset.lmSuppressShortcuts = "true"; // or a stray "1" or "x" would change the cell
      box.addEventListener("click", clicked, { signal });
      box.addEventListener("toggle", toggled, { signal, capture: true }); // it does not bubble
      model.on("msg:custom", turned);
      if (document.body.dataset.voila) {
        addEventListener("hashchange", follow, { signal });
        follow();
      }
      rest();
    })();
    return () => {
      clearTimeout(timer);
      listening.abort();
      model.off("msg:custom", turned);
    };
  },
};
