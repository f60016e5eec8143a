import re
from datetime import UTC, datetime, timedelta

import pytest
from axes.models import AccessAttempt
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, Encoding, pkcs12
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError
from django.utils import timezone

from projects import signing
from projects.models import Authority, Revision, TimeStampService, User
from projects.services import certificates, covers, reviews, time_stamps, verifying, worker
from tests.conftest import PASSWORD
from tests.projects import servers
from tests.projects.review_steps import anew, approved, issued, let_time_pass, submitted
from tests.projects.signing import samples, updates

pytestmark = pytest.mark.usefixtures("one_page_report", "short_report", "reviewer")
IS_AUTHORITY = x509.BasicConstraints(True, None)


@pytest.fixture
def revision(calculation, user, reviewer):
    return approved(calculation, user, reviewer)


@pytest.fixture
def in_this_process(monkeypatch):
    """Saves a second for each file. The browser's test goes the whole way."""
    monkeypatch.setattr(verifying, "verify_in_subprocess", signing.verify)


@pytest.fixture
def visitor(client_of, reader):
    return client_of(reader)


def answer(client, pdf):
    page = client.post("/verify/", {"file": SimpleUploadedFile("report.pdf", pdf)}).text
    return re.search(r'<section id="answer".*?</section>', page, re.DOTALL)[0]


def configure(client, form, **given):
    files = {k: SimpleUploadedFile(k, v) for k, v in given.items() if isinstance(v, bytes)}
    response = client.post("/firm/signing/", {"form": form, "password": PASSWORD} | given | files)
    if response.status_code == 302:
        return ""
    return " ".join(re.findall(r'class="errorlist.*?</ul>', response.text))


def bundle(credential, *others):
    encryption = BestAvailableEncryption("lösen ord".encode())
    chain = [each.certificate for each in others]
    return pkcs12.serialize_key_and_certificates(
        None, credential.key, credential.certificate, chain, encryption
    )


def curve_key():
    return ec.generate_private_key(ec.SECP384R1())


@pytest.mark.sqlite_only
def test_it_says_who_signed_and_whether_it_still_stands(
    revision, calculation, user, reviewer, visitor
):
    said = answer(visitor, revision.final_pdf)
    for words in ("Designer: Designer One", "Reviewer: Reviewer", "SRG 1234", "latest revision"):
        assert words in said
    assert said.count("notice warning") == 1
    assert "The submission is incomplete" in said
    assert "An approved copy" in answer(visitor, revision.pdf_bytes)
    following = submitted(calculation, user, "Corrected")
    assert "still stands, but revision B" in answer(visitor, revision.final_pdf)
    assert "not an approved report" in answer(visitor, following.final_pdf)
    reviews.approve(following, reviewer)
    worker.run_pending()
    assert "is superseded by revision B" in answer(visitor, revision.final_pdf)


def test_each_kind_of_tampering_is_reported_as_such(revision, visitor, in_this_process):
    pdf = revision.final_pdf
    forged = samples.signed_by("Reviewer", revision.pdf_bytes, "reviewer")
    files = {
        "has been changed since it was signed": samples.changed(pdf, 300, pdf[300] ^ 1),
        "something was added after it was signed": samples.with_a_new_page(pdf),
        "from another authority": forged,
        "is not signed": samples.rendered(),
        "cannot be read": b"Dear reader",
    }
    for words, file in files.items():
        said = answer(visitor, file)
        assert [each for each in files if each in said] == [words]
        assert "notice success" not in said
    assert "not the file in the archive" in answer(visitor, forged)


def test_a_restricted_report_is_answered_for_as_one_that_is_not_in_the_archive(
    revision,
    calculation,
    project,
    user,
    outsider,
    restrict,
    client,
    client_of,
    in_this_process,
    monkeypatch,
):
    client.cookies["skyddsrum_language"] = "en"
    issued(calculation, user, "Later")
    said = answer(client, revision.final_pdf)
    assert ("revision B" in said, "href" in said) == (True, False)

    files = (revision.final_pdf, revision.pdf_bytes, samples.with_a_new_page(revision.final_pdf))
    with monkeypatch.context() as empty:
        empty.setattr("projects.access.revisions_to_verify", lambda _: Revision.objects.none())
        unknown = [answer(client, file) for file in files]
    restrict(project, user)
    for stranger in (client, client_of(outsider)):
        assert [answer(stranger, file) for file in files] == unknown
    assert "revision B" in answer(client_of(user), revision.final_pdf)


def failing(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("projects.signing.isolated.SECONDS", 0.001),
        ("projects.signing.isolated._MOST_MEMORY", 1),
        ("projects.signing.isolated.sys.executable", "false"),  # the process dies
        ("projects.signing.isolated.subprocess.run", failing(BlockingIOError)),  # or never starts
        ("projects.services.certificates.trusted_certificates", failing(OperationalError)),
    ],
)
@pytest.mark.sqlite_only
def test_a_limit_or_an_outage_is_no_verdict_even_on_the_archives_own_file(
    revision, visitor, monkeypatch, name, value
):
    monkeypatch.setattr(name, value)
    page = visitor.post("/verify/", {"file": SimpleUploadedFile("a.pdf", revision.final_pdf)})
    assert (page.status_code, "Could not check the file" in page.text) == (503, True)
    assert not re.search("damaged|Do not rely|not the file in|notice (error|success)", page.text)


def test_a_time_stamped_report_is_still_the_archives(revision, visitor, in_this_process):
    for pdf, words in (revision.final_pdf, "Reviewer: "), (revision.pdf_bytes, "An approved copy"):
        said = answer(visitor, updates.time_stamped(pdf, with_validation_data=True))
        for each in (words, "is whole", "is the latest revision", "Document time stamp: Clock"):
            assert each in said
    said = answer(visitor, updates.time_stamped(revision.final_pdf, updates.TAMPERINGS["comment"]))
    assert ("not the file in the archive" in said, "notice success" in said) == (True, False)


def test_a_report_names_the_page_that_verifies_it(calculation, user, settings):
    assert covers.cover_for(calculation, user, "A").verify_at == ""
    settings.PUBLIC_ORIGIN = "https://example.com"
    assert issued(calculation, user).cover["verify_at"] == "https://example.com/verify/"


def test_each_signers_address_is_shown(revision, user, reviewer, visitor, in_this_process):
    assert re.findall(r"<dd>(\S+@\S+)</dd>", answer(visitor, revision.final_pdf)) == [
        user.email,
        reviewer.email,
    ]


def test_a_missing_or_huge_file_is_explained(visitor):
    assert "is required" in visitor.post("/verify/").text
    huge = SimpleUploadedFile("report.pdf", bytes(25_000_001))
    assert "larger than 25 MB" in visitor.post("/verify/", {"file": huge}).text


def test_a_report_outlives_its_certificates_its_authority_and_its_signers(
    calculation, user, reviewer, visitor, monkeypatch
):
    with monkeypatch.context() as past:
        past.setattr(timezone, "now", lambda: datetime.now(UTC) - timedelta(days=31 * 365))
        revision = approved(calculation, user, reviewer)
    assert Authority.objects.get().expires_at < timezone.now()
    User.objects.filter(pk__in=(user.pk, reviewer.pk)).update(is_active=False, full_name="Left")
    page = visitor.get("/authority/")
    assert "not qualified electronic signatures under eIDAS" in page.text
    said = answer(visitor, revision.final_pdf)
    assert (said.count(">Valid<"), "Designer One" in said) == (2, True)

    [former] = page.context["former"]
    old, new = (
        visitor.get("/authority.crt", q).content for q in ({"sha256": former["fingerprint"]}, {})
    )
    assert [signing.verify(revision.final_pdf, [pem]).is_trusted for pem in (old, new)] == [
        True,
        False,
    ]


def test_a_firm_supplies_its_authority_and_its_time_stamps(
    signed_in, calculation, user, reviewer, time_service, tmp_path
):
    root = samples.made("Group Root", IS_AUTHORITY, key=curve_key())
    own = samples.made("Firm CA", IS_AUTHORITY, issuer=root)
    stranger = samples.made("Stranger", IS_AUTHORITY, key=curve_key())
    earlier = submitted(calculation, user)
    file = bundle(own, stranger, root)
    assert configure(signed_in, "authority", file=file, file_password="lösen ord") == ""
    time_service.authorization = "Basic ZmlybTpzZWNyZXQ="
    login = {"username": "firm", "service_password": "secret"}
    assert configure(signed_in, "stamps", url=time_service.url, **login) == ""
    assert b"secret" not in bytes(TimeStampService.objects.get().encrypted_password)

    reviews.approve(earlier, reviewer)  # its two signatures are under different authorities
    pdf = approved(calculation, user, reviewer, "Under our own").final_pdf
    assert answer(signed_in, anew(earlier).final_pdf).count(">Valid<") == 2
    found = signing.verify(pdf, [samples.pem(root)], [samples.pem(servers.clock_root())])
    assert (found.is_whole, found.is_trusted) == (True, True)
    assert [(s.authority, s.is_time_stamped) for s in found.signatures] == [("Firm CA", True)] * 2
    assert samples.pdfsig(tmp_path, pdf).count("Signature is Valid.") == 2
    assert b"Stranger".hex().upper().encode() not in pdf

    assert configure(signed_in, "authority", make_new="on") == configure(signed_in, "stamps") == ""
    assert (certificates.current_authority().is_supplied, time_stamps.time_stamper()) == (
        False,
        None,
    )
    said = answer(signed_in, pdf)
    assert (said.count(">Valid<"), said.count("by a time-stamp service")) == (2, 2)


def test_an_unusable_authority_is_refused_with_its_cause(signed_in):
    before = certificates.current_authority()
    only_others = x509.NameConstraints(
        [x509.DirectoryName(x509.Name.from_rfc4514_string("O=Other"))], None
    )
    good = samples.made("CA", IS_AUTHORITY, key=curve_key())
    files = {
        "not a PKCS#12 file": samples.pem(good),
        "its private key": bundle(signing.Credential(good.certificate, None)),
        "not an authority": bundle(samples.made("Seal", key=curve_key())),
        "valid only from": bundle(samples.made("CA", IS_AUTHORITY, key=curve_key(), days=-1)),
        "2048 bits": bundle(
            samples.made("CA", IS_AUTHORITY, key=rsa.generate_private_key(65537, 1024))
        ),
        "may restrict": bundle(
            samples.made("Bound", IS_AUTHORITY, only_others, issuer=good, key=curve_key()), good
        ),
    }
    for cause, file in files.items():
        assert cause in configure(signed_in, "authority", file=file, file_password="lösen ord")
    assert "its password is wrong" in configure(signed_in, "authority", file=bundle(good))
    assert "Either choose" in configure(signed_in, "authority")
    secrets = {"file_password": "private", "service_password": "private", "password": "private"}
    assert "password is wrong" in configure(signed_in, "authority", make_new="on", **secrets)
    assert "private" not in AccessAttempt.objects.get().post_data
    assert Authority.objects.get() == before


def test_an_unusable_time_stamp_service_is_refused_with_its_cause(signed_in, time_service):
    def refusal(**given):
        return configure(signed_in, "stamps", **{"url": time_service.url} | given)

    assert "valid URL" in refusal(url=time_service.url.replace("http", "ftp"))
    assert "their own fields" in refusal(url=time_service.url.replace("//", "//firm:secret@"))
    assert "not a PEM or DER" in refusal(certificate=b"text")
    assert "do not verify" in refusal(certificate=samples.pem(samples.AUTHORITY))
    assert "status 401" in refusal(username="unknown")
    time_service.answer = b"<html>Welcome</html>"
    assert "not an RFC 3161" in refusal()
    time_service.status = 307
    assert "status 307" in refusal()
    time_service.is_down = True
    assert "does not answer" in refusal()
    assert not TimeStampService.objects.exists()


@pytest.mark.sqlite_only
def test_signing_waits_for_a_time_stamp_service_that_is_away(
    signed_in, calculation, user, reviewer, time_service
):
    assert configure(signed_in, "stamps", url=time_service.url) == ""
    revision = submitted(calculation, user)
    path = revision.get_absolute_url()
    reviews.approve(revision, reviewer)
    time_service.is_down = True
    for _attempt in range(4):
        let_time_pass()
        assert worker.run_pending() == 1
    assert "does not answer. Nothing is lost" in signed_in.get(path).text

    time_service.is_down, time_service.signer = False, servers.clock("Renewed")
    signed_in.post(path + "retry/")
    worker.run_pending()
    assert "has a new certificate" in signed_in.get(path).text
    root = servers.clock_root().certificate.public_bytes(Encoding.DER)
    assert configure(signed_in, "stamps", url=time_service.url, certificate=root) == ""
    let_time_pass()
    worker.run_pending()
    assert answer(signed_in, anew(revision).final_pdf).count("by a time-stamp service") == 2


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_certificate_is_read_as_an_editor_saves_it(encoding):
    text = "Our authority:\n" + samples.pem(samples.AUTHORITY).decode()
    assert signing.verify(
        samples.signed(), [text.replace("\n", " \r\n").encode(encoding)]
    ).is_trusted
