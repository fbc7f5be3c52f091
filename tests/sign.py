"""Signs a PDF with pyHanko and a throwaway certificate, as an agency's signing software would.

    python3 sign.py IN OUT WAY [PAGE LEFT BOTTOM RIGHT TOP]

WAY is one of the keys of `KEYS`. "long-term" adds a time stamp over the signed file.
"""

import datetime
import sys
import tempfile
import uuid
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, rsa
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers, timestamps
from pyhanko_certvalidator import ValidationContext

KEYS = {
    "rsa": lambda: rsa.generate_private_key(65537, 2048),
    "rsa-pss": lambda: rsa.generate_private_key(65537, 2048),
    "long-term": lambda: rsa.generate_private_key(65537, 2048),
    "p256": lambda: ec.generate_private_key(ec.SECP256R1()),
    "p384": lambda: ec.generate_private_key(ec.SECP384R1()),
    "p521": lambda: ec.generate_private_key(ec.SECP521R1()),
    "ed25519": ed25519.Ed25519PrivateKey.generate,
}


def throwaway_signer(way: str) -> signers.SimpleSigner:
    key = KEYS[way]()
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Certificado de teste")])
    now = datetime.datetime.now(datetime.UTC)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now, now + datetime.timedelta(days=1))
    builder = builder.add_extension(x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING]), critical=True)
    certificate = builder.sign(key, None if way == "ed25519" else hashes.SHA256())
    pem = serialization.Encoding.PEM
    with tempfile.TemporaryDirectory() as folder:
        key_file, certificate_file = Path(folder, "key"), Path(folder, "certificate")
        key_file.write_bytes(key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()))
        certificate_file.write_bytes(certificate.public_bytes(pem))
        return signers.SimpleSigner.load(key_file, certificate_file, prefer_pss=way == "rsa-pss")


def main(source: str, target: str, way: str, *place: str) -> None:
    page, *box = map(int, place or ["1"])
    signer, field = throwaway_signer(way), uuid.uuid4().hex
    with open(source, "rb") as original, open(target, "w+b") as signed:
        signers.sign_pdf(
            IncrementalPdfFileWriter(original),
            signers.PdfSignatureMetadata(field_name=field, subfilter=fields.SigSeedSubFilter.PADES),
            signer=signer,
            new_field_spec=fields.SigFieldSpec(field, on_page=page - 1, box=tuple(box) or None),
            output=signed,
        )
        if way == "long-term":
            stamper = signers.PdfTimeStamper(timestamps.DummyTimeStamper(signer.signing_cert, signer.signing_key))
            trusted = ValidationContext(trust_roots=[signer.signing_cert])
            stamper.timestamp_pdf(IncrementalPdfFileWriter(signed), "sha256", trusted, in_place=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
