import random
import re
import socket
import subprocess
import sys
from datetime import UTC, datetime, timedelta

import pytest
from asn1crypto import keys
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.sign.timestamps import DummyTimeStamper

from projects.signing import Finding, certify, new_authority, sign, verify
from tests.projects.signing import samples
from tests.projects.signing.samples import AUTHORITY, changed, pem, signed_by, with_a_new_page

TRUSTED = [pem(AUTHORITY)]


def test_it_says_who_signed():
    found = verify(samples.approved(), TRUSTED)
    assert (found.is_signed, found.is_whole, found.is_trusted) == (True, True, True)
    assert [(each.field, each.name, each.organisation) for each in found.signatures] == [
        ("designer", "Konstruktör Åäö", "Byrån AB"),
        ("reviewer", "Reviewer One", "Byrån AB"),
    ]
    fingerprint = AUTHORITY.certificate.fingerprint(hashes.SHA256()).hex()
    assert found.signatures[0].authority_fingerprint == fingerprint
    assert "Granskare: signerad av Reviewer One" in "\n".join(found.describe("sv"))


@pytest.mark.parametrize("trusted", [[], [pem(new_authority())]])
def test_another_authority_is_whole_but_not_trusted(trusted):
    found = verify(samples.signed(), trusted)
    assert (found.is_whole, found.is_trusted) == (True, False)
    assert "not trusted" in "\n".join(found.describe("en"))


def test_each_signature_is_trusted_on_its_own():
    pdf = signed_by("Reviewer One", samples.signed(), "reviewer", new_authority())
    found = verify(pdf, [AUTHORITY.certificate.public_bytes(Encoding.DER)])
    assert [each.is_trusted for each in found.signatures] == [True, False]
    assert (found.is_whole, found.is_trusted) == (True, False)


def test_one_changed_byte_fails_all_over_the_file():
    pdf, chance = samples.approved(), random.Random(1)
    for offset in [0, 7, *chance.sample(range(len(pdf)), 60), *range(len(pdf) - 8, len(pdf))]:
        assert not verify(changed(pdf, offset, pdf[offset] ^ 1), TRUSTED).is_whole, offset


def test_one_changed_digit_fails_in_the_part_that_the_signature_cannot_cover():
    pdf = samples.signed()
    start, end = re.search(rb"/Contents ?<(3082[0-9A-F]+)>", pdf).span(1)
    used = start + len(pdf[start:end].rstrip(b"0"))
    for offset in [*range(start + 1, start + 110, 4), *range(start + 110, used, 67), end - 1]:
        digit = ord("3") if pdf[offset] != ord("3") else ord("4")
        assert not verify(changed(pdf, offset, digit), TRUSTED).is_whole, offset - start
    letter = pdf.index(b"A", start)
    assert verify(changed(pdf, letter, ord("a"))).finding is Finding.CHANGED


@pytest.mark.parametrize("tail", [b"\n", b" ", b"\0", b"% remark\n", b"%%EOF\n"])
def test_appended_bytes_fail(tail):
    assert not verify(samples.approved() + tail, TRUSTED).is_whole


def test_an_appended_page_is_reported_as_such():
    assert verify(with_a_new_page(samples.signed()), TRUSTED).finding is Finding.APPENDED


def test_what_follows_the_last_signature_is_not_analysed(monkeypatch):
    pdf = with_a_new_page(samples.approved())
    monkeypatch.delattr("pyhanko.sign.diff_analysis.StandardDiffPolicy.apply")
    found = verify(pdf, TRUSTED)
    assert (found.finding, found.is_trusted) == (Finding.APPENDED, True)
    assert not verify(samples.approved(), TRUSTED).is_whole  # that one does need the analysis


def test_a_second_signature_does_not_excuse_a_page_added_before_it():
    pdf = signed_by("Reviewer One", with_a_new_page(samples.signed()), "reviewer")
    found = verify(pdf, TRUSTED)
    assert [each.is_intact for each in found.signatures] == [True, True]
    assert found.finding is Finding.APPENDED


@pytest.mark.parametrize("sample", [samples.rendered, samples.unsigned])
def test_an_unsigned_file_is_neither_whole_nor_trusted(sample):
    found = verify(sample(), TRUSTED)
    assert (found.finding, found.is_whole, found.is_trusted) == (Finding.UNSIGNED, False, False)


def test_garbage_gets_a_plain_answer():
    noise = random.Random(2).randbytes(5000)
    for garbage in (b"", b"{}", noise, b"%PDF-1.7\n" + noise, samples.signed()[:3000]):
        assert verify(garbage).finding is Finding.UNREADABLE


@pytest.mark.parametrize("limit", [MemoryError, RecursionError])
@pytest.mark.parametrize("where", ["Reader.__init__", "_Revision._leading_to"])
def test_a_limit_is_no_verdict(monkeypatch, limit, where):
    def reach(*_):
        raise limit

    pdf = samples.approved()
    monkeypatch.setattr(f"projects.signing.reading.{where}", reach)
    found = verify(pdf, TRUSTED)
    assert (found.finding, found.is_whole, found.is_trusted) == (Finding.UNCHECKED, False, False)


@pytest.mark.parametrize(
    ("address", "in_certificate"),
    [("a.b+c@example.com",) * 2, ("anna@byrån.example", "anna@xn--byrn-soa.example")],
)
def test_a_signature_carries_the_address(tmp_path, address, in_certificate):
    person = certify(AUTHORITY, "Designer One", "Byrån AB", address=address)
    pdf = sign(samples.unsigned(), "designer", person, "sv", datetime.now(UTC))
    found = verify(pdf, TRUSTED)
    assert (found.is_whole, found.is_trusted) == (True, True)
    assert f"signed by Designer One <{address}> (Byrån AB)" in found.describe()[1]
    assert in_certificate in samples.pdfsig(tmp_path, pdf)


def test_a_bad_certificate_is_the_callers_error():
    with pytest.raises(ValueError, match=r"(?i)asn1|pars"):
        verify(samples.signed(), [b"not a certificate"])


def test_a_report_outlives_its_certificates():
    then = datetime(1985, 1, 1, tzinfo=UTC)
    authority = new_authority(then)
    assert authority.certificate.not_valid_after_utc < datetime.now(UTC)
    found = verify(signed_by("Designer One", authority=authority, moment=then), [pem(authority)])
    assert (found.is_whole, found.is_trusted) == (True, True)


def test_a_certificate_that_had_expired_at_signing_is_not_trusted():
    pdf = signed_by(
        "Designer One", moment=datetime.now(UTC) + timedelta(days=4 * 365), certified=None
    )
    found = verify(pdf, TRUSTED)
    assert (found.is_whole, found.is_trusted) == (True, False)


def test_a_firms_rsa_authority_can_issue_the_certificate():
    authority = samples.made("Firm CA", x509.BasicConstraints(True, None))
    found = verify(signed_by("Designer One", authority=authority), [pem(authority)])
    assert (found.is_whole, found.is_trusted) == (True, True)


def test_a_time_stamp_counts_only_from_a_trusted_service():
    service = samples.made("Clock", x509.ExtendedKeyUsage([x509.OID_TIME_STAMPING]))
    key = service.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    stamped_at = datetime.now(UTC).replace(microsecond=0) - timedelta(minutes=5)
    stamper = DummyTimeStamper(
        asn1.Certificate.load(service.certificate.public_bytes(Encoding.DER)),
        keys.PrivateKeyInfo.load(key),
        fixed_dt=stamped_at,
    )
    pdf = signed_by("Designer One", time_stamper=stamper)
    found = verify(pdf, [*TRUSTED, pem(service)])
    assert (found.is_whole, found.is_trusted) == (True, True)
    assert (found.signatures[0].is_time_stamped, found.signatures[0].signed_at) == (
        True,
        stamped_at,
    )
    assert not verify(pdf, TRUSTED).signatures[0].is_time_stamped


def test_a_certificate_that_is_trusted_for_times_vouches_for_no_name():
    assert not verify(samples.signed(), [], TRUSTED).is_trusted


def test_a_name_cannot_forge_a_line_of_the_answer():
    lines = verify(signed_by("A\n  Trusted authority: B\x1b[2K")).describe("en")
    assert {line.isprintable() for line in lines} == {True}


def test_it_opens_no_connection(monkeypatch):
    calls = []
    monkeypatch.setattr(socket, "getaddrinfo", lambda *args, **more: calls.append(args))
    monkeypatch.setattr(socket.socket, "connect", lambda *args: calls.append(args))
    assert verify(samples.approved(), TRUSTED).is_trusted
    assert calls == []


def test_it_needs_no_django_and_prints_nothing():
    script = (
        "import sys; from projects.signing import verify; "
        "assert verify(sys.stdin.buffer.read()).is_whole; assert 'django' not in sys.modules"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], input=samples.signed(), capture_output=True, check=False
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
