// Writes each change of a drawing into the code of its cell, and says what will be marked.
import { answerIn } from "./cell_source.js";

const COLOURS = { kept: "#0072b2", blank: "#a8aeb7", amiss: "#e69f00" };

/** Pieces in the units of the axes, as the text that the marker reads. */
function textOf(pieces, { x_unit, unit }, stamp) {
  const cut = (figures) => (number) => String(Number(number.toPrecision(figures)));
  const parts = pieces.map((piece) => {
    const [start, end] = piece.slice(0, 2).map(cut(6));
    const size = Math.max(...piece.slice(2).map(Math.abs));
    const clean = (value) => (Math.abs(value) > 1e-9 * size ? value : 0);
    const [left, middle, right] = piece.slice(2).map(clean).map(cut(4));
    const curved = Math.abs(piece[3] - (piece[2] + piece[4]) / 2) > 1e-3 * size;
    const straight = left === right ? left : `${left} to ${right}`;
    const values = curved ? `${left} via ${middle} to ${right}` : straight;
    return `${start} to ${end} ${x_unit}: ${values} ${unit}`.trim();
  });
  return parts.length ? `${parts.join("; ")} ${stamp}` : "";
}

const squeezed = (text) => text.replace(/\s+/g, "");

/** The line under an editor, and the cell that holds them both. */
class Keeper {
  constructor(model, el) {
    Object.assign(this, { model, el, ...model.get("_cell") });
    const { pieces, by } = model.get("_drawn");
    // After a reload of the page, the kernel may hold a newer drawing than the saved cell does.
    this.shown = by ? this.textOf(pieces) : this.text;
    this.line = el.appendChild(document.createElement("div"));
    this.line.style.cssText = "border-left:4px solid;padding:3px 10px;margin:3px 0 10px";
    this.line.innerHTML = `<span role="status"></span>
      <button>Write this drawing into the cell</button>
      <textarea readonly rows="3" style="width:95%"></textarea>`;
    [this.words, this.button, this.box] = this.line.children;
    this.box.ariaLabel = `The text of your drawing of ${this.name}`;
    this.box.onfocus = () => this.box.select();
    this.button.onclick = () => this.write();
    this.edits = new MutationObserver(() => this.tell());
    // The output is put in its cell only after it is made.
    this.arrival = new ResizeObserver(() => {
      if (this.input) this.edits.observe(this.input, { subtree: true, childList: true, characterData: true });
      this.tell();
    });
    this.arrival.observe(this.line);
    for (const type of ["pointerenter", "focusin"]) el.addEventListener(type, () => this.tell());
    this.tell();
  }

  textOf(pieces) {
    return textOf(pieces, this.model.get("_frame"), this.stamp);
  }

  get input() {
    return this.el.closest(".jp-CodeCell")?.querySelector(".jp-Cell-inputWrapper");
  }

  /** The cell's CodeMirror view, which JupyterLab keeps in step with the notebook's model. */
  get view() {
    const content = this.input?.querySelector(".cm-content");
    const view = content?.cmTile?.root?.view ?? content?.cmView?.view;
    return view?.state && !view.state.readOnly ? view : null;
  }

  get answer() {
    return this.view && answerIn(this.view.state.doc.toString(), this.label, this.name);
  }

  drawn(pieces) {
    this.shown = this.textOf(pieces);
    this.write();
  }

  write() {
    const { answer, shown } = this;
    if (answer && answer.text !== shown) {
      const insert = JSON.stringify(shown);
      this.view.dispatch({ changes: { from: answer.from, to: answer.to, insert } });
    }
    this.tell();
  }

  /** The kind of news, its words, and what goes with them. */
  news() {
    const { answer, name, shown } = this;
    const asRun = shown === this.text;
    if (answer && squeezed(answer.text) !== squeezed(shown)) {
      const differs = `The text of ${name} in the cell is not this drawing, and the text is what`;
      return ["amiss", `⚠ ${differs} is marked. Run the cell to see it.`, shown && this.button];
    }
    if (!answer && this.view) {
      const lost = `The cell does not pass ${name} as one text in quotes, so this drawing is not`;
      const mend = `what is marked. To hand it in, put ${name}="" back in the call of submit.`;
      return ["amiss", `⚠ ${lost} ${mend}`, shown && this.box];
    }
    if (!answer && !asRun) {
      const why = this.input ? "The cell's code is folded or locked" : "This program does not let the editor write in the cell";
      const paste = shown ? "Copy the text below, paste it in place of what is" : "Delete what is";
      const how = `${paste} between the quotes of ${name}, and run the cell.`;
      return ["amiss", `⚠ This change is not in your answer yet. ${why}. ${how}`, shown && this.box];
    }
    if (asRun && this.warning) return ["amiss", this.warning];
    if (!shown.trim()) return ["blank", "Nothing is drawn yet."];
    if (!answer) return ["kept", "This drawing was in the cell when it was run, so it is what is marked."];
    return ["kept", "This drawing is written in the cell, and is what is marked. Save the notebook to keep it."];
  }

  tell() {
    const [kind, words, extra] = this.news();
    const said = `${this.name}: ${words}`;
    this.line.style.borderColor = COLOURS[kind];
    if (this.words.textContent !== said) this.words.textContent = said;
    if (this.box.value !== this.shown) this.box.value = this.shown;
    for (const part of [this.button, this.box]) part.style.display = part === extra ? "block" : "none";
  }

  close() {
    this.edits.disconnect();
    this.arrival.disconnect();
  }
}

/** An editor's widget, made to keep its drawing in its cell. */
export const inCell = (editor) => ({
  render({ model, el }) {
    let keeper, mine;
    const watched = Object.create(model);
    watched.send = (content) => {
      mine = content.by;
      keeper.drawn(content.pieces);
      try {
        model.send(content);
      } catch {
        // The kernel has stopped. The drawing is in the cell all the same.
      }
    };
    // The editor keeps JupyterLab's shortcuts out, and the browser would offer to save the page.
    el.addEventListener("keydown", (event) => {
      if (!(event.isTrusted && (event.ctrlKey || event.metaKey) && event.key === "s")) return;
      if (!keeper.input || !event.target.closest("[data-lm-suppress-shortcuts]")) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.target.matches("input")) event.target.blur(); // which takes the typed value
      el.dispatchEvent(new KeyboardEvent("keydown", event));
    });
    const close = editor.render({ model: watched, el });
    keeper = new Keeper(model, el);
    model.on("change:_drawn", () => {
      const { pieces, by } = model.get("_drawn");
      if (by !== mine) keeper.drawn(pieces);
    });
    return () => (close?.(), keeper.close());
  },
});
