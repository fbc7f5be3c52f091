//! The flags that `contribute` and `respond` share.

use std::path::PathBuf;

use super::{Console, say};
use crate::provenance::Start;
use crate::{environment, messages as m};

#[derive(clap::Args)]
pub(super) struct Shared {
    #[arg(long, value_name = "NUMBER", help = say(m::field_consultation_help()))]
    consultation: Option<String>,
    #[arg(long = "with", value_name = "FILE", help = say(m::help_with()))]
    supplied: Vec<PathBuf>,
}

impl Shared {
    pub fn start(&self, more: &[(&'static str, &Option<String>)], console: &Console) -> Start {
        let all = [&[("consultation", &self.consultation)], more].concat();
        Start {
            fields: all.into_iter().filter_map(|(key, text)| Some((key, text.clone()?))).collect(),
            supplied: self.supplied.clone(),
            ..Start::new(environment::today(), console.language)
        }
    }
}
