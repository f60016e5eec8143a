"""Formulas as HTML, for the browser and the report alike. Their style is static/css/math.css.

Every function gives safe HTML. With `linked`, each number and symbol that is a line of the
calculation carries data-line="its key".

The markup is sparse because WeasyPrint pays for every element: the formula font has italic
letters and upright digits, and brackets and radicals are glyphs in three heights.
"""

import re
import unicodedata
from html import escape

from django.utils.safestring import SafeString

from calculations.sheet.line import Check, Line
from calculations.sheet.notation import needs_brackets
from calculations.sheet.numbers import Language, localised, significant
from calculations.sheet.printing import Printed, without_keys
from calculations.sheet.quantity import Term
from calculations.sheet.result import Cell
from calculations.sheet.text import Text

PASSES = Text("OK", "OK")
FAILS = Text("Fails", "Ej OK")

_MATH = '<span class="math">'
_SPACE = "\N{NO-BREAK SPACE}"
_THIN = "\N{NARROW NO-BREAK SPACE}"
_TIMES = f"{_THIN}·{_THIN}"
_TIMES_OR_BREAK = f"{_THIN}·\N{THIN SPACE}"
_MINUS = "\N{MINUS SIGN}"
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_UNBROKEN_PRODUCT_EM = 14
_UNBROKEN_ARGUMENT_EM = 2
_UNBROKEN_FRACTION_EM = 18
_MOST_LEVELS = 2

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
_SMALL_GREEK = {
    name: unicodedata.lookup(f"GREEK SMALL LETTER {name.replace('lambda', 'lamda')}")
    for name in _GREEK_NAMES.split()
}
_GREEK = (
    _SMALL_GREEK
    | {name.title(): letter.upper() for name, letter in _SMALL_GREEK.items()}
    | {"eps": _SMALL_GREEK["epsilon"]}
)
# A whole word, or an operator written before its operand as in "Deltac" and "SigmaG".
_GREEK_WORD = re.compile(rf"(?<![A-Za-z])(?:(?:Delta|Sigma) ?|(?:{'|'.join(_GREEK)})(?![a-z]))")


def symbol(name: str) -> SafeString:
    """A symbol such as "M_Ed,a" or "gamma_d"."""
    return _math(_symbol(name))


def expression(printed: Printed, language: Language, *, linked: bool = False) -> SafeString:
    return _math(_Setter(language, linked).set(printed))


def equation(
    line: Line,
    language: Language,
    *,
    linked: bool = False,
    with_result: bool = True,
    width_em: float | None = None,
) -> SafeString:
    """symbol = formula = substitution = result unit, without a part that repeats its neighbour.

    Given the width of its column, it breaks before an equals sign rather than inside a part.
    """
    setter = _Setter(language, linked)
    parts = steps(line)
    widths = [_width(part) + 1.2 for part in parts]
    # A continued line is indented to the first equals sign, if there is room for that.
    indent = min(widths[0] - 1.0, (width_em or 0) - max(widths)) if parts else 0
    new_line = "<br>" + "\N{EN SPACE}" * round(2 * indent)
    html, used = "", 0.0
    for part, width in zip(parts, widths, strict=True):
        if html:
            is_full = width_em is not None and used + width > width_em and used > 5
            html += f"{new_line if is_full else ' '}={_SPACE}"
            used = max(indent, 0) if is_full else used
        html += setter.set(part)
        used += width
    if with_result:
        html += f"{f' ={_SPACE}' if html else ''}<b>{_quantity(line, language)}</b>"
    if width_em is not None and max(widths, default=0) > width_em - 1.5:
        return SafeString(f'<span class="math tight">{html}</span>')
    return _math(html)


def substitution(line: Line, language: Language) -> SafeString:
    """symbol = substitution, on one level, as it is typed into a calculator."""
    parts = steps(line)
    if line.substitution is None or not parts:
        return equation(line, language, with_result=False)
    setter = _Setter(language, linked=False)
    shown = [it for it in parts if it is not line.formula] or parts
    return _math(f" ={_SPACE}".join(map(setter.flat, shown)))


def steps(line: Line) -> list[Printed]:
    """What stands before the result: those of symbol, formula and substitution that say more."""
    parts: list[Printed] = [("symbol", line.symbol, "")] if line.symbol else []
    for part in (line.formula, line.substitution):
        if part is not None and (not parts or without_keys(part) != without_keys(parts[-1])):
            parts.append(part)
    if parts and without_keys(parts[-1]) == ("number", line.printed):
        parts.pop()
    return parts


def quantity(term: Term, language: Language, *, linked: bool = False) -> SafeString:
    """A number and its unit, in the font of the text around it."""
    return SafeString(_link(_quantity(term, language), term.key if linked else ""))


def comparison(check: Check, language: Language, *, linked: bool = False) -> SafeString:
    """demand ≤ capacity, or capacity ≥ demand. A failing check shows the sign that is true."""
    sides = [
        _link(_side(term, number, language), term.key if linked else "")
        for term, number in zip(
            (check.demand, check.capacity), _distinct_numbers(check), strict=True
        )
    ]
    return _math(_compared(check, *sides))


def comparison_after(line: Line, check: Check, language: Language) -> SafeString:
    """What follows a line's arithmetic to make it a check that is met: = result ≤ other side."""
    sign, other = ("≤", check.capacity) if line is check.demand else ("≥", check.demand)
    result = _number(line.printed, language) + _upright(_unit(line))
    return _math(f" ={_SPACE}{result} {sign}{_SPACE}{_side(other, other.printed, language)}")


def numbers_compared(check: Check, language: Language) -> SafeString:
    """The comparison without symbols, and without a unit where both sides have the demand's."""
    demand, capacity = (_number(it, language) for it in _distinct_numbers(check))
    if check.capacity.unit.shown != check.demand.unit.shown:
        capacity += _unit(check.capacity)
    return SafeString(_compared(check, demand, capacity))


def _side(term: Term, number: str, language: Language) -> str:
    name = f"{_symbol(term.symbol)}{_SPACE}={_SPACE}" if term.symbol else ""
    return name + _number(number, language) + _upright(_unit(term))


def _compared(check: Check, demand: str, capacity: str) -> str:
    if check.reads_at_least:
        return f"{capacity} {'≥' if check.passed else '&lt;'}{_SPACE}{demand}"
    return f"{demand} {'≤' if check.passed else '&gt;'}{_SPACE}{capacity}"


def utilisation(check: Check, language: Language) -> SafeString:
    return SafeString(escape(localised(check.printed, language)).replace(" ", _SPACE))


def verdict(check: Check, language: Language) -> SafeString:
    """The utilisation and the verdict in words."""
    state, word = ("passes", PASSES) if check.passed else ("fails", FAILS)
    if check.deviation:
        state, word = "deviates", Text("Deviation", "Avvikelse")
    words = f"{utilisation(check, language)} {word.to(language)}".replace(" ", _SPACE)
    return SafeString(f'<span class="math-{state}">{words}</span>')


def cell(content: Cell, language: Language, *, linked: bool = False) -> SafeString:
    if content is None:
        return SafeString("\N{EN DASH}")
    if isinstance(content, Text):
        return SafeString(escape(content.to(language)))
    if isinstance(content, Check):
        return verdict(content, language)
    return quantity(content, language, linked=linked)


class _Setter:
    def __init__(self, language: Language, linked: bool) -> None:
        self._language = language
        self._linked = linked
        self._room = _MOST_LEVELS  # for more stacked fractions

    def set(self, printed: Printed) -> str:
        kind = printed[0]
        if kind in ("number", "symbol"):
            text = printed[1]
            html = _symbol(text) if kind == "symbol" else _number(text, self._language)
            return _link(html, printed[2] if self._linked else "")
        if kind == "pi":
            return _GREEK["pi"]
        if kind == "ten":
            return _ten(printed[1])
        if kind == "fraction":
            return self._stacked(printed) if self._room else f"({self._slashed(printed)})"
        if kind == "power":
            return self._power(printed[1], printed[2])
        if kind == "sqrt":
            return self._root(printed[1])
        return self._row(printed)

    def flat(self, printed: Printed) -> str:
        """Where no factor stands beside it, so that a fraction needs no brackets."""
        room, self._room = self._room, 0
        html = self._slashed(printed) if printed[0] == "fraction" else self.set(printed)
        self._room = room
        return html

    def _stacked(self, fraction: Printed) -> str:
        self._room -= 1
        long = " long" if _width(fraction) > _UNBROKEN_FRACTION_EM else ""
        html = (
            f'<span class="frac under{self._levels(fraction[2])}{long}">'
            f"<span>{self.set(fraction[1])}</span>"
            f'<span class="den">{self.set(fraction[2])}</span></span>'
        )
        self._room += 1
        return html

    def _root(self, radicand: Printed) -> str:
        room, self._room = self._room, min(self._room, 1)
        levels, html = self._levels(radicand), self.set(radicand) if room else self.flat(radicand)
        self._room = room
        return f'{_tall("√", levels)}<span class="root{levels}">{html}</span>'

    def _slashed(self, fraction: Printed) -> str:
        return "/".join(self._operand("power", 0, each) for each in fraction[1:])

    def _levels(self, printed: Printed) -> int:
        return min(_depth(printed), self._room)

    def _row(self, printed: Printed) -> str:
        kind = printed[0]
        parts = [self._operand(kind, place, each) for place, each in enumerate(printed[1:])]
        if kind == "sum":
            return parts[0] + "".join(
                f" {part}" if each[0] == "minus" else f" +{_SPACE}{part}"
                for each, part in zip(printed[2:], parts[1:], strict=True)
            )
        if kind in ("minus", "negative"):
            return _MINUS + (_SPACE if kind == "minus" else "") + parts[0]
        if kind == "product":
            is_long = _width(printed) > _UNBROKEN_PRODUCT_EM
            return (_TIMES_OR_BREAK if is_long else _TIMES).join(parts)
        if kind in _FENCES:
            return _fenced(parts[0], self._levels(printed), _FENCES[kind])
        comma = ";" if self._language == "sv" else ","
        arguments = parts[0] + "".join(
            comma + (" " if _width(each) > _UNBROKEN_ARGUMENT_EM else _SPACE) + part
            for each, part in zip(printed[2:], parts[1:], strict=True)
        )
        return _upright("ln" if kind == "log" else kind) + _fenced(arguments, self._levels(printed))

    def _operand(self, parent: str, position: int, operand: Printed) -> str:
        stands_alone = not self._room and parent in ("sum", "minus", "min", "max")
        html = self.flat(operand) if stands_alone else self.set(operand)
        bracketed = needs_brackets(parent, position, operand)
        return _fenced(html, self._levels(operand)) if bracketed else html

    def _power(self, base: Printed, exponent: Printed) -> str:
        html = self._operand("power", 0, base)
        if base[0] == "sqrt":
            html = _fenced(html, self._levels(base))
        raised = self.flat(exponent)
        opening = '<sup class="high">' if self._levels(base) else "<sup>"
        return f"{html}{opening}{raised}</sup>"


def unwrapped(formula: SafeString) -> SafeString:
    """For an element that has the class "math" itself, which saves WeasyPrint a box."""
    if not formula.startswith(_MATH):
        return formula
    return SafeString(formula.removeprefix(_MATH).removesuffix("</span>"))


def _math(html: str) -> SafeString:
    return SafeString(f"{_MATH}{html}</span>")


def _link(html: str, key: str) -> str:
    return f'<span data-line="{escape(key)}">{html}</span>' if key else html


def _upright(text: str) -> str:
    return f'<span class="up">{text}</span>' if text else ""


def _tall(sign: str, levels: int) -> str:
    return f'<span class="tall{levels}">{sign}</span>' if levels else sign


def _fenced(html: str, levels: int, fences: str = "()") -> str:
    return _tall(fences[0], levels) + html + _tall(fences[1], levels)


def _symbol(name: str) -> str:
    spelt = _GREEK_WORD.sub(lambda word: _GREEK[word[0].strip()], name)
    letter, _, index = spelt.partition("_")
    html = escape(letter.replace("'", "\N{PRIME}"))
    return f"{html}<sub>{escape(index.replace('_', ','))}</sub>" if index else html


def _ten(power: int) -> str:
    return f"10<sup>{str(power).replace('-', _MINUS)}</sup>"


def _number(text: str, language: Language) -> str:
    mantissa, _, power = text.partition("e")
    html = escape(localised(mantissa, language))
    return f"{html}{_TIMES}{_ten(int(power))}" if power else html


def _unit(term: Term) -> str:
    return f"{_SPACE}{term.unit.shown}" if term.unit.shown else ""


def _quantity(term: Term, language: Language) -> str:
    return _number(term.printed, language) + _unit(term)


def _distinct_numbers(check: Check) -> tuple[str, str]:
    """Demand and capacity, with more digits where a failing check would read 200 > 200."""
    demand, capacity = check.demand, check.capacity
    numbers = demand.printed, capacity.printed
    for digits in range(5, 17):
        low, high = demand.unit.to_base(float(numbers[0])), capacity.unit.to_base(float(numbers[1]))
        if (low <= high) == (demand.value <= capacity.value) or (check.passed and low == high):
            break
        numbers = significant(demand.number, digits), significant(capacity.number, digits)
    return numbers


def _depth(printed: Printed) -> int:
    """How deep fractions are stacked in it."""
    kind = printed[0]
    if kind in ("number", "symbol", "ten", "pi"):
        return 0
    if kind == "power":
        return _depth(printed[1])
    if kind == "sqrt":
        return min(_depth(printed[1]), 1)
    return max(map(_depth, printed[1:])) + int(kind == "fraction")


def _width(printed: Printed) -> float:
    """Roughly, in em."""
    kind = printed[0]
    if kind == "number":
        return 0.48 * len(printed[1])
    if kind == "symbol":
        return 0.7 + 0.38 * len(printed[1].partition("_")[2])
    if kind in ("ten", "pi"):
        return 1.6
    widths = [_width(each) for each in printed[1:]]
    if kind == "fraction":
        return max(widths) + 0.4
    brackets = sum(needs_brackets(kind, place, each) for place, each in enumerate(printed[1:]))
    between = {"sum": 1.0, "product": 0.6, "power": 0.0}.get(kind, 0.6) * (len(widths) - 1)
    around = 0 if kind in ("sum", "product", "power", "minus") else 0.8 if kind == "sqrt" else 2.4
    return sum(widths) + between + around + 0.7 * brackets
