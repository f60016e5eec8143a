"""Printed trees as ASCII, and the rule for brackets that every typesetter shares."""

from calculations.sheet.printing import Printed

_BETWEEN = {"sum": " ", "product": " * ", "fraction": " / ", "power": "**"}
_BEFORE = {"minus": "- ", "negative": "-"}


def is_signed(printed: Printed) -> bool:
    """Whether it begins with a minus sign."""
    while (kind := printed[0]) in ("sum", "fraction"):
        printed = printed[1]
    return bool(kind == "negative" or (kind == "number" and printed[1][0] == "-"))


def needs_brackets(parent: str, position: int, operand: Printed) -> bool:
    """Whether an operand needs brackets. A stacked fraction or raised exponent needs none."""
    kind: str = operand[0]
    if parent == "sum":
        return position > 0 and is_signed(operand)
    if parent in ("minus", "negative", "product"):
        return kind == "sum" or is_signed(operand)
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
    if kind == "number":
        return str(printed[1])
    if kind == "symbol":
        return str(printed[1]).replace(",", "_")
    if kind == "pi":
        return "pi"
    if kind == "ten":
        return f"10**{printed[1]}"
    parts: list[str] = []
    for operand in printed[1:]:
        # Most operands are a symbol or an ordinary number, which never needs brackets.
        if operand[0] == "symbol":
            text = operand[1].replace(",", "_")
        elif operand[0] == "number" and operand[1][0] != "-" and kind != "power":
            text = operand[1]
        elif needs_brackets(kind, len(parts), operand):
            text = f"({to_ascii(operand)})"
        else:
            text = to_ascii(operand)
        if kind == "sum" and parts and operand[0] != "minus":
            text = f"+ {text}"
        parts.append(text)
    if kind in _BETWEEN:
        return _BETWEEN[kind].join(parts)
    if kind in _BEFORE:
        return _BEFORE[kind] + parts[0]
    return f"{kind}({', '.join(parts)})"
