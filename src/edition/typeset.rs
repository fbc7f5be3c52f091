//! What typesetting gives, and its form as the bytes that a job returns.

use crate::diagnostic::{Outcome, error};
use crate::document::OwnFigure;
use crate::messages as m;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Typeset {
    pub pdf: Vec<u8>,
    /// The positions of the case's rewordings whose standard paragraph has changed.
    pub outdated_rewordings: Vec<usize>,
    pub own_figures: Vec<OwnFigure>,
}

impl Typeset {
    /// The PDF and then one line of JSON, in that order so that a large PDF need not be moved.
    pub(super) fn into_bytes(self) -> Vec<u8> {
        let (mut bytes, line) =
            (self.pdf, format!("\n{}", serde_json::json!([self.outdated_rewordings, self.own_figures])));
        bytes.reserve_exact(line.len());
        bytes.extend(line.bytes());
        bytes
    }

    pub(super) fn from_bytes(mut bytes: Vec<u8>) -> Outcome<Self> {
        let line = bytes.split_off(memchr::memrchr(b'\n', &bytes).unwrap_or(0));
        let (outdated_rewordings, own_figures) =
            serde_json::from_slice(&line).map_err(|cause| error(m::typesetting_failed(cause.to_string())))?;
        Ok(Self { pdf: bytes, outdated_rewordings, own_figures })
    }
}

#[cfg(test)]
mod tests {
    use super::Typeset;

    #[test]
    fn the_pdf_comes_back_whole_and_a_cut_reply_is_refused() {
        for pdf in ["%PDF\n[1]\n%%EOF", "%PDF\n%%EOF\n"] {
            let typeset = || Typeset { pdf: pdf.into(), outdated_rewordings: vec![0, 10], own_figures: Vec::new() };
            assert_eq!(Typeset::from_bytes(typeset().into_bytes()).unwrap(), typeset());
            assert!(Typeset::from_bytes(pdf.into()).is_err());
        }
    }
}
