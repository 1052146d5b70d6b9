// Deals the lesson's cells into slides, before Voilà fills in the outputs, and turns the pages.
(() => {
  "use strict";
  const byId = (name) => document.getElementById(`resmat-${name}`);
  const root = document.querySelector("#rendered_cells > div");
  const slides = [];
  const LONGEST_LEAD = 330; // characters of text that leave an explorer its room

  function newSlide() {
    const slide = document.createElement("section");
    slide.className = "resmat-slide";
    slide.tabIndex = -1;
    slides.push(slide);
    return root.appendChild(slide);
  }

  // JupyterLab's styles and its typesetter look for text in an element of these classes.
  function prose(block) {
    const holder = document.createElement("div");
    holder.className = "jp-RenderedHTMLCommon jp-RenderedMarkdown jp-MarkdownOutput";
    holder.dataset.mimeType = "text/markdown";
    holder.append(block);
    return holder;
  }

  const heading = (slide) => slide?.querySelector("h1, h2");

  // An explorer shares its slide with a heading and a short lead, at most.
  function stageFor(slide) {
    const lead = [...slide.children].filter((block) => !heading(block));
    const length = (blocks) => blocks.reduce((sum, block) => sum + block.textContent.length, 0);
    const short = (blocks) =>
      blocks.every((block) => block.querySelector(":scope > p")) && length(blocks) <= LONGEST_LEAD;
    if (short(lead)) return slide;
    const stage = newSlide();
    if (heading(slide)) stage.append(prose(heading(slide).cloneNode(true)));
    if (short(lead.slice(-1))) stage.append(lead.at(-1));
    return stage;
  }

  // "Things to try" stay with their explorer: one at a time, in the place of its lead.
  const turns = new Map();
  function keepTries(stage, blocks) {
    if (!/^Things to try/.test(blocks[0]?.textContent)) return blocks;
    const end = blocks.findIndex((block, n) => n && block.matches("h1, h2, h3"));
    const explorer = stage.lastElementChild;
    const groups = [[...stage.children].filter((block) => block !== explorer && !heading(block))];
    for (const block of blocks.slice(1, end < 0 ? blocks.length : end)) {
      if (!groups[1] || /^\d+\./.test(block.textContent)) groups.push([]);
      groups.at(-1).push(stage.insertBefore(prose(block), explorer));
    }
    turns.set(stage, { groups, at: 0 });
    turnTo(stage, 0);
    return end < 0 ? [] : blocks.slice(end);
  }

  function turnTo(slide, index) {
    const turn = turns.get(slide);
    if (!turn?.groups[index]) return false;
    turn.at = index;
    turn.groups.forEach((group, n) => {
      for (const block of group) block.style.display = n === index ? "" : "none";
    });
    slide.scrollTop = 0;
    return true;
  }

  let open = null;
  for (const cell of [...root.querySelectorAll(":scope > [cell-index]")]) {
    const text = cell.querySelector(".jp-RenderedMarkdown");
    const outputs = [...cell.querySelectorAll('script[type$="cell-output+json"]')];
    if (text) {
      const blocks = [...text.children];
      for (const block of !open && slides.length ? keepTries(slides.at(-1), blocks) : blocks) {
        if (!open || block.matches("h1, h2")) open = newSlide();
        open.append(prose(block));
      }
      cell.remove();
    } else if (outputs.some((output) => /(<|\\u003c)Explorer: /.test(output.textContent))) {
      const stage = stageFor(open ?? newSlide());
      stage.classList.add("resmat-stage");
      stage.append(cell);
      open = null;
    } else if (cell.querySelector(".jp-OutputArea-child")) {
      (open ??= newSlide()).append(cell);
    } else {
      cell.remove();
    }
  }
  if (!slides.length) newSlide();

  // Only this lesson is served, so a link to another notebook has nowhere to go.
  root.querySelectorAll("a.anchor-link").forEach((link) => link.remove());
  for (const link of root.querySelectorAll("a[href]")) {
    if (/^https?:/.test(link.getAttribute("href"))) link.target = "_blank";
    else link.replaceWith(...link.childNodes);
  }
  document.title = root.querySelector("h1")?.textContent ?? document.title;
  byId("lesson").textContent = document.title;

  let place = 0;
  const below = (slide) => slide.scrollHeight - slide.clientHeight - slide.scrollTop;
  const SLACK = 12; // pixels of margin that are not worth a key press

  function show(index, atEnd = false) {
    place = Math.max(0, Math.min(slides.length - 1, index));
    slides.forEach((slide, n) => (slide.inert = n !== place));
    turnTo(slides[place], atEnd ? turns.get(slides[place])?.groups.length - 1 : 0);
    slides[place].scrollTop = atEnd ? slides[place].scrollHeight : 0;
    slides[place].focus({ preventScroll: true });
    byId("counter").textContent = `${place + 1} / ${slides.length}`;
    byId("place").style.setProperty("--done", `${(100 * (place + 1)) / slides.length}%`);
    history.replaceState(null, "", `#${place + 1}`);
    hint();
  }

  function hint() {
    const turn = turns.get(slides[place]);
    const more = below(slides[place]) > SLACK || turn?.groups[turn.at + 1];
    byId("more").style.visibility = more ? "visible" : "hidden";
  }

  // A page down starts at the block that the bottom edge cuts, so that a figure is seen whole.
  function forward() {
    const slide = slides[place];
    const height = slide.clientHeight;
    if (turnTo(slide, turns.get(slide)?.at + 1)) return hint();
    if (below(slide) <= SLACK) return place + 1 < slides.length && show(place + 1);
    const boxes = [...slide.children].map((block) => block.getBoundingClientRect());
    const top = (boxes.find((box) => box.bottom > height)?.top ?? 0) - SLACK;
    slide.scrollTop += top > 0.2 * height ? Math.min(top, height) : 0.85 * height;
    hint(); // the scroll event comes a frame later
  }

  function back() {
    const slide = slides[place];
    if (turnTo(slide, turns.get(slide)?.at - 1)) hint();
    else if (slide.scrollTop > SLACK) slide.scrollTop -= 0.85 * slide.clientHeight;
    else if (place > 0) show(place - 1, true);
  }

  const blank = () => document.body.classList.toggle("resmat-blank");
  const KEYS = {
    ArrowRight: forward, ArrowDown: forward, PageDown: forward, " ": forward,
    ArrowLeft: back, ArrowUp: back, PageUp: back,
    Home: () => show(0),
    End: () => show(slides.length - 1),
    b: blank, ".": blank,
    f: () => document.fullscreenElement
      ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
  };

  // A clicker sends the keys that a slider answers to. A control gets them only when the Tab key
  // chose it, or while a number is being typed into it.
  let tabbed = false;
  addEventListener("pointerdown", () => (tabbed = false), true);
  addEventListener("keydown", (event) => {
    const { key, target } = event;
    const typing = target.isContentEditable || target.matches("textarea, input[type=text], input[type=number]");
    if (key === "Tab") tabbed = true;
    if (key === "Escape" || (key === "Enter" && typing)) setTimeout(() => slides[place].focus());
    const chosen = tabbed && target !== slides[place] && target !== document.body;
    if (!KEYS[key] || event.ctrlKey || event.altKey || event.metaKey) return;
    if ((typing || chosen) && !key.startsWith("Page")) return;
    event.preventDefault();
    event.stopPropagation();
    if (document.body.classList.contains("resmat-blank")) blank();
    else if (key === " " && event.shiftKey) back();
    else KEYS[key]();
  }, true);

  byId("on").onclick = forward;
  byId("back").onclick = back;
  const sizes = new ResizeObserver(hint);
  for (const slide of slides) {
    slide.addEventListener("scroll", hint);
    [slide, ...slide.children].forEach((element) => sizes.observe(element));
  }
  root.addEventListener("toggle", ({ target }) => {
    if (target.open) target.scrollIntoView({ block: "nearest" });
  }, true);
  const followAddress = () => show((parseInt(location.hash.slice(1)) || 1) - 1);
  addEventListener("hashchange", followAddress);
  followAddress();
})();
