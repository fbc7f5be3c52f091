//! Sends one HTTP request, and retries it while its failures look temporary.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::Read;
use std::sync::mpsc;
use std::time::Duration;

use jiff::civil::Date;
use ureq::http::Response;
use ureq::tls::{RootCerts, TlsConfig};

use crate::data::Book;
use crate::diagnostic::{Outcome, Problems, error};
use crate::history::person;
use crate::messages::{self as m, Text};
use crate::release::Release;
use crate::snapshot::Bytes;
use crate::support::environment;
use crate::support::limits::FILE_BYTES;

const ATTEMPTS: u32 = 4;
/// The longest wait for an answer to begin. A service that has worked so long often has the answer ready when it is asked
/// again, so silence gets a second attempt, and no more.
const SILENCE: Duration = Duration::from_secs(60);
const SILENT_ATTEMPTS: u32 = 2;
const LONGEST_WAIT: Duration = Duration::from_secs(60);

#[derive(Clone, Debug)]
pub(crate) enum Progress {
    /// The bytes received so far, and the total if the service stated one.
    Received(u64, Option<u64>),
    /// Seconds since the request, while the service has said nothing.
    Waiting(u64),
    Retrying(Text),
}

/// A final answer that is not the data.
#[derive(Debug)]
pub(super) struct Refusal {
    /// The body of the service's reply.
    pub reply: Bytes,
    pub problems: Problems,
    /// How long to wait, if it is worth trying again.
    retry: Option<Duration>,
    was_silent: bool,
}

impl Refusal {
    fn most_attempts(&self) -> u32 {
        if self.was_silent { SILENT_ATTEMPTS } else { ATTEMPTS }
    }
}

pub(crate) struct Client {
    agent: ureq::Agent,
    /// Replaces every service's scheme and host, for a mirror.
    pub mirror: Option<String>,
    pub today: Date,
    pause: Duration,
    /// Successful replies are cached by address, because two series may come from one large file.
    replies: RefCell<BTreeMap<String, Bytes>>,
}

impl Client {
    /// Creates a client with the system's proxy, certificates and date.
    pub fn from_environment() -> Self {
        let mirror = std::env::var("LASTRO_MIRROR").ok().filter(|address| !address.is_empty());
        let kept = || person::contact(&person::settings_file()?);
        let contact = std::env::var("LASTRO_CONTACT").ok().or_else(kept).unwrap_or_default();
        Self::new(
            mirror,
            ureq::Proxy::try_from_env(),
            environment::today(),
            &contact,
            [Duration::from_secs(1), SILENCE],
        )
    }

    /// `pause` is the first wait between attempts, and `silence` the longest for an answer to begin.
    pub fn new(
        mirror: Option<String>,
        proxy: Option<ureq::Proxy>,
        today: Date,
        contact: &str,
        [pause, silence]: [Duration; 2],
    ) -> Self {
        let contact: String = contact
            .trim()
            .trim_start_matches('+')
            .chars()
            .filter(|one| one.is_ascii_graphic() && !"()".contains(*one))
            .collect();
        let scheme = if contact.contains('@') && !contact.contains(':') { "mailto:" } else { "" };
        let comment = if contact.is_empty() { contact } else { format!(" (+{scheme}{contact})") };
        #[allow(deprecated, reason = "ring builds with a C compiler alone, and these downloads hold nothing secret")]
        let tls = TlsConfig::builder()
            .root_certs(RootCerts::PlatformVerifier)
            .unversioned_rustls_crypto_provider(rustls::crypto::ring::default_provider().into());
        let config = ureq::Agent::config_builder()
            .http_status_as_error(false)
            .proxy(proxy)
            .tls_config(tls.build())
            .user_agent(format!("lastro/{}{comment}", env!("CARGO_PKG_VERSION")))
            .timeout_connect(Some(silence / 8))
            .timeout_recv_response(Some(silence))
            .timeout_recv_body(Some(Duration::from_secs(600)));
        Self { agent: config.build().new_agent(), mirror, today, pause, replies: RefCell::default() }
    }

    /// Fetches an address. `validate` checks a reply with status 200, because services also send error pages that way.
    pub(super) fn get(
        &self,
        address: &str,
        validate: &dyn Fn(&Bytes) -> Outcome<()>,
        progress: &dyn Fn(Progress),
    ) -> Result<Bytes, Refusal> {
        if let Some(known) = self.replies.borrow().get(address) {
            return Ok(known.clone());
        }
        let mut attempt = 1;
        loop {
            match self.attempt_once(address, validate, progress) {
                Ok(bytes) => return Ok(self.replies.borrow_mut().entry(address.into()).or_insert(bytes).clone()),
                Err(refusal @ Refusal { retry: Some(asked), .. }) if attempt < refusal.most_attempts() => {
                    progress(Progress::Retrying(refusal.problems.headline()));
                    std::thread::sleep(asked.max(self.pause * 2_u32.pow(attempt - 1)).min(LONGEST_WAIT));
                    attempt += 1;
                }
                Err(refusal) => {
                    return Err(Refusal { problems: refusal.problems.hint(m::open_in_browser(address)), ..refusal });
                }
            }
        }
    }

    /// Sends the request, and reports each second until its answer begins.
    fn call(&self, address: &str, progress: &dyn Fn(Progress)) -> Result<Response<ureq::Body>, ureq::Error> {
        let ((sender, answer), request) = (mpsc::channel(), self.agent.get(address));
        std::thread::spawn(move || sender.send(request.call()));
        let mut seconds = 0;
        loop {
            match answer.recv_timeout(Duration::from_secs(1)) {
                Ok(answer) => return answer,
                Err(mpsc::RecvTimeoutError::Disconnected) => return Err(ureq::Error::ConnectionFailed),
                Err(mpsc::RecvTimeoutError::Timeout) => seconds += 1,
            }
            progress(Progress::Waiting(seconds));
        }
    }

    fn attempt_once(
        &self,
        address: &str,
        validate: &dyn Fn(&Bytes) -> Outcome<()>,
        progress: &dyn Fn(Progress),
    ) -> Result<Bytes, Refusal> {
        let failed = |cause: Text| error(m::download_failed(address, cause));
        let transient = |cause: Text| Refusal {
            reply: Bytes::default(),
            problems: failed(cause).hint(m::network_hint()),
            retry: Some(Duration::ZERO),
            was_silent: false,
        };
        let unanswered = |cause: ureq::Error| match cause {
            ureq::Error::Timeout(ureq::Timeout::Connect | ureq::Timeout::Resolve) => {
                Refusal { retry: None, ..transient(m::no_connection()) }
            }
            ureq::Error::Timeout(_) => {
                let problems = failed(m::service_is_silent()).hint(m::give_a_contact());
                Refusal { problems, was_silent: true, ..transient(Text::default()) }
            }
            cause => transient(Text::verbatim(cause.to_string())),
        };
        let mut response = self.call(address, progress).map_err(unanswered)?;
        let header = |name: &str| Some(response.headers().get(name)?.to_str().ok()?.to_owned());
        let asked =
            header("retry-after").and_then(|seconds| seconds.parse().ok()).map_or(Duration::ZERO, Duration::from_secs);
        let framed =
            ["content-length", "transfer-encoding", "content-encoding"].into_iter().any(|name| header(name).is_some());
        let (status, total) = (response.status().as_u16(), response.body().content_length());

        let mut reader = response.body_mut().as_reader();
        let mut body = Vec::new();
        while (&mut reader)
            .take(1 << 16)
            .read_to_end(&mut body)
            .map_err(|cause| transient(Text::verbatim(cause.to_string())))?
            > 0
        {
            if body.len() > FILE_BYTES {
                return Err(Refusal {
                    reply: Bytes::default(),
                    problems: error(m::file_too_large(address, FILE_BYTES >> 20)),
                    retry: None,
                    was_silent: false,
                });
            }
            progress(Progress::Received(body.len() as u64, total));
        }
        let body = Bytes::from(body);
        if status != 200 {
            let said = Book::parse(address, &body, Release::CURRENT)
                .err()
                .filter(|_| body.starts_with(b"{"))
                .map(|problems| problems.headline());
            let problems = error(m::download_failed(address, m::http_status(status))).hint(said);
            return Err(Refusal {
                reply: body,
                problems,
                retry: matches!(status, 408 | 425 | 429 | 500..).then_some(asked),
                was_silent: false,
            });
        }
        // With no stated length, a broken connection looks like the end of the file.
        if !framed && !body.last().is_some_and(|last| b"\n]}".contains(last)) {
            return Err(transient(m::reply_cut_short()));
        }
        match validate(&body) {
            Ok(()) => Ok(body),
            // A reply that is not JSON may be a temporary error page. A refusal in JSON would only be repeated.
            Err(problems) => Err(Refusal {
                retry: serde_json::from_slice::<serde_json::Value>(&body).is_err().then_some(Duration::ZERO),
                problems: failed(problems.headline()),
                reply: body,
                was_silent: false,
            }),
        }
    }
}
