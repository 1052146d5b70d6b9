// Gives a page its title, keeps a link's target in view, and says when the kernel has ended.
(() => {
  "use strict";
  const root = document.querySelector("#rendered_cells > div");
  document.documentElement.lang = "en-GB";
  document.querySelectorAll("a.anchor-link").forEach((link) => link.remove());
  document.title = root.querySelector("h1")?.textContent ?? document.title;

  // Voilà opens the links inside a widget in new tabs, and each tab would keep a kernel.
  addEventListener("click", ({ target }) => {
    const link = target.closest("a[href]");
    if (link && !link.download) link.target = link.origin === location.origin ? "_self" : "_blank";
  }, true);

  // The page is hidden while it loads, and then grows as its widgets arrive.
  const name = location.hash.slice(1);
  const place = name && (document.getElementById(name) ?? document.getElementById(decodeURIComponent(name)));
  if (place) {
    const growth = new ResizeObserver(() => place.scrollIntoView());
    growth.observe(root);
    for (const move of ["wheel", "pointerdown", "keydown"]) addEventListener(move, () => growth.disconnect());
  }

  // Leaving a page ends its kernel, and so does a long sleep of the computer.
  const { kernelId } = JSON.parse(document.getElementById("jupyter-config-data").textContent);
  async function watch() {
    const answer = await fetch(`/api/kernels/${kernelId}`).catch(() => null);
    document.getElementById("resmat-stopped").hidden = Boolean(answer?.ok);
  }
  setInterval(() => document.hidden || watch(), 20_000);
  addEventListener("focus", watch);
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
})();
