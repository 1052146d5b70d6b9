// Code to read and to copy. See forms.py.
export default {
  render({ model, el }) {
    el.classList.add("resmat-code");
    el.dataset.lmSuppressShortcuts = true;
    el.innerHTML = `<textarea readonly wrap="off" aria-label="Python that builds this beam"></textarea>
      <button type="button">Copy</button> <span role="status"></span>`;
    const [text, button, status] = el.children;
    function show() {
      text.value = model.get("code");
      status.textContent = "";
    }
    button.onclick = () => {
      text.select();
      // Unlike navigator.clipboard, this also works on a server without HTTPS.
      const copied = document.execCommand("copy");
      status.textContent = copied ? "Copied. Paste it into a cell." : "Press Ctrl+C to copy.";
    };
    model.on("change:code", show);
    show();
    return () => model.off("change:code", show);
  },
};
