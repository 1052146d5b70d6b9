"""What the working of an exercise must satisfy. Each rule takes one exercise, and asserts."""

import ast
import math
import re
from functools import lru_cache

from resmat_lib.answers.checking import check
from resmat_lib.course.cells import calls
from resmat_lib.course.variants import steps_of
from tests.bank.drawn import drawn

_LOOKED_UP = re.compile(r"\b(table|chart)s?\b", re.IGNORECASE)
_GROUP = r"\{([^{}]*)\}"
_KEYS = {
    **{name: getattr(math, name) for name in dir(math) if not name.startswith("_")},
    **{f"arc{name}": getattr(math, f"a{name}") for name in ("sin", "cos", "tan")},
    **{f"{f.__name__}2": lambda x, f=f: f(x) ** 2 for f in (math.sin, math.cos, math.tan)},
    "ln": math.log,
}


def plain(latex):
    """LaTeX as a line of text, with each unit in square brackets."""
    text = re.sub(r"\\(begin|end)\{aligned\}|&|\\quad", "", latex)
    text = re.sub(
        r"(\{\})?\^\\circ ?", "°", text.replace(r"{\cdot}", "·").replace("\\\\[3pt]\n", "")
    )
    text = re.sub(r"\\(sin|cos|tan)\^\{2\}", r"\\\g<1>2", text).replace(r"\log_{10}", r"\log10")
    for fence, name in (("|", "abs"), (r"\lceil", "ceil"), (r"\lfloor", "floor")):
        text = text.replace(rf"\left{fence}", f" {name}(")
    text = re.sub(r"\\right(\||\\rceil|\\rfloor)", ")", text)
    text = re.sub(r"\\left|\\right", "", text)

    def held(part):
        return part if re.fullmatch(r"[\w.\\]+", part) else f"({part})"

    forms = {
        rf"\\mathrm{_GROUP}": lambda m: f"[{m[1]}]",
        rf"\\(?:text|operatorname){_GROUP}": lambda m: m[1],
        rf"_{_GROUP}": lambda m: f"_{m[1]}",
        rf"\^{_GROUP}": lambda m: f"^{held(m[1])}",
        rf"\\sqrt{_GROUP}": lambda m: f" sqrt({m[1]})",
        rf"\\sqrt\[(\d)\]{_GROUP}": lambda m: f"(({m[2]})^(1/{m[1]}))",
        rf"\\frac{_GROUP}{_GROUP}": lambda m: f"({held(m[1])}/{held(m[2])})",
    }
    before = None
    while text != before:
        before = text
        for pattern, form in forms.items():
            text = re.sub(pattern, form, text)
    text = text.replace(r"\times", "×").replace(r"\lt", "<").replace(r"\gt", ">")
    return re.sub(r" +", " ", re.sub(r"\\[, ]", " ", text).replace("\\", ""))


def keyed_in(latex):
    """What a calculator shows for printed arithmetic. It knows of no unit but the degree."""
    text = re.sub(r"\[°(?!C|F)[^]]*\]", "°", plain(latex))
    text = re.sub(r"(?<![\d°]) ?\[[^]]*\]", " 1 ", re.sub(r"(?<=\d) \[[^]]*\]", "", text))
    text = text.replace("°", " (pi/180)").replace("×", "*").replace("^", "**")
    tokens, keys = re.findall(r"[\d.]+|[a-z]\w*|\*\*|\S", text), []
    for token in tokens:
        if keys and re.fullmatch(r"[\d.]+|pi|\)", keys[-1]) and re.match(r"[\w(]", token):
            keys.append("*")
        keys.append(token)
    return eval("".join(keys), dict(_KEYS))  # noqa: S307


@lru_cache(maxsize=1)
def _workings(exercise):
    variants = [exercise.variant(), *drawn(exercise)[:2]] if exercise.varies else []
    return [(variant, steps_of(variant)) for variant in variants]


def works_out_every_number(exercise):
    """Only a value from a table or a chart may be read off, and its comment says so."""
    for variant, steps in _workings(exercise):
        read = [s for s in steps if s.kind == "read" and not _LOOKED_UP.search(s.words)]
        assert not read, f"read off a call: {', '.join(plain(step.symbol) for step in read)}"
        reached = {name for step in steps for name in step.answers}
        for answer in variant.answers:
            if answer.expected.shape.kind == "number":
                assert answer.name in reached, f"no step gives {answer.name}"


def prints_arithmetic_that_is_right(exercise):
    for _, steps in _workings(exercise):
        for step in steps:
            if step.kind == "calculated":
                found, printed = keyed_in(step.substitution), keyed_in(step.result)
                # A sum that comes to nothing is judged by the numbers in it.
                sizes = [float(n) for n in re.findall(r"\d[\d.]*", step.substitution)]
                assert abs(found - printed) <= (1e-3 * abs(printed) or 1e-4 * max(sizes)), (
                    f"{plain(step.substitution)} is {found:.5g}, not {plain(step.result)}"
                )
            if step.expected:
                feedback = check(step.expected, step.expected.text)
                assert feedback.correct, f"{plain(step.symbol)}: {feedback.message}"


def shows_the_numbers_behind_a_choice(exercise):
    """A choice that is typed in holds for all data, so the worked solution argues it in symbols."""
    answers = calls(exercise.cells.solution, "answer")
    typed = {call.args[0].value for call in answers if all(map(_is_constant, call.args[:2]))}
    for variant, steps in _workings(exercise):
        shown = {name for step in steps if step.kind == "compared" for name in step.answers}
        for answer in variant.answers:
            if answer.expected.shape.kind == "choice" and answer.name not in typed:
                assert answer.name in shown, f"no numbers are compared for {answer.name}"


def _is_constant(node):
    return isinstance(node, ast.Constant)


WORKING_RULES = [
    works_out_every_number,
    prints_arithmetic_that_is_right,
    shows_the_numbers_behind_a_choice,
]
