//! Keeping signed PDFs, which a build can neither make again nor write over.

use super::Output;
use crate::diagnostic::{Outcome, Problems, warning};
use crate::messages as m;
use crate::snapshot::manifest::{Listed, Manifest};
use crate::snapshot::{Bytes, Folder, Store, sha256};
use crate::verify::{Received, is_signed, signed_outputs};

#[derive(Default)]
pub(super) struct Signed {
    /// These outputs were signed in place and stay, because this build would make the same PDF again.
    pub in_place: Vec<String>,
    /// A new output displaces these signed PDFs. They must be written under their new names before that output is.
    pub set_aside: Vec<Output>,
    /// These signed PDFs lie beside the outputs, and are listed and committed with them.
    pub recorded: Vec<(String, Bytes)>,
    /// These signed PDFs attach a file that is now withheld, so they stay out of the commit.
    pub revealing: Vec<String>,
    pub warnings: Problems,
}

/// Returns a name beside `path` that includes the version, and that no file with other contents has.
fn name_aside(folder: &Folder, path: &str, version: &str, bytes: &Bytes) -> String {
    let stem = format!("{}-assinado-{}", path.trim_end_matches(".pdf"), &version[..16]);
    let numbered = (2_u32..).map(|number| format!("{stem}-{number}.pdf"));
    let is_free = |name: &String| {
        folder.locate(name).is_none() || folder.read(name).is_ok_and(|existing| existing.as_ref() == Some(bytes))
    };
    std::iter::once(format!("{stem}.pdf")).chain(numbered).find(is_free).unwrap_or_default()
}

/// Finds a file that this build withholds but the signed PDF attaches, with the same contents or the same path.
fn revealed<'a>(signed: &Received, now: &'a Manifest) -> Option<&'a Listed> {
    let then = signed.edition().ok()?.manifest;
    let attached = || then.inputs.iter().filter(|input| input.attachment.is_some());
    // A file is no secret if this build attaches it too, as part of a received document.
    let is_public =
        |input: &Listed| now.inputs.iter().any(|one| one.attachment.is_some() && one.sha256 == input.sha256);
    now.withheld().find(|file| {
        attached().any(|input| (input.sha256 == file.sha256 || input.path == file.path) && !is_public(input))
    })
}

impl Signed {
    /// Where the PDF on disk is a new output with signatures appended, it takes that output's place in `outputs`.
    pub fn keep(folder: &Folder, outputs: &mut [Output], manifest: &Manifest) -> Outcome<Self> {
        let (mut kept, mut beside) = (Self::default(), signed_outputs(folder));
        beside.retain(|(path, _)| outputs.iter().all(|(output, _)| output != path));
        for (path, new) in outputs.iter_mut().filter(|(path, _)| path.ends_with(".pdf")) {
            // Replacing a link destroys nothing. A file that cannot be read may be signed, so it stops the build.
            let is_file = folder.root.join(&path).symlink_metadata().is_ok_and(|metadata| metadata.is_file());
            let old = if is_file { folder.read(path)? } else { folder.read(path).unwrap_or_default() };
            let Some(old) = old.filter(|old| **old != **new && is_signed(old)) else { continue };
            if old.starts_with(new) {
                kept.warnings.add(warning(m::signed_pdf_stays(&*path)));
                kept.in_place.push(path.clone());
                *new = old.to_vec();
                continue;
            }
            let received = Received::parse(path, old.clone()).ok();
            let fingerprint = received.as_ref().and_then(Received::fingerprint);
            let name = name_aside(folder, path, &fingerprint.clone().unwrap_or_else(|| sha256(&old)), &old);
            kept.warnings.add(warning(m::signed_pdf_set_aside(&*path, &name)).hint(m::sign_the_new_pdf()));
            let is_new = fingerprint.is_some() && beside.iter().all(|(listed, _)| *listed != name);
            beside.extend(received.filter(|_| is_new).map(|pdf| (name.clone(), pdf)));
            kept.set_aside.push((name, old.to_vec()));
        }
        beside.sort_by(|one, other| one.0.cmp(&other.0));
        for (path, signed) in beside {
            match revealed(&signed, manifest) {
                Some(file) => {
                    kept.warnings.add(warning(m::signed_pdf_reveals(&path, &file.path)));
                    kept.revealing.push(path);
                }
                None => kept.recorded.push((path, signed.bytes)),
            }
        }
        Ok(kept)
    }
}
