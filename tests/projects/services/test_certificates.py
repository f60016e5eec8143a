from datetime import timedelta

import pytest
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from django.utils import timezone

from projects.models import Authority, Certificate
from projects.services import certificates, first_start
from projects.signing.key_encryption import WrongSecret

NAMES = ("Designer One", "Example Engineering")


def years_later(monkeypatch, years):
    later = timezone.now() + timedelta(days=366 * years)
    monkeypatch.setattr(timezone, "now", lambda: later)


def test_every_start_keeps_the_first_authority(db):
    assert first_start.prepare().startswith("/")
    pem = Authority.objects.get().certificates
    first_start.prepare()
    assert certificates.trusted_certificates() == [pem.encode()] == [certificates.authority_pem()]


def test_a_person_keeps_a_certificate_and_its_key(user, colleague):
    first, again = (certificates.credential_for(user, *NAMES) for _ in range(2))
    assert again.certificate == first.certificate
    assert again.key.private_numbers() == first.key.private_numbers()
    assert certificates.credential_for(colleague, *NAMES).certificate != first.certificate


def test_a_new_name_gets_a_new_certificate_and_the_old_is_kept(user):
    certificates.credential_for(user, *NAMES)
    renamed = certificates.credential_for(user, "Designer Öne", NAMES[1])
    assert renamed.certificate.subject.rfc4514_string().endswith(
        ",CN=Designer Öne,O=Example Engineering"
    )
    assert user.certificates.count() == 2


@pytest.mark.parametrize(("years", "authorities"), [(3, 1), (30, 2)])
def test_what_has_expired_is_renewed(user, monkeypatch, years, authorities):
    certificates.credential_for(user, *NAMES)
    years_later(monkeypatch, years)
    renewed = certificates.credential_for(user, *NAMES)
    assert renewed.certificate.not_valid_after_utc > timezone.now()
    assert user.certificates.count() == 2
    assert len(certificates.trusted_certificates()) == authorities


def test_keys_are_stored_encrypted(user, settings):
    key = certificates.credential_for(user, *NAMES).key
    stored = bytes(Certificate.objects.get().encrypted_key)
    assert key.private_numbers().private_value.to_bytes(32, "big") not in stored
    assert (
        key.public_key().public_bytes(Encoding.X962, PublicFormat.UncompressedPoint) not in stored
    )
    settings.KEY_ENCRYPTION_KEY = "another secret"
    with pytest.raises(WrongSecret):
        certificates.credential_for(user, *NAMES)


def test_a_new_address_gets_a_new_certificate(user):
    certificates.credential_for(user, *NAMES)
    user.email = "moved@example.com"
    moved, again = (certificates.credential_for(user, *NAMES).certificate for _ in range(2))
    assert ("moved@example.com" in moved.subject.rfc4514_string(), again) == (True, moved)
