"""Printed trees as ASCII, and the rule for brackets that every typesetter shares."""

from calculations.sheet.printing import Printed

_MAY_BE_SIGNED = {"sum", "fraction", "negative", "number"}
_FUNCTIONS = ("sqrt", "min", "max", "abs", "ceil", "floor", "exp", "log")
# What stands before, between and after the operands.
_LAYOUTS = {
    "sum": ("", " + ", ""),
    "minus": ("- ", "", ""),
    "negative": ("-", "", ""),
    "product": ("", " * ", ""),
    "fraction": ("", " / ", ""),
    "power": ("", "**", ""),
    **{name: (f"{name}(", ", ", ")") for name in _FUNCTIONS},
}


def is_signed(printed: Printed) -> bool:
    """Whether it begins with a minus sign."""
    while (kind := printed[0]) in ("sum", "fraction"):
        printed = printed[1]
    return bool(kind == "negative" or (kind == "number" and printed[1][0] == "-"))


def needs_brackets(parent: str, position: int, operand: Printed) -> bool:
    """Whether an operand needs brackets. A stacked fraction or raised exponent needs none."""
    kind: str = operand[0]
    if parent in ("product", "minus", "negative"):
        return kind == "sum" or (kind in _MAY_BE_SIGNED and is_signed(operand))
    if parent == "sum":
        return position > 0 and kind in _MAY_BE_SIGNED and is_signed(operand)
    if parent == "fraction" and position == 0:
        return kind == "sum"
    if parent in ("fraction", "power"):
        compound = kind in ("sum", "product", "fraction")
        raised = parent == "power" and (
            kind in ("power", "ten") or (kind == "number" and "e" in operand[1])
        )
        return compound or raised or is_signed(operand)
    return False


def to_ascii(printed: Printed) -> str:
    kind = printed[0]
    if kind not in _LAYOUTS:
        return _leaf(printed)
    before, between, after = _LAYOUTS[kind]
    text = before
    for position, operand in enumerate(printed[1:]):
        inner = operand[0]
        if position:
            text += " " if inner == "minus" else between
        # Most operands are a symbol or an ordinary number, which never needs brackets.
        if inner == "symbol":
            text += operand[1].replace(",", "_")
        elif inner == "number" and operand[1][0] != "-" and kind != "power":
            text += operand[1]
        elif needs_brackets(kind, position, operand):
            text += f"({to_ascii(operand)})"
        else:
            text += to_ascii(operand)
    return f"{text}{after}"


def _leaf(printed: Printed) -> str:
    kind = printed[0]
    if kind == "ten":
        return f"10**{printed[1]}"
    return "pi" if kind == "pi" else str(printed[1]).replace(",", "_")
