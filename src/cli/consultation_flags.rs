//! The flags that `contribute` and `respond` share.

use super::{Console, Withheld, say};
use crate::consult::Start;
use crate::messages as m;
use crate::support::environment;

#[derive(clap::Args)]
pub(super) struct ConsultationFlags {
    #[arg(long, value_name = "NUMBER", help = say(m::field_consultation_help()))]
    consultation: Option<String>,
    #[command(flatten)]
    withheld: Withheld,
}

impl ConsultationFlags {
    pub fn start(&self, more: &[(&'static str, &Option<String>)], console: &Console) -> Start {
        let all = [&[("consultation", &self.consultation)], more].concat();
        Start {
            fields: all.into_iter().filter_map(|(key, text)| Some((key, text.clone()?))).collect(),
            supplied: self.withheld.supplied.clone(),
            ..Start::new(environment::today(), console.language)
        }
    }
}
