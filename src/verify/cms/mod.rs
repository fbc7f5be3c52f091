//! Whether a CMS or CAdES signature was made over given bytes, and whose certificate made it.
//!
//! Whether that certificate deserves trust is for the official validator.

mod algorithms;

use cms::cert::CertificateChoices;
use cms::content_info::ContentInfo;
use cms::signed_data::{SignedData, SignerIdentifier, SignerInfo};
use der::asn1::{ObjectIdentifier, OctetString};
use der::oid::db::{rfc5280, rfc5911};
use der::{Any, Decode, Encode, EncodingRules, SliceReader};
use x509_cert::Certificate;
use x509_cert::name::Name;
use x509_cert::spki::AlgorithmIdentifierOwned;
use x509_cert::time::Time;

use self::algorithms::Hash;

/// How a signature is tied to the bytes that it signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// The signature is made over the bytes themselves.
    Detached,
    /// The signature holds the SHA-1 digest of the bytes, and is made over that digest.
    OverSha1,
    /// The signature holds a time stamp with the digest of the bytes, and is made over that time stamp.
    TimeStamp,
}

/// Why a signature is not known to hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    /// Its bytes are not a signature at all.
    NotASignature,
    /// The signed bytes do not have the digest that it states.
    OtherBytes,
    /// The key of its certificate did not make it.
    OtherKey,
    /// It uses this algorithm or structure, which Lastro cannot check.
    Unsupported(String),
}

/// What a signature says of itself, which only the official validator can confirm.
#[derive(Clone, Debug, Default)]
pub(super) struct Claims {
    pub name: String,
    pub issuer: String,
    pub time: Option<jiff::Timestamp>,
}

/// `parts` are the signed bytes, in order. Zeros may follow the signature in `encoded`.
pub(super) fn check(encoded: &[u8], form: Form, parts: &[&[u8]]) -> (Claims, Result<(), Fault>) {
    let mut claims = Claims::default();
    let outcome = decode(encoded).and_then(|signed| {
        let [signer] = signed.signer_infos.0.as_slice() else { return Err(Fault::NotASignature) };
        let certificate = certificate_of(&signed, signer).ok_or(Fault::OtherKey)?;
        let owner = certificate.tbs_certificate();
        claims = Claims { name: common_name(owner.subject()), issuer: common_name(owner.issuer()), time: time(signer) };
        if form == Form::Detached {
            return check_signer(signer, certificate, parts);
        }
        let held = signed.encap_content_info.econtent.as_ref().ok_or(Fault::NotASignature)?;
        let held = held.decode_as_encoding::<OctetString>(EncodingRules::Ber).map_err(|_| Fault::NotASignature)?;
        let (hash, digest) = match form {
            Form::TimeStamp => read_time_stamp(held.as_bytes(), &mut claims)?,
            _ => (Hash::Sha1, held.as_bytes().to_vec()),
        };
        if hash.of(parts) != digest {
            return Err(Fault::OtherBytes);
        }
        check_signer(signer, certificate, &[held.as_bytes()])
    });
    (claims, outcome)
}

/// Decodes a signature by the rules of BER, which signers use and which include DER.
fn decode(encoded: &[u8]) -> Result<SignedData, Fault> {
    let outer = SliceReader::new_with_encoding_rules(encoded, EncodingRules::Ber)
        .and_then(|mut reader| ContentInfo::decode(&mut reader));
    let outer = outer.ok().filter(|outer| outer.content_type == rfc5911::ID_SIGNED_DATA).ok_or(Fault::NotASignature)?;
    outer.content.decode_as_encoding(EncodingRules::Ber).map_err(|_| Fault::Unsupported("SignedData".into()))
}

fn certificate_of<'a>(signed: &'a SignedData, signer: &SignerInfo) -> Option<&'a Certificate> {
    let mut carried = signed.certificates.iter().flat_map(|set| set.0.iter()).filter_map(|choice| match choice {
        CertificateChoices::Certificate(certificate) => Some(certificate),
        CertificateChoices::Other(_) => None,
    });
    carried.find(|certificate| {
        let owner = certificate.tbs_certificate();
        match &signer.sid {
            SignerIdentifier::IssuerAndSerialNumber(id) => {
                id.issuer == *owner.issuer() && id.serial_number == *owner.serial_number()
            }
            SignerIdentifier::SubjectKeyIdentifier(id) => owner.extensions().into_iter().flatten().any(|extension| {
                extension.extn_id == rfc5280::ID_CE_SUBJECT_KEY_IDENTIFIER
                    && id.to_der().is_ok_and(|id| id == extension.extn_value.as_bytes())
            }),
        }
    })
}

fn common_name(name: &Name) -> String {
    name.common_name().ok().flatten().map_or_else(|| name.to_string(), |common| common.value().into_owned())
}

fn attribute(signer: &SignerInfo, id: ObjectIdentifier) -> Option<&Any> {
    signer.signed_attrs.as_ref()?.iter().find(|attribute| attribute.oid == id)?.values.iter().next()
}

fn time(signer: &SignerInfo) -> Option<jiff::Timestamp> {
    let stated = Time::from_der(&attribute(signer, rfc5911::ID_SIGNING_TIME)?.to_der().ok()?).ok()?;
    jiff::Timestamp::from_second(stated.to_unix_duration().as_secs().try_into().ok()?).ok()
}

/// The algorithm and the digest in a time stamp of RFC 3161, whose time goes into `claims`.
fn read_time_stamp(encoded: &[u8], claims: &mut Claims) -> Result<(Hash, Vec<u8>), Fault> {
    let read = || -> Option<(AlgorithmIdentifierOwned, Vec<u8>, Any)> {
        let fields = Vec::<Any>::from_der(encoded).ok()?;
        let [algorithm, digest] = <[Any; 2]>::try_from(fields.get(2)?.decode_as::<Vec<Any>>().ok()?).ok()?;
        Some((algorithm.decode_as().ok()?, digest.value().to_vec(), fields.get(4)?.clone()))
    };
    let (algorithm, digest, stated) = read().ok_or(Fault::NotASignature)?;
    let seconds =
        stated.value().get(..14).and_then(|digits| jiff::civil::DateTime::strptime("%Y%m%d%H%M%S", digits).ok());
    claims.time = seconds.and_then(|seconds| jiff::tz::Offset::UTC.to_timestamp(seconds).ok());
    Ok((Hash::named(algorithm.oid)?, digest))
}

/// A signer signs either `content` itself, or attributes that state its digest.
fn check_signer(signer: &SignerInfo, certificate: &Certificate, content: &[&[u8]]) -> Result<(), Fault> {
    let hash = Hash::named(signer.digest_alg.oid)?;
    let mut digest = hash.of(content);
    if let Some(attributes) = &signer.signed_attrs {
        if attribute(signer, rfc5911::ID_MESSAGE_DIGEST).map(Any::value) != Some(&digest) {
            return Err(Fault::OtherBytes);
        }
        digest = hash.of(&[&attributes.to_der().map_err(|_| Fault::NotASignature)?]);
    }
    if !is_the_signed_certificate(signer, certificate) {
        return Err(Fault::OtherKey);
    }
    let key = certificate.tbs_certificate().subject_public_key_info();
    algorithms::check(key, &signer.signature_algorithm, hash, &digest, signer.signature.as_bytes())
}

/// CAdES signs a digest of the certificate too, so that nobody can exchange it for one with another name.
fn is_the_signed_certificate(signer: &SignerInfo, certificate: &Certificate) -> bool {
    let encoded = certificate.to_der().unwrap_or_default();
    let names_it = |stated: &Any| {
        Hash::ALL.iter().any(|hash| memchr::memmem::find(stated.value(), &hash.of(&[&encoded])).is_some())
    };
    let ids = [rfc5911::ID_AA_SIGNING_CERTIFICATE, rfc5911::ID_AA_SIGNING_CERTIFICATE_V_2];
    ids.into_iter().filter_map(|id| attribute(signer, id)).all(names_it)
}
