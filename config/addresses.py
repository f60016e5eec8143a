"""Addresses that the environment gives."""

import os
from urllib.parse import urlsplit

_THIS_COMPUTER = ("127.0.0.1", "localhost")


def secure_address(variable: str) -> str:
    """Empty if it is not set. Plain HTTP is only for a trial on one computer."""
    given = os.environ.get(variable, "").strip()
    parts = urlsplit(given)
    is_local = parts.scheme == "http" and parts.hostname in _THIS_COMPUTER
    is_secure = parts.scheme == "https" and parts.hostname
    if given and (not (is_secure or is_local) or "@" in given or parts.query or parts.fragment):
        raise ValueError(f"{variable} must be an address such as https://name.example.com")
    return given


def public_origin() -> str:
    """Where users find the server, as a browser writes it in an Origin header."""
    parts = urlsplit(secure_address("SKYDDSRUM_URL").lower())
    if parts.path.strip("/"):
        raise ValueError("SKYDDSRUM_URL cannot have a path: the server needs a host of its own")
    return f"{parts.scheme}://{parts.netloc.removesuffix(':443')}" if parts.netloc else ""


def listening_address() -> str:
    return os.environ.get("SKYDDSRUM_BIND") or "127.0.0.1:8000"
