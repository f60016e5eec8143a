"""Private keys at rest: AES-256-GCM, under a key derived from the installation's secret."""

import os
from typing import cast

from cryptography import x509
from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.kdf.hkdf import HKDF

from projects.signing.credentials import Credential, PrivateKey

_FORMAT = b"\x01"
_NONCE_BYTES = 12


class WrongSecret(Exception):
    """The key was encrypted under another secret, or belongs to another certificate."""


def encrypt(plain: bytes, owner: bytes, secret: str | bytes) -> bytes:
    """It can be decrypted only for the same `owner`."""
    nonce = os.urandom(_NONCE_BYTES)
    return _FORMAT + nonce + _cipher(secret).encrypt(nonce, plain, owner)


def decrypt(encrypted: bytes, owner: bytes, secret: str | bytes) -> bytes:
    body = encrypted.removeprefix(_FORMAT)
    try:
        return _cipher(secret).decrypt(body[:_NONCE_BYTES], body[_NONCE_BYTES:], owner)
    except InvalidTag:
        raise WrongSecret from None


def encrypt_key(credential: Credential, secret: str | bytes) -> bytes:
    plain = credential.key.private_bytes(
        serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    return encrypt(plain, _owner(credential.certificate), secret)


def decrypt_key(encrypted: bytes, certificate: x509.Certificate, secret: str | bytes) -> PrivateKey:
    plain = decrypt(encrypted, _owner(certificate), secret)
    return cast(PrivateKey, serialization.load_der_private_key(plain, None))


def _owner(certificate: x509.Certificate) -> bytes:
    return certificate.fingerprint(hashes.SHA256())


def _cipher(secret: str | bytes) -> AESGCM:
    material = secret.encode() if isinstance(secret, str) else secret
    return AESGCM(HKDF(hashes.SHA256(), 32, None, b"skyddsrum private keys").derive(material))
