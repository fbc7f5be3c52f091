//! A throwaway certificate and the CMS signatures that it makes, written out byte by byte.

use der::asn1::ObjectIdentifier;
use p256::ecdsa::signature::Signer;
use p256::ecdsa::{Signature, SigningKey};
use sha2::{Digest, Sha256};

pub const SIGNER: &str = "Certificado de teste";
pub const SHA_256: &str = "2.16.840.1.101.3.4.2.1";
const ECDSA_WITH_SHA_256: &str = "1.2.840.10045.4.3.2";
const SEQUENCE: u8 = 0x30;
const SET: u8 = 0x31;

fn tagged(tag: u8, parts: &[&[u8]]) -> Vec<u8> {
    let content = parts.concat();
    let length = match u16::try_from(content.len()).unwrap().to_be_bytes() {
        [0, short @ 0..128] => vec![short],
        [0, low] => vec![0x81, low],
        [high, low] => vec![0x82, high, low],
    };
    [vec![tag], length, content].concat()
}

pub fn identifier(dotted: &str) -> Vec<u8> {
    tagged(6, &[ObjectIdentifier::new(dotted).unwrap().as_bytes()])
}

fn name(common: &str) -> Vec<u8> {
    let part = tagged(SEQUENCE, &[&identifier("2.5.4.3"), &tagged(12, &[common.as_bytes()])]);
    tagged(SEQUENCE, &[&tagged(SET, &[&part])])
}

/// A detached signature over `content`, dated 15 January 2026 at 12:00 UTC, by a certificate in this name.
pub fn signature(content: &[u8], owner: &str) -> Vec<u8> {
    let key = SigningKey::from_slice(&[7; 32]).unwrap();
    let sign = |bytes: &[u8]| -> Vec<u8> { Signer::<Signature>::sign(&key, bytes).to_der().as_bytes().into() };
    let algorithm = |dotted: &str| tagged(SEQUENCE, &[&identifier(dotted)]);
    let (one, issuer, time) = (tagged(2, &[&[1]]), name("Autoridade inventada"), tagged(23, &[b"260115120000Z"]));

    let curve = tagged(SEQUENCE, &[&identifier("1.2.840.10045.2.1"), &identifier("1.2.840.10045.3.1.7")]);
    let public = tagged(SEQUENCE, &[&curve, &tagged(3, &[&[0], key.verifying_key().to_sec1_point(false).as_bytes()])]);
    let (ecdsa, validity) = (algorithm(ECDSA_WITH_SHA_256), tagged(SEQUENCE, &[&time, &time]));
    let body = tagged(SEQUENCE, &[&one, &ecdsa, &issuer, &validity, &name(owner), &public]);
    let certificate = tagged(SEQUENCE, &[&body, &ecdsa, &tagged(3, &[&[0], &sign(&body)])]);

    let attribute = |dotted: &str, value: &[u8]| tagged(SEQUENCE, &[&identifier(dotted), &tagged(SET, &[value])]);
    let digest = |bytes: &[u8]| tagged(4, &[&Sha256::digest(bytes)]);
    let own_certificate = (0..3).fold(digest(&certificate), |inner, _| tagged(SEQUENCE, &[&inner]));
    let attributes = [
        attribute("1.2.840.113549.1.9.5", &time),
        attribute("1.2.840.113549.1.9.4", &digest(content)),
        attribute("1.2.840.113549.1.9.16.2.47", &own_certificate),
    ]
    .concat();
    let value = tagged(4, &[&sign(&tagged(SET, &[&attributes]))]);
    let (serial, hash) = (tagged(SEQUENCE, &[&issuer, &one]), algorithm(SHA_256));
    let signer = tagged(SEQUENCE, &[&one, &serial, &hash, &tagged(0xA0, &[&attributes]), &ecdsa, &value]);
    let (hashes, data) = (tagged(SET, &[&hash]), algorithm("1.2.840.113549.1.7.1"));
    let signed = tagged(SEQUENCE, &[&one, &hashes, &data, &tagged(0xA0, &[&certificate]), &tagged(SET, &[&signer])]);
    tagged(SEQUENCE, &[&identifier("1.2.840.113549.1.7.2"), &tagged(0xA0, &[&signed])])
}
