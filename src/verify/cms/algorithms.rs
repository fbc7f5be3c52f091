//! The digests and the keys with which a signature can be checked.

use der::asn1::ObjectIdentifier;
use der::oid::AssociatedOid;
use der::oid::db::rfc5912 as id;
use p256::ecdsa::signature::hazmat::PrehashVerifier;
use rsa::pkcs1::{DecodeRsaPublicKey, RsaPssParamsOwned};
use sha1::Sha1;
use sha2::digest::FixedOutputReset;
use sha2::{Digest, Sha224, Sha256, Sha384, Sha512};
use x509_cert::spki::{AlgorithmIdentifierOwned, SubjectPublicKeyInfoOwned};

use super::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hash {
    Sha1,
    Sha224,
    Sha256,
    Sha384,
    Sha512,
}

/// Each digest's identifier, and those of RSA and of ECDSA with that digest.
const IDENTIFIERS: [(Hash, [ObjectIdentifier; 3]); 5] = [
    (Hash::Sha1, [id::ID_SHA_1, id::SHA_1_WITH_RSA_ENCRYPTION, ObjectIdentifier::new_unwrap("1.2.840.10045.4.1")]),
    (Hash::Sha224, [id::ID_SHA_224, id::SHA_224_WITH_RSA_ENCRYPTION, id::ECDSA_WITH_SHA_224]),
    (Hash::Sha256, [id::ID_SHA_256, id::SHA_256_WITH_RSA_ENCRYPTION, id::ECDSA_WITH_SHA_256]),
    (Hash::Sha384, [id::ID_SHA_384, id::SHA_384_WITH_RSA_ENCRYPTION, id::ECDSA_WITH_SHA_384]),
    (Hash::Sha512, [id::ID_SHA_512, id::SHA_512_WITH_RSA_ENCRYPTION, id::ECDSA_WITH_SHA_512]),
];

fn unsupported(algorithm: ObjectIdentifier) -> Fault {
    Fault::Unsupported(algorithm.to_string())
}

impl Hash {
    pub const ALL: [Self; 5] = [Self::Sha1, Self::Sha224, Self::Sha256, Self::Sha384, Self::Sha512];

    /// Some signers name a digest by the signature algorithm that uses it.
    pub fn named(algorithm: ObjectIdentifier) -> Result<Self, Fault> {
        let found = IDENTIFIERS.iter().find(|(_, names)| names.contains(&algorithm));
        found.map(|(hash, _)| *hash).ok_or_else(|| unsupported(algorithm))
    }

    pub fn of(self, parts: &[&[u8]]) -> Vec<u8> {
        fn digest<D: Digest>(parts: &[&[u8]]) -> Vec<u8> {
            parts.iter().fold(D::new(), |hasher, part| hasher.chain_update(part)).finalize().to_vec()
        }
        match self {
            Self::Sha1 => digest::<Sha1>(parts),
            Self::Sha224 => digest::<Sha224>(parts),
            Self::Sha256 => digest::<Sha256>(parts),
            Self::Sha384 => digest::<Sha384>(parts),
            Self::Sha512 => digest::<Sha512>(parts),
        }
    }
}

/// Whether `key` made `signature` over `digest`, which is of the kind `hash`.
pub(super) fn check(
    key: &SubjectPublicKeyInfoOwned,
    algorithm: &AlgorithmIdentifierOwned,
    hash: Hash,
    digest: &[u8],
    signature: &[u8],
) -> Result<(), Fault> {
    if ![id::RSA_ENCRYPTION, id::ID_RSASSA_PSS, id::ID_EC_PUBLIC_KEY].contains(&algorithm.oid) {
        Hash::named(algorithm.oid)?;
    }
    let point = key.subject_public_key.raw_bytes();
    let holds = match key.algorithm.oid {
        id::RSA_ENCRYPTION | id::ID_RSASSA_PSS => {
            let public = rsa::PublicKey::from_pkcs1_der(point).map_err(|_| unsupported(key.algorithm.oid))?;
            let salt = (algorithm.oid == id::ID_RSASSA_PSS).then(|| pss_salt_length(algorithm, hash)).transpose()?;
            let holds = match hash {
                Hash::Sha1 => rsa_holds::<Sha1>,
                Hash::Sha224 => rsa_holds::<Sha224>,
                Hash::Sha256 => rsa_holds::<Sha256>,
                Hash::Sha384 => rsa_holds::<Sha384>,
                Hash::Sha512 => rsa_holds::<Sha512>,
            };
            holds(&public, salt, digest, signature)
        }
        id::ID_EC_PUBLIC_KEY => {
            macro_rules! holds_on {
                ($curve:ident) => {
                    $curve::ecdsa::VerifyingKey::from_sec1_bytes(point)
                        .and_then(|key| key.verify_prehash(digest, &$curve::ecdsa::Signature::from_der(signature)?))
                        .is_ok()
                };
            }
            let curve = key.algorithm.parameters.as_ref().and_then(|curve| curve.decode_as().ok());
            match curve.unwrap_or(key.algorithm.oid) {
                id::SECP_256_R_1 => holds_on!(p256),
                id::SECP_384_R_1 => holds_on!(p384),
                id::SECP_521_R_1 => holds_on!(p521),
                other => return Err(unsupported(other)),
            }
        }
        other => return Err(unsupported(other)),
    };
    if holds { Ok(()) } else { Err(Fault::OtherKey) }
}

/// Reads the salt length of an RSA-PSS signature. The library needs the message and the mask to use the same digest.
fn pss_salt_length(algorithm: &AlgorithmIdentifierOwned, hash: Hash) -> Result<usize, Fault> {
    let settings = algorithm.parameters.as_ref().and_then(|settings| settings.decode_as::<RsaPssParamsOwned>().ok());
    let settings = settings.ok_or_else(|| unsupported(algorithm.oid))?;
    let mask = settings.mask_gen.parameters.map_or(algorithm.oid, |mask| mask.oid);
    let is_alike = [settings.hash.oid, mask].into_iter().all(|named| Hash::named(named) == Ok(hash));
    if is_alike { Ok(settings.salt_len.into()) } else { Err(unsupported(algorithm.oid)) }
}

/// A `salt` length means PSS, and none means the padding of PKCS #1 v1.5.
fn rsa_holds<D>(key: &rsa::PublicKey, salt: Option<usize>, digest: &[u8], signature: &[u8]) -> bool
where
    D: Digest + AssociatedOid + FixedOutputReset,
{
    match salt {
        Some(length) => key.verify(rsa::Pss::<D>::new_with_salt(length), digest, signature).is_ok(),
        None => key.pkcs1v15_verify_prehash::<D>(digest, signature).is_ok(),
    }
}
