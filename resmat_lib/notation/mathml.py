"""LaTeX as MathML, which a browser sets with no script and no network."""

from __future__ import annotations

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

_FUNCTION = re.compile(r"(?:arc)?(?:sin|cos|tan|cot|sec|csc)h?|ln|log|exp")
_RIGID = {*"()[]{}|⟨⟩/∣."}


@lru_cache(maxsize=8192)
def mathml(source: str, apart: bool = False) -> str:
    """One formula, inline or set apart. LaTeX that cannot be converted is shown as it is."""
    latex = re.sub(r"(\\(?:begin|end))\{aligned\}", r"\1{align*}", source)
    latex = re.sub(r"(\\[td]?frac)\s*(\d)\s*(\d)", r"\1{\2}{\3}", latex)
    try:
        return _written(convert_to_element(latex, display="block" if apart else "inline"))
    except Exception:  # the converter's errors share no base class
        return f'<code class="latex">{html.escape(source)}</code>'


def _written(element: Element) -> str:
    """The element as HTML, with the spacing that TeX gives where MathML's own differs."""
    tag, text = element.tag, html.unescape(element.text or "")
    attributes = {name: value for name, value in element.items() if name != "xmlns"}
    if tag == "mi" and text.startswith("\\"):
        raise LookupError(text)
    if tag == "mo" and text in _RIGID and not {"fence", "minsize"} & {*attributes}:
        attributes |= {"stretchy": "false", "lspace": "0", "rspace": "0"}
    if tag == "mi" and _FUNCTION.fullmatch(text):
        tag, attributes = "mo", {"lspace": "0.1em", "rspace": "0.17em"}
    listed = "".join(f' {name}="{html.escape(value)}"' for name, value in attributes.items())
    return f"<{tag}{listed}>{html.escape(text)}{''.join(map(_written, element))}</{tag}>"
