"""Draws the manual's pictures from its own examples: python docs/pictures.py [PAGE ...]

``images/PAGE-NAME.png`` is the drawing or matplotlib figure that the page's examples leave in NAME.
"""

import contextlib
import doctest
import io
import re
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).resolve().parent


def draw(page: Path) -> None:
    text = page.read_text(encoding="utf-8")
    names = re.findall(rf"\(images/{page.stem}-(\w+)\.png\)", text)
    if not names:
        return
    test = doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        doctest.DocTestRunner().run(test, out=io.StringIO().write, clear_globs=False)
    for name in names:
        picture, path = test.globs[name], DOCS / "images" / f"{page.stem}-{name}.png"
        if hasattr(picture, "savefig"):
            picture.savefig(path, dpi=100, metadata={"Software": None})
        else:
            path.write_bytes(picture.png())


if __name__ == "__main__":
    for page in [DOCS / f"{name}.md" for name in sys.argv[1:]] or sorted(DOCS.glob("*.md")):
        draw(page)
