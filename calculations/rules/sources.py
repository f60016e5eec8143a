"""How a line cites the document that it follows."""

from functools import cache


def ec0(clause: str) -> str:
    return f"EN 1990 {clause}"


def ec1(clause: str) -> str:
    return f"EN 1991-{clause}"


@cache  # cited by most lines
def ec2(clause: str) -> str:
    return f"EN 1992-1-1 {clause}"


def d04(clause: str) -> str:
    return f"D04-102 {clause}"


def d07(clause: str) -> str:
    return f"D07-103 {clause}"


def d03(clause: str) -> str:
    return f"D03-101 {clause}"
