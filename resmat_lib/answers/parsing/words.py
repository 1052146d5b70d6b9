"""The words that may stand round an answer, in English and Spanish, without their accents.

A remark is passed over only if all its words are listed here, so one that changes the meaning
cannot be lost. A name or a reason may have any words but those that change the meaning.
"""

from __future__ import annotations

import re
from functools import lru_cache


def _any(words: str) -> str:
    """A pattern for any of these patterns, in which ``_`` is a space. The longest comes first."""
    return "|".join(sorted(words.split(), key=len, reverse=True)).replace("_", " ")


_THINGS = _any(
    "bolt screw rivet pin nail key weld glue joint span segment stretche? reaction equation "
    "constant unknown condition support bar rod wire cable tube pipe shaft beam column strut "
    "member plate wall web flange core sleeve steel section fib(?:re|er) surface "
    "piece pc pieza unidad(?:es)? fastener coil turn hinge restraint redundant element edge end "
    "point base top bottom mid-?span middle cent(?:re|er) cross[-_]section post spring face "
    "degrees?_of_(?:freedom|indeterminacy) grados?_de_(?:libertad|indeterminacion) espira vuelta "
    "rotula restriccion(?:es)? elemento borde extremo punto centro empotramiento resorte cara "
    "perno tornillo remache pasador(?:es)? bulon(?:es)? clavo soldadura junta vano tramo "
    "reaccion(?:es)? ecuacion(?:es)? constante incognita condicion(?:es)? apoyo barra varilla "
    "alambre tubo eje viga columna placa pared alma acero seccion fibra superficie"
)
_QUANTITIES = _any(
    "answer result solution value magnitude stress force load torque moment strain deflection "
    "displacement slope angle twist rotation length thickness power speed ratio factor number "
    "normal shear axial bending critical required needed necessary total final max(?:imum)? "
    "greatest mean average absolute constant uniform outer inner active hoop principal stiffness "
    "strength buckling yield(?:ing)? failure euler tresca (?:von_)?mises saving error temperature "
    "energy pressure weight exterior interior superior inferior activas tangencial transversal "
    "rigidez resistencia pandeo fluencia falla ahorro temperatura energia presion peso "
    "respuesta resultado solucion valor magnitud esfuerzo fuerza carga par torsor momento "
    "deformacion deflexion flecha desplazamiento giro angulo longitud espesor potencia velocidad "
    "relacion numero cortante flector critic[oa] necesari[oa]s? "
    "requerid[oa]s? maxim[oa] promedio absoluto"
)
# Harmless beside a value, but "the pin is safe" does not choose the pin.
_JUDGING = _any(
    "safe(?:ty)? allowable min(?:imum)? (?:at_)?least at_most ok maybe nearly almost lighter "
    "segur[oa] seguridad admisible minim[oa] al_menos por_lo_menos como_m(?:in|ax)imo casi"
)
_SMALL = _any(
    "the an? of it it's its this that my is are be will should must equals? equal_to so then "
    "therefore thus hence (?:i|we)_(?:got|get|found|need|use|think|guess|believe) probably "
    "el la los las una? del? mi es son sera seria vale igual(?:_a)? entonces luego "
    "por_(?:lo_)?tanto (?:me_)?(?:da|dio|sale) se_(?:necesitan?|requieren?) creo(?:_que)? "
    "about around roughly exactly app?rox[a-z]* ca un[oa]s alrededor cerca "
    "exactamente rounded(?:_up|_down|_off)? redondead[oa] redondeando ans rta rpta resp sol "
    "(?:correct|right)_answer respuesta_correcta has have tiene thanks gracias by use usar needs? "
    "requires? carries experiences gives comes_(?:out_)?(?:to|as) occurs resulta soporta esta "
    "se_(?:obtiene|usan) obtenemos hacen?_falta"
)
_FIGURES = (
    r"(?:to |con |a )?\d ?(?:s\.? ?f|d\.? ?p|sig(?:nificant|\.)? ?(?:fig(?:ure)?|digit)s?"
    r"|decimal(?:s|es| places?)?|cifras(?: significativas)?)"
)
_PLACE = (
    r"(?:in|en|at|on) (?:(?:the|el|la|each|cada) )?(?:(?:outer|inner) )?"
    rf"(?:(?:{_THINGS})s?(?: (?-i:[A-Z][A-Z]?|\d))?|(?-i:[A-Z][A-Z]))"
    r"|(?:at|en(?! [CT])) (?-i:[A-Z])"  # "en C" may be "en compresión"
    rf"|(?:{_THINGS}) (?-i:[A-Z]|\d)(?= [a-z]{{3}})|(?:per|por) (?:wire|cable|bolt|perno)"
    r"|(?:in|en|under)(?= (?:tens|compr|tracc|total|magnitud|absolut|valor))"
)
_SENSES = {
    "tension": "tension tensile traccion traccionad[oa] tens trac",
    "compression": "compress?ion compressive compressed comprimid[oa] compresiv[oa] compr?",
    "elongation": "elongation extension lengthening longer alargamiento elongacion se_alarga "
    "(?:stretche|elongate|extend|lengthen)s(?=_by)",
    "shortening": "shortening contraction shorter acortamiento contraccion se_acorta shortens",
    "rise": "rises? increases? warmer hotter aumento aumenta incremento",
    "direction": "(?:up|down|in|out|left|right)wards? up down to_the_(?:left|right) "
    "(?:counter|anti)?[-_]?clock[-_]?wise c?cw acw sagging hogging negative positive "
    "(?:hacia_|para_)?(?:arriba|abajo|a?fuera|a?dentro) (?:hacia|a)_la_(?:izquierda|derecha) "
    "(?:(?:en_)?sentido_)?(?:anti[-_]?)?horari[oa] (?:a|de)scendente negativ[oa] positiv[oa] "
    "below above drops? sinks? sags? (?:a|de)scenso baja sube (?:por_)?(?:debajo|encima)",
    "side": "left right izquierda derecha",
    "radius": "radius radio",
    "diameter": "diameter diametro dia",
}
_NAMED = "|".join(f"(?P<{sense}>{_any(words)})" for sense, words in _SENSES.items())
_ARROWS = r"[←-⇿⟲⟳⤴⤵⬅-⬇]|\([-+]\)"
_TERM = re.compile(
    rf"(?P<arrow>{_ARROWS})|[ ,.;!?¿¡()\[\]~∴✓✔\ufe0f]|- (?=[a-z]{{4}})"
    rf"|(?!m(?:in|ax) ?\(.*,)(?:{_FIGURES}|{_PLACE}|{_JUDGING}|{_SMALL}|{_NAMED}|(?P<T>t)"
    rf"|(?P<C>c)|(?:{_THINGS})s?|{_QUANTITIES})(?![\w'])",
    re.IGNORECASE,
)
_SENSE = re.compile(rf"(?P<arrow>{_ARROWS})|\b(?:{_NAMED})\b", re.IGNORECASE)
_LETTERS = {"d": "diameter", "D": "diameter", "r": "radius"}  # R may stand for "respuesta"
_SAME = {"T": "tension", "C": "compression", "arrow": "direction", "side": "direction"}

CHANGES_MEANING = re.compile(
    r"n't\b|\b(?:{})\b".format(
        _any(
            "not? non never neither nor cannot without than or either but except unless if wrong "
            "minus plus times twice double half halved? third quarter over divided squared "
            "opposite nunca ni sin(?=_[a-z]{4}) pero salvo si mal menos mas veces doble mitad "
            "tercio entre (?:mayor|menor)_(?:que|de|a) opuest[oa]"
        )
    ),
    re.IGNORECASE,
)
JUDGING = re.compile(rf"\b(?:{_JUDGING})\b")
CONDITION = re.compile(rf"@|\b(?:{_any('at en for para when cuando where donde with con')})\b")
REASON = re.compile(r"[ ,;.(]+(?:because|since|porque|ya que|pues|puesto que)\b", re.IGNORECASE)
LINK = re.compile(
    rf" (?:{_any('is are equals (?:will|would|should|must)_be es son vale sera seria da')}) ",
    re.IGNORECASE,
)


@lru_cache(maxsize=4096)
def remark(text: str) -> frozenset[str] | None:
    """The senses in a remark, such as ``compression``. None unless every word of it is listed."""
    senses, at = set(), 0
    while at < len(text):
        term = _TERM.match(text, at)
        if not term:
            return None
        if term.lastgroup:
            senses.add(_SAME.get(term.lastgroup, term.lastgroup))
        at = term.end()
    return frozenset(senses)


def senses_in_name(name: str) -> frozenset[str]:
    """The senses in what an answer is called, such as "the compressive stress".

    Here "left" is a place, and "tensión" is any stress.
    """
    if name in _LETTERS:
        return frozenset({_LETTERS[name]})
    if tagged := re.fullmatch(r"(?:σ|sigma|N)\w* \(([TC])\)", name):  # but σ(C) is at C
        return frozenset({_SAME[tagged[1]]})
    found = {sense.lastgroup or "" for sense in _SENSE.finditer(name)}
    if not re.search("tensile|tracc", name, re.IGNORECASE):
        found.discard("tension")
    return frozenset(_SAME.get(sense, sense) for sense in found - {"side", "elongation", "rise"})
