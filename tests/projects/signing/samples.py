"""A small PDF/A report, and ways to look at it with poppler."""

import subprocess
from datetime import UTC, datetime, timedelta
from functools import cache
from io import BytesIO

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.writer import PageObject
from weasyprint import HTML

from projects.signing import Credential, add_signature_fields, certify, new_authority, sign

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


def changed(pdf, offset, byte):
    assert pdf[offset] != byte
    return pdf[:offset] + bytes([byte]) + pdf[offset + 1 :]


def with_a_new_page(pdf):
    writer, output = IncrementalPdfFileWriter(BytesIO(pdf)), BytesIO()
    contents = writer.add_object(generic.StreamObject(stream_data=b"0 0 99 99 re f"))
    writer.insert_page(PageObject(contents, (0, 0, 595, 842)))
    writer.write(output)
    return output.getvalue()


def made(name, *extensions, issuer=None, key=None, days=9):
    """A certificate that we did not make ourselves."""
    key, now = key or rsa.generate_private_key(65537, 2048), datetime.now(UTC)
    subject = x509.Name.from_rfc4514_string(f"CN={name}")
    builder = x509.CertificateBuilder(
        issuer.certificate.subject if issuer else subject,
        subject,
        key.public_key(),
        x509.random_serial_number(),
        now - timedelta(days=30),
        now + timedelta(days=days),
    )
    for extension in extensions:
        builder = builder.add_extension(extension, True)
    return Credential(builder.sign(issuer.key if issuer else key, hashes.SHA256()), key)


def poppler(folder, pdf, tool, *options, after=()):
    (path := folder / "report.pdf").write_bytes(pdf)
    command = [tool, *options, path, *after]
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def pdfsig(folder, pdf):
    return poppler(folder, pdf, "pdfsig", "-nocert", "-no-ocsp")
