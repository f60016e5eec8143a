"""Printed trees as ASCII, and the rule for brackets that every typesetter shares."""

from calculations.sheet.printing import Printed


def is_signed(printed: Printed) -> bool:
    """Whether it begins with a minus sign."""
    kind: str = printed[0]
    if kind in ("sum", "fraction"):
        return is_signed(printed[1])
    return kind == "negative" or (kind == "number" and str(printed[1]).startswith("-"))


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
    parts = [
        f"({to_ascii(operand)})" if needs_brackets(kind, position, operand) else to_ascii(operand)
        for position, operand in enumerate(printed[1:])
    ]
    if kind == "sum":
        rest = zip(printed[2:], parts[1:], strict=True)
        return parts[0] + "".join(
            f" {part}" if operand[0] == "minus" else f" + {part}" for operand, part in rest
        )
    if kind in ("minus", "negative"):
        return ("- " if kind == "minus" else "-") + parts[0]
    sign = {"product": " * ", "fraction": " / ", "power": "**"}.get(kind)
    return sign.join(parts) if sign else f"{kind}({', '.join(parts)})"
