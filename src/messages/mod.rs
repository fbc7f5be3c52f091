//! Every message and screen text, in English and Portuguese.
//!
//! The table is split by the first module of the pipeline that says each text. Each entry becomes a function, and
//! the compiler rejects an entry that lacks a language or leaves out an argument in either. The messages that
//! documents print are apart, in `frozen`, because their Portuguese may never change.

use std::sync::Arc;

use jiff::civil::Date;

/// The language of messages and screens. Documents are always in Portuguese.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// English.
    English,
    /// Brazilian Portuguese.
    Portuguese,
}

impl Language {
    /// Reads a tag such as `pt`, `pt-BR` or `en_US.UTF-8`.
    pub(crate) fn from_tag(tag: &str) -> Option<Self> {
        match tag.split(['-', '_', '.']).next()?.to_ascii_lowercase().as_str() {
            "pt" => Some(Self::Portuguese),
            "en" => Some(Self::English),
            _ => None,
        }
    }
}

/// A message in both languages, so that one warning can reach an English screen and a Portuguese note.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Text {
    en: Box<str>,
    pt: Box<str>,
}

impl Text {
    /// Text that has no translation: a name, a path, a library's own words.
    pub fn verbatim(text: impl AsRef<str>) -> Self {
        Self { en: text.as_ref().into(), pt: text.as_ref().into() }
    }

    /// For texts that the table of messages does not hold, such as the summaries of functions.
    pub fn pair(en: &str, pt: &str) -> Self {
        Self { en: en.into(), pt: pt.into() }
    }

    pub fn join(parts: &[Text], separator: &str) -> Self {
        let join = |language| parts.iter().map(|part| part.get(language)).collect::<Vec<_>>().join(separator).into();
        Self { en: join(Language::English), pt: join(Language::Portuguese) }
    }

    pub fn get(&self, language: Language) -> &str {
        match language {
            Language::English => &self.en,
            Language::Portuguese => &self.pt,
        }
    }

    /// Changes it in each language.
    pub fn map(&self, change: impl Fn(&str, Language) -> String) -> Self {
        Self { en: change(&self.en, Language::English).into(), pt: change(&self.pt, Language::Portuguese).into() }
    }

    /// Without the clauses that name a flag of the command line.
    pub fn without_flags(&self) -> Self {
        self.map(|text, _| text.split("; ").filter(|clause| !clause.contains("`--")).collect::<Vec<_>>().join("; "))
    }

    pub fn is_verbatim(&self) -> bool {
        self.en == self.pt
    }

    pub fn pt(&self) -> &str {
        &self.pt
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self::verbatim(text)
    }
}

impl From<&String> for Text {
    fn from(text: &String) -> Self {
        Self::verbatim(text)
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self::verbatim(text)
    }
}

/// What can fill a slot of a message.
pub(crate) trait Argument {
    fn say(&self, language: Language) -> String;
}

impl Argument for Text {
    fn say(&self, language: Language) -> String {
        self.get(language).into()
    }
}

impl Argument for Date {
    fn say(&self, language: Language) -> String {
        match language {
            Language::English => self.to_string(),
            Language::Portuguese => self.strftime("%d/%m/%Y").to_string(),
        }
    }
}

/// The system words its errors in English.
impl Argument for std::io::Error {
    fn say(&self, language: Language) -> String {
        use std::io::ErrorKind;
        let known = match self.kind() {
            ErrorKind::PermissionDenied => no_permission(),
            ErrorKind::NotFound => not_found(),
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => disk_full(),
            ErrorKind::ReadOnlyFilesystem => disk_read_only(),
            ErrorKind::NotADirectory => not_a_folder(),
            ErrorKind::IsADirectory => is_a_folder(),
            // Windows has no kind for a file that another program holds.
            _ if cfg!(windows) && matches!(self.raw_os_error(), Some(32 | 33)) => held_open(),
            _ => return self.to_string(),
        };
        known.say(language)
    }
}

impl Argument for std::path::Path {
    fn say(&self, _: Language) -> String {
        crate::support::paths::shown(self)
    }
}

impl Argument for std::path::PathBuf {
    fn say(&self, language: Language) -> String {
        self.as_path().say(language)
    }
}

impl<T: Argument + ?Sized> Argument for &T {
    fn say(&self, language: Language) -> String {
        (**self).say(language)
    }
}

macro_rules! displayed {
    ($($kind:ty),*) => {$(
        impl Argument for $kind {
            fn say(&self, _: Language) -> String {
                self.to_string()
            }
        }
    )*};
}
displayed!(str, String, Arc<str>, char, usize, u64, u32, u16, i64);

macro_rules! messages {
    ($($name:ident $(($($argument:ident),+))?: $en:literal, $pt:literal;)*) => {$(
        pub fn $name($($($argument: impl $crate::messages::Argument),+)?) -> $crate::messages::Text {
            $crate::messages::Text {
                en: std::fmt::format(format_args!($en $($(, $argument = $argument.say($crate::messages::Language::English))+)?)).into(),
                pt: std::fmt::format(format_args!($pt $($(, $argument = $argument.say($crate::messages::Language::Portuguese))+)?)).into(),
            }
        }
    )*};
}

mod analysis;
mod auditing;
#[cfg(feature = "web")]
mod browser;
mod case;
mod command;
mod consultation;
mod copies;
mod data;
mod document;
mod doubts;
mod engine;
mod evidence;
mod fetch;
mod files;
mod formula;
mod frozen;
mod gate;
mod issuing;
mod pages;
mod receiving;
mod remarks;
mod revising;
mod rules;
mod verify;
mod wizard;
mod wizard_case;
mod wizard_consultation;
mod wizard_data;
mod wizard_shaping;
mod wizard_tools;

pub(crate) use self::analysis::*;
pub(crate) use self::auditing::*;
#[cfg(feature = "web")]
pub(crate) use self::browser::*;
pub(crate) use self::case::*;
pub(crate) use self::command::*;
pub(crate) use self::consultation::*;
pub(crate) use self::copies::*;
pub(crate) use self::data::*;
pub(crate) use self::document::*;
pub(crate) use self::doubts::*;
pub(crate) use self::engine::*;
pub(crate) use self::evidence::*;
pub(crate) use self::fetch::*;
pub(crate) use self::files::*;
pub(crate) use self::formula::*;
pub(crate) use self::frozen::*;
pub(crate) use self::gate::*;
pub(crate) use self::issuing::*;
pub(crate) use self::pages::*;
pub(crate) use self::receiving::*;
pub(crate) use self::remarks::*;
pub(crate) use self::revising::*;
pub(crate) use self::rules::*;
pub(crate) use self::verify::*;
pub(crate) use self::wizard::*;
pub(crate) use self::wizard_case::*;
pub(crate) use self::wizard_consultation::*;
pub(crate) use self::wizard_data::*;
pub(crate) use self::wizard_shaping::*;
pub(crate) use self::wizard_tools::*;
