"""Signs a letter (PAdES B-B) with the configured certificate, or with a generated one that says what it is."""

import datetime
import io
from dataclasses import dataclass
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils import timezone

from reviews.models import GeneratedCertificate

GENERATED_NAME = "Metacenter generated certificate: no authority vouches for it"
GENERATED_YEARS = 30


@dataclass(frozen=True)
class Signer:
    """A certificate with its private key."""

    content: bytes  # PKCS #12
    password: bytes | None

    def certificate(self) -> x509.Certificate:
        """Opens the certificate. Raises ImproperlyConfigured if it cannot sign today."""
        try:
            key, certificate, _ = pkcs12.load_key_and_certificates(self.content, self.password)
        except ValueError as error:
            raise ImproperlyConfigured(f"The signing certificate cannot be opened: {error}") from error
        if key is None or certificate is None:
            raise ImproperlyConfigured("The signing certificate's file must hold both the key and the certificate.")
        if not certificate.not_valid_before_utc <= timezone.now() <= certificate.not_valid_after_utc:
            until = f"{certificate.not_valid_before_utc:%Y-%m-%d} to {certificate.not_valid_after_utc:%Y-%m-%d}"
            raise ImproperlyConfigured(f"The signing certificate is valid only from {until}.")
        return certificate

    def sign(self, pdf: bytes) -> bytes:
        # Slow to import, and only a worker signs.
        from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
        from pyhanko.sign import fields, signers

        self.certificate()
        signature = signers.PdfSignatureMetadata(
            field_name="Issuer",
            subfilter=fields.SigSeedSubFilter.PADES,
            certify=True,
            docmdp_permissions=fields.MDPPerm.NO_CHANGES,
        )
        key = signers.SimpleSigner.load_pkcs12_data(self.content, other_certs=[], passphrase=self.password)
        signed = io.BytesIO()
        signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), signature, key, output=signed)
        return signed.getvalue()


def is_generated() -> bool:
    """Whether letters are signed with the site's own certificate, for lack of a configured one."""
    return not settings.SIGNING_CERTIFICATE


def signer() -> Signer:
    """The configured certificate, or the generated one if none is configured.

    A configured one that cannot be used raises ImproperlyConfigured: the generated one never stands in for it.
    """
    if not is_generated():
        try:
            content = Path(settings.SIGNING_CERTIFICATE).read_bytes()
        except OSError as error:
            raise ImproperlyConfigured(f"The signing certificate cannot be read: {error.strerror}.") from error
        return Signer(content, settings.SIGNING_PASSWORD.encode() or None)
    # services.letters makes it before the first letter is signed.
    return Signer(bytes(GeneratedCertificate.objects.get().pkcs12), None)


def self_signed(common_name: str = GENERATED_NAME) -> bytes:
    """A new key and self-signed certificate, as PKCS #12."""
    key, now = rsa.generate_private_key(public_exponent=65537, key_size=3072), timezone.now()
    name = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])
    unused = ("key_encipherment", "data_encipherment", "key_agreement", "key_cert_sign", "crl_sign")
    usage = dict.fromkeys((*unused, "encipher_only", "decipher_only"), False)
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - datetime.timedelta(days=1))
        .not_valid_after(now + datetime.timedelta(days=365 * GENERATED_YEARS))
        .add_extension(x509.KeyUsage(digital_signature=True, content_commitment=True, **usage), critical=True)
        .sign(key, hashes.SHA256())
    )
    return pkcs12.serialize_key_and_certificates(None, key, certificate, None, serialization.NoEncryption())
