"""A small PDF/A report, and ways to look at it with poppler."""

import subprocess
from datetime import UTC, datetime
from functools import cache

from cryptography.hazmat.primitives.serialization import Encoding
from weasyprint import HTML

from projects.signing import add_signature_fields, certify, new_authority, sign

BOXES = {"designer": (0, 60, 600, 260, 650), "reviewer": (0, 300, 600, 500, 650)}
AUTHORITY = new_authority()


def pem(credential):
    return credential.certificate.public_bytes(Encoding.PEM)


@cache
def rendered():
    return HTML(string="<html lang=sv><title>Tak</title><p>350 mm").write_pdf(
        pdf_variant="pdf/a-3b"
    )


@cache
def unsigned():
    return add_signature_fields(rendered(), BOXES, "sv")


def signed_by(name, pdf=None, role="designer", authority=AUTHORITY, language="sv", **more):
    moment = more.pop("moment", datetime.now(UTC))
    person = certify(authority, name, "Byrån AB", more.pop("certified", moment))
    return sign(pdf or unsigned(), role, person, language, moment, **more)


@cache
def signed():
    return signed_by("Konstruktör Åäö")


@cache
def approved():
    return signed_by("Reviewer One", signed(), "reviewer")


def poppler(folder, pdf, tool, *options, after=()):
    (path := folder / "report.pdf").write_bytes(pdf)
    command = [tool, *options, path, *after]
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def pdfsig(folder, pdf):
    return poppler(folder, pdf, "pdfsig", "-nocert", "-no-ocsp")
