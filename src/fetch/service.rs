//! The addresses and habits of each publisher's service.

use jiff::civil::Date;

use super::http::{Client, Progress};
use crate::analysis::Need;
use crate::data::Book;
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::number::calendar::{self, Period};
use crate::profile::{PublicSource, Service};
use crate::release::Release;
use crate::snapshot::Bytes;

/// Each reply with the address that gave it.
type Replies = Vec<(String, Bytes)>;

const TESOURO: &str = "https://www.tesourotransparente.gov.br";
/// Letters in a series' code.
const LONGEST_CODE: usize = 100;
/// The earliest date that Banco Central is asked for, whatever the window, since every three years cost one request.
const SGS_EARLIEST: Date = Date::constant(1900, 1, 1);
/// The date from which a Banco Central series is requested when no window gives a start.
const SGS_START: Date = Date::constant(1980, 1, 1);
/// Banco Central refuses more than ten years of a daily series at once, and is reported to take half a minute over nine.
/// A profile may be wrong about which series are daily, so all are asked alike.
const SGS_YEARS: i64 = 3;
/// Banco Central's reply contains these words when a window has no observations, whatever the HTTP status.
const SGS_EMPTY: &[u8] = b"Value(s) not found";

pub(super) fn file_kind(service: Service) -> (&'static str, &'static str) {
    match service {
        Service::Sgs => ("sgs", "json"),
        Service::Ipeadata => ("ipeadata", "json"),
        Service::Fred => ("fred", "csv"),
        Service::Tesouro => ("tesouro", "csv"),
    }
}

/// Names the publisher and the series as the note cites them.
pub(super) fn publisher(source: &PublicSource) -> String {
    match source.service {
        Service::Sgs => format!("Banco Central do Brasil (SGS, série {})", source.code),
        Service::Ipeadata => format!("IPEADATA ({})", source.code),
        Service::Fred => format!("FRED, Federal Reserve Bank of St. Louis ({})", source.code),
        Service::Tesouro => "Tesouro Transparente".into(),
    }
}

fn is_data(bytes: &Bytes) -> Outcome<()> {
    Book::parse("…", bytes, Release::CURRENT).map(drop)
}

fn has_rows(bytes: &Bytes) -> bool {
    Book::parse("…", bytes, Release::CURRENT).is_ok_and(|book| book.has_rows())
}

pub(super) fn replies(
    client: &Client,
    source: &PublicSource,
    need: Need,
    progress: &dyn Fn(Progress),
) -> Outcome<Replies> {
    let code = &source.code;
    if code.len() > LONGEST_CODE || !code.chars().all(|letter| letter.is_ascii_alphanumeric() || "_-.".contains(letter))
    {
        return Err(error(m::unknown_word("code", code)));
    }
    let at =
        |host: &str, path: String| format!("{}{path}", client.mirror.as_deref().unwrap_or(host).trim_end_matches('/'));
    let get = |address: String| {
        client.get(&address, &is_data, progress).map(|bytes| vec![(address, bytes)]).map_err(|refusal| refusal.problems)
    };
    let found = match source.service {
        Service::Sgs => {
            let base = at("https://api.bcb.gov.br", format!("/dados/serie/bcdata.sgs.{code}/dados?formato=json"));
            let from = need.from.unwrap_or(SGS_START).max(SGS_EARLIEST).first_of_month();
            let span = (from, need.to.map_or(client.today, |to| to.min(client.today)));
            sgs_replies(client, &base, span, progress)?
        }
        Service::Ipeadata => {
            get(at("https://www.ipeadata.gov.br", format!("/api/odata4/ValoresSerie(SERCODIGO='{code}')")))?
        }
        Service::Fred => {
            let ends = [("cosd", need.from.map(Date::first_of_month)), ("coed", need.to)];
            let query: String = ends.into_iter().filter_map(|(key, date)| Some(format!("&{key}={}", date?))).collect();
            get(at("https://fred.stlouisfed.org", format!("/graph/fredgraph.csv?id={code}{query}")))?
        }
        Service::Tesouro => {
            let file =
                tesouro_file(client, &at(TESOURO, format!("/ckan/api/3/action/package_show?id={code}")), progress)?;
            // A profile can name any dataset of the catalogue, and some of those are kept elsewhere.
            let hosts = [TESOURO.into(), at(TESOURO, String::new())];
            let path = hosts.iter().find_map(|host| file.strip_prefix(host).filter(|path| path.starts_with('/')));
            get(at(TESOURO, path.ok_or_else(|| error(m::catalogue_points_elsewhere(&file)))?.into()))?
        }
    };
    let found: Replies = found.into_iter().filter(|(_, bytes)| has_rows(bytes)).collect();
    if found.is_empty() {
        Err(error(m::service_has_nothing(publisher(source))).hint(m::service_has_nothing_hint()))
    } else {
        Ok(found)
    }
}

fn sgs_replies(client: &Client, base: &str, (from, to): (Date, Date), progress: &dyn Fn(Progress)) -> Outcome<Replies> {
    let (mut replies, mut start, mut empty) = (Vec::new(), from, None);
    while start <= to {
        let next = Period::Year.add(start, SGS_YEARS).filter(|next| *next <= to);
        let end = next.and_then(|next| next.yesterday().ok()).unwrap_or(to);
        let address = format!("{base}&dataInicial={}&dataFinal={}", calendar::day(start), calendar::day(end));
        let reply = match client.get(&address, &is_data, progress) {
            Ok(bytes) => Some(bytes).filter(has_rows),
            Err(refusal) if memchr::memmem::find(&refusal.reply, SGS_EMPTY).is_some() => None,
            Err(refusal) => return Err(refusal.problems),
        };
        match (reply, &empty) {
            // A series may start late or end early, but does not stop for three years.
            (Some(_), Some((hole, from, to))) => {
                return Err(error(m::service_left_hole(from, to)).hint(m::open_in_browser(hole)));
            }
            (Some(bytes), None) => replies.push((address, bytes)),
            (None, None) if !replies.is_empty() => empty = Some((address, start, end)),
            (None, _) => {}
        }
        let Some(next) = next else { break };
        start = next;
    }
    Ok(replies)
}

/// Finds the address of the CSV among the files that the catalogue lists for a dataset.
fn tesouro_file(client: &Client, catalogue: &str, progress: &dyn Fn(Progress)) -> Outcome<String> {
    let csv = |bytes: &Bytes| {
        let reply: serde_json::Value = serde_json::from_slice(bytes).unwrap_or_default();
        let mut resources = reply["result"]["resources"].as_array().into_iter().flatten();
        let entry =
            resources.find(|entry| entry["format"].as_str().is_some_and(|format| format.eq_ignore_ascii_case("csv")));
        entry.and_then(|entry| entry["url"].as_str()).map(String::from).ok_or_else(|| error(m::catalogue_lacks_csv()))
    };
    csv(&client.get(catalogue, &|bytes| csv(bytes).map(drop), progress).map_err(|refusal| refusal.problems)?)
}
