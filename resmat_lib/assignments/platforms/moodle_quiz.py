"""An assignment as a Moodle XML question bank: a category of variants for each question."""

from __future__ import annotations

import base64
import html
import math
import re
from dataclasses import replace
from xml.etree import ElementTree as xml

from resmat_lib.answers.asked_units import measure_of
from resmat_lib.answers.diagrams.marking import axes_of
from resmat_lib.answers.expected import VERDICTS, Expected, Shape
from resmat_lib.answers.feedback import SIGN
from resmat_lib.answers.verdicts import verdicts_note
from resmat_lib.assignments.key import Case, Key, Part, Question
from resmat_lib.assignments.platforms.formula_values import telling_points
from resmat_lib.assignments.platforms.key_ordinates import key_ordinates
from resmat_lib.assignments.statements import sketch_words, statement_html
from resmat_lib.assignments.stored import AssignmentError
from resmat_lib.notation.names import name_html
from resmat_lib.units import ureg

FORMULA_VARIANTS = 10

_OFFERED = (
    "mm cm m mm**2 cm**2 m**2 mm**3 cm**3 m**3 mm**4 cm**4 m**4 N kN MN N*mm N*m kN*m N/m kN/m "
    "N/mm Pa kPa MPa GPa deg rad deg/m rad/m W kW MW rpm Hz rad/s N*m**2 kN*m**2 N*m/rad kN*m/rad"
)
# Moodle reads only the decimal mark of its language: an English site takes 18,26 for 1826.
_MARKS = {
    "point": "Write decimals with a point, as in 12.5.",
    "comma": "Write decimals with a comma, as in 12,5.",
    None: "Write decimals with the mark of this site's language: 12.5 in English, 12,5 in "
    "most of Europe and South America.",
}
_GAP = "{:NUMERICAL:"
"""The start of a gap whose weight is still to be found."""
_PICTURE = re.compile(r'src="data:image/(\w+)[\w+]*;base64,([^"]*)"')


def moodle_bank(key: Key) -> bytes:
    """The XML file. A quiz takes one random question from each category."""
    quiz = xml.Element("quiz")
    for question in key.questions:
        category = _add(quiz, "question", type="category")
        path = f"$course$/{key.title.replace('/', '//')}/{question.label}"
        _text(category, "category", path)
        statement, sketches = statement_html(question.statement, _maths), question.sketches()
        formulas = any(one.shape.kind == "expression" for one in question.cases[0].answers)
        count = len(question.cases)
        for index in range(FORMULA_VARIANTS if formulas and count == 1 else count):
            case = question.cases[index % count]
            data = f"<p>{case.data_html}</p>" if case.data else ""
            body = statement + data + _picture(sketches[index % count])
            _question(quiz, key, question, case, index, body)
    xml.indent(quiz)
    return bytes(xml.tostring(quiz, encoding="UTF-8", xml_declaration=True)) + b"\n"


def lost_in_moodle(key: Key) -> list[str]:
    """What to tell the lecturer of the answers that Moodle cannot take as they are."""
    drawn = ", ".join(question.label for question in key.questions if question.has_drawings)
    note = (
        f"Moodle takes no drawings, so in {drawn} it asks for each diagram's key values, which "
        "share its points evenly. The shape between them is not marked, and there is no coaching "
        "and no credit for a mirrored diagram or for an M that follows from the student's own V."
    )
    return [note] if drawn else []


def _question(
    quiz: xml.Element, key: Key, question: Question, case: Case, index: int, body: str
) -> None:
    marked = [pair for pair in zip(question.parts, case.answers, strict=True) if pair[0].points]
    asked = [
        (part, *_as_number(question, expected, index))
        for part, expected in marked or zip(question.parts, case.answers, strict=True)
    ]
    element = _add(quiz, "question")
    _text(element, "name", f"{question.label} variant {index + 1:02}")
    cloze = bool(asked[1:] or asked[0][1].diagram)
    if cloze:
        # Weights are whole numbers, and a diagram's gaps share its weight evenly.
        counts = [lead.count(_GAP) or 1 for _, _, lead in asked]
        weights = _weights([part.points for part, _, _ in asked])
        for (part, expected, lead), weight, count in zip(asked, weights, counts, strict=True):
            each = weight * math.lcm(*counts) // count
            if expected.diagram:
                body += lead.replace(_GAP, f"{{{each}:NUMERICAL:")
            else:
                unit = html.escape(measure_of(expected.shape.unit).symbol)
                body += f"<p>{lead} {_gap(part, expected, each)} {unit}</p>"
    else:
        body += f"<p>{asked[0][2]}</p>"
    if any(expected.shape.kind != "choice" for _, expected, _ in asked):
        body += f"<p>{_MARKS[key.decimal]} Put no mark between thousands.</p>"
    if note := verdicts_note(*(expected.shape for _, expected, _ in asked)):
        body += f"<p>{note}</p>"
    _rich_text(element, body)
    right = (f"{name_html(one.shape.name)}: {html.escape(one.text)}" for one in case.answers)
    _text(element, "generalfeedback", "".join(f"<p>{line}</p>" for line in right), format="html")
    _add(element, "defaultgrade", f"{question.points:g}")
    _add(element, "idnumber", f"{key.fingerprint}-{question.label}-{index + 1}")
    part, expected, _ = asked[0]
    if cloze:
        element.set("type", "cloze")
    elif expected.shape.kind == "choice":
        _choice(element, expected)
    else:
        _numerical(element, part, expected)


def _as_number(question: Question, expected: Expected, index: int) -> tuple[Expected, str]:
    """An answer that Moodle can mark, and the words that ask for it.

    Moodle cannot compare formulas, so it is asked for a formula's value at a point.
    """
    shape = expected.shape
    name = f"The magnitude of {name_html(shape.name)}" if shape.magnitude else name_html(shape.name)
    if shape.kind == "diagram":
        return expected, _ordinates(question, expected)
    if shape.kind != "expression":
        return expected, f"{name}:" if shape.kind == "choice" else f"{name} ="
    points = telling_points(expected, FORMULA_VARIANTS)
    if not points:
        raise AssignmentError(
            f"{question.label} ({question.exercise['id']}): {shape.name} has no value that Moodle "
            "could ask for. Choose another exercise, or use the hand-out for this one."
        )
    point, value = points[index % len(points)]
    values = ", ".join(f"{name_html(symbol)} = {number:g}" for symbol, number in point.items())
    lead = f"Find the formula, then put {values} in it (in consistent units). " if point else ""
    number = replace(expected, shape=Shape(shape.name, "number"), si=value)
    return number, f"{lead}{name} ="


def _ordinates(question: Question, expected: Expected) -> str:
    """A table of gaps that stands for a drawing. Their tolerance is a share of the peak."""
    axes, name = axes_of(expected.shape), name_html(expected.shape.name)
    if axes["drawn"] == "deflection":
        raise AssignmentError(
            f"{question.label} ({question.exercise['id']}): {expected.shape.name} is the shape of "
            "an elastic curve, which has no values that Moodle could ask for. Use the hand-out for "
            f"this one, or leave it out with answers.{expected.shape.name} = {{ points = 0 }}."
        )
    assert expected.diagram
    factor, (sides, peaks) = axes["y_factor"], key_ordinates(expected)
    allowed = expected.tolerance * expected.diagram["peak"] / factor

    def gap(value: float | None) -> str:
        return "" if value is None else f"{_GAP}={value / factor:.10g}:{allowed:.4g}}}"

    rows = "".join(
        f'<tr><th scope="row">{html.escape(point)}</th>'
        f"<td>{gap(left)}</td><td>{gap(right)}</td></tr>"
        for point, left, right in sides
    )
    head = "".join(f'<th scope="col">{words}</th>' for words in ("At", "Just left", "Just right"))
    return (
        f"<p>Draw the diagram of {name} on paper. Do not hand it in, but give these values of "
        f"{name} from it, in {html.escape(axes['y_unit'])} and with their signs. Where it does not "
        "jump, the two sides of a point have the same value.</p>"
        f'<table class="table table-sm w-auto"><tr>{head}</tr>{rows}</table>'
    ) + "".join(f"<p>{html.escape(words)}: {gap(value)}</p>" for words, value in peaks)


def _accepted(part: Part, expected: Expected) -> list[tuple[int, str, str, str]]:
    """The percentage, value, absolute tolerance and feedback of each answer that Moodle knows."""
    right, factor = expected.si or 0.0, measure_of(expected.shape.unit).factor
    known = [(1.0, right, "")]
    known += [(part.partial.get("slip", 0), slip, why) for why, slip in expected.slips.items()]
    if right:
        known.append((part.partial.get("wrong_sign", 0), -right, SIGN))
    return [
        (
            round(100 * share),
            f"{value / factor:.10g}",
            f"{abs(value / factor) * expected.tolerance:.4g}",
            html.escape(why, quote=False),
        )
        for share, value, why in known
    ]


def _numerical(element: xml.Element, part: Part, expected: Expected) -> None:
    element.set("type", "numerical")
    for percent, value, tolerance, why in _accepted(part, expected):
        # Moodle refuses a whole file over one percentage that is not on its list.
        answer = _text(element, "answer", value, fraction=str(_listed(percent)))
        _add(answer, "tolerance", tolerance)
        _text(answer, "feedback", why, format="html")
    asked = measure_of(expected.shape.unit)
    if not asked.symbol:
        _add(element, "showunits", "3")
        return
    others = (measure_of(ureg.Unit(name)) for name in _OFFERED.split())
    fitting = [one for one in others if one.dimension == asked.dimension]
    units = _add(element, "units")
    for symbol, factor in {one.symbol: one.factor for one in [asked, *fitting]}.items():
        unit = _add(units, "unit")
        _add(unit, "multiplier", f"{asked.factor / factor:.12g}")
        _add(unit, "unit_name", symbol)
    # The unit is chosen from a menu, and a wrong one costs all the marks.
    for tag, setting in {"unitgradingtype": 1, "unitpenalty": 1, "showunits": 2}.items():
        _add(element, tag, str(setting))


def _listed(percent: int) -> int:
    return min((0, 5, 25, 75, *range(10, 101, 10)), key=lambda step: abs(step - percent))


def _choice(element: xml.Element, expected: Expected) -> None:
    options = expected.shape.options or VERDICTS
    element.set("type", "truefalse" if set(options) == {"true", "false"} else "multichoice")
    if element.get("type") == "multichoice":
        for tag, setting in {"single": "true", "shuffleanswers": "false"}.items():
            _add(element, tag, setting)
    for option in options:
        fraction = "100" if option == expected.text else "0"
        _text(element, "answer", html.escape(option), fraction=fraction, format="html")


def _gap(part: Part, expected: Expected, weight: int) -> str:
    """One answer box of a cloze question."""

    def guarded(text: str) -> str:
        return re.sub(r"[}#~\\]", lambda sign: "∼" if sign[0] == "~" else f"\\{sign[0]}", text)

    if expected.shape.kind == "choice":
        options = (
            f"%{100 * (option == expected.text)}%{guarded(html.escape(option, quote=False))}"
            for option in expected.shape.options or VERDICTS
        )
        return f"{{{weight}:MULTICHOICE:{'~'.join(options)}}}"
    answers = (
        f"{'=' if percent == 100 else f'%{percent}%'}{value}:{tolerance}"
        + (f"#{guarded(why)}" if why else "")
        for percent, value, tolerance, why in _accepted(part, expected)
    )
    return f"{{{weight}:NUMERICAL:{'~'.join(answers)}}}"


def _weights(points: list[float]) -> list[int]:
    """Whole numbers in the proportion of the points: the points themselves if they are whole."""
    hundredths = [max(round(100 * each), 1) for each in points]
    step = math.gcd(*hundredths)
    return [each // (step if step % 100 else 100) for each in hundredths]


def _maths(latex: str, apart: bool) -> str:
    # Moodle's MathJax filter does not take single dollars, and {1: would open a cloze gap.
    text = re.sub(r"\{(?=\d*:)", "{ ", html.escape(latex, quote=False))
    return rf"\[{text}\]" if apart else rf"\({text}\)"


def _picture(sketch: str) -> str:
    if not sketch:
        return ""
    svg = sketch.startswith("<")
    kind, content = ("svg", base64.b64encode(sketch.encode()).decode()) if svg else ("png", sketch)
    words = html.escape(sketch_words(sketch))
    return f'<p><img src="data:image/{kind};base64,{content}" alt="{words}"></p>'


def _rich_text(element: xml.Element, body: str) -> None:
    """The question's text, with each picture as a file beside it."""
    holder = _text(element, "questiontext", "", format="html")

    def attach(found: re.Match[str]) -> str:
        name = f"figure{len(holder)}.{found[1]}"
        _add(holder, "file", found[2], name=name, path="/", encoding="base64")
        return f'src="@@PLUGINFILE@@/{name}"'

    holder[0].text = _PICTURE.sub(attach, body)


def _add(parent: xml.Element, tag: str, text: str = "", /, **attributes: str) -> xml.Element:
    child = xml.SubElement(parent, tag, attributes)
    child.text = re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", "", text) or None
    return child


def _text(parent: xml.Element, tag: str, text: str, /, **attributes: str) -> xml.Element:
    child = _add(parent, tag, **attributes)
    _add(child, "text", text)
    return child
