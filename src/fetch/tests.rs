//! Tests downloads against a loopback server that behaves as the publishers' services are reported to.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::Mutex;
use std::time::Duration;

use super::*;

struct Server {
    address: String,
    requests: Arc<Mutex<Vec<String>>>,
}

fn reply(status: u16, body: &str) -> String {
    format!("HTTP/1.1 {status} X\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{body}", body.len())
}

/// `answer` gets the request's target, how many came before it, and the server's own address.
fn serve(answer: impl Fn(&str, usize, &str) -> String + Send + 'static) -> Server {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let server = Server { address: format!("http://{}", listener.local_addr().unwrap()), requests: Arc::default() };
    let (requests, address) = (server.requests.clone(), server.address.clone());
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let head: Vec<String> =
                BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
            let target = head[0].split(' ').nth(1).unwrap().to_owned();
            let count = requests.lock().unwrap().len();
            requests.lock().unwrap().push(target.clone());
            stream.write_all(answer(&target, count, &address).as_bytes()).unwrap();
        }
    });
    server
}

struct Bench(tempfile::TempDir);

impl Bench {
    fn new(data: &str, formula: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let profile = format!(
            "format = 1\ntitle = \"T\"\nresults = [\"r\"]\n[data.x]\nlabel = \"X\"\nhelp = \"Peça à agência.\"\n{data}\n[values.r]\nlabel = \"R\"\nformula = \"{formula}\"\n"
        );
        std::fs::create_dir(folder.path().join("p")).unwrap();
        std::fs::write(folder.path().join("p/profile.toml"), profile).unwrap();
        std::fs::write(folder.path().join(CASE_FILE), "# mine\nformat = 1\nprofile = \"p\"\n").unwrap();
        Self(folder)
    }

    fn calculation(&self) -> Calculation {
        Calculation::of(Study::of_folder(&Folder::open(self.0.path()).unwrap()).unwrap())
    }

    fn fetch_through(&self, mirror: &str, proxy: Option<ureq::Proxy>) -> Outcome<()> {
        let client = Client::new(
            Some(mirror.into()),
            proxy,
            Date::constant(2026, 1, 15),
            "",
            [Duration::ZERO, Duration::from_secs(60)],
        );
        let folder = Folder::open(self.0.path()).unwrap();
        download(&client, &folder, &self.calculation(), "x", &|_| {})?.save(&folder)
    }

    fn fetch(&self, server: &Server) -> Outcome<()> {
        self.fetch_through(&server.address, None)
    }

    fn case(&self) -> String {
        std::fs::read_to_string(self.0.path().join(CASE_FILE)).unwrap()
    }

    fn result(&self) -> String {
        self.calculation().headline().unwrap().normalize().to_string()
    }
}

const FRED: &str = "fetch = { service = \"fred\", code = \"DGS10\" }";
const THREE_MONTHS: &str = "observation_date,DGS10\n2020-01-01,1.5\n2020-02-01,2.5\n2020-03-01,5.0\n";
const QUARTER: &str = "mean(window(x, 2020-01-01, 2020-03-31))";

#[test]
fn the_raw_reply_its_address_and_its_date_reach_the_case() {
    let (bench, server) = (Bench::new(FRED, QUARTER), serve(|_, _, _| reply(200, THREE_MONTHS)));
    assert_eq!(survey(&bench.calculation(), false)[0].1, Standing::Wanted);
    bench.fetch(&server).unwrap();
    let (case, calculation) = (bench.case(), bench.calculation());
    assert!(case.starts_with("# mine\n") && case.contains("retrieved = 2026-01-15"), "{case}");
    assert!(case.contains("/graph/fredgraph.csv?id=DGS10&cosd=2020-01-01&coed=2020-03-31"), "{case}");
    assert_eq!(
        **calculation.study.snapshot.bytes(&calculation.study.case.data["x"].files[0].0).unwrap(),
        *THREE_MONTHS.as_bytes()
    );
    assert_eq!((bench.result().as_str(), survey(&calculation, false)[0].1), ("3", Standing::Present));
}

#[test]
fn a_twelve_month_change_asks_for_the_year_before_its_window() {
    let bench = Bench::new(FRED, "mean(window(change(x, 12), 2020-01-01, 2020-12-31))");
    assert_eq!(
        Need::of(&bench.calculation(), "x"),
        Need { from: Some(Date::constant(2019, 1, 1)), to: Some(Date::constant(2020, 12, 31)) }
    );
}

#[test]
fn a_daily_series_is_asked_three_years_at_a_time_and_an_empty_part_is_passed_over() {
    let bench =
        Bench::new("frequency = \"daily\"\nfetch = { service = \"sgs\", code = \"1\" }", "sum(until(x, 2012-06-30))");
    let server = serve(|target, _, _| match target.split("dataInicial=").nth(1).unwrap() {
        "01/01/1998&dataFinal=31/12/2000" => {
            reply(200, r#"[{"data":"14/01/1999","valor":"2.5"},{"data":"13/01/1999","valor":"1.5"}]"#)
        }
        "01/01/2010&dataFinal=30/06/2012" => reply(200, r#"[{"data":"29/06/2012","valor":"3.0"}]"#),
        span if span.starts_with("01/01/200") => reply(200, r#"[{"data":"14/01/1999","valor":"2.5"}]"#),
        _ => reply(404, r#"{"erro": {"statusCode": 404, "detail": "Value(s) not found"}}"#),
    });
    bench.fetch(&server).unwrap();
    assert_eq!((bench.result().as_str(), server.requests.lock().unwrap().len()), ("7", 11));
}

#[test]
fn only_the_service_s_own_word_makes_a_part_empty() {
    const EMPTY: &str = r#"{"erro": {"statusCode": 404, "detail": "Value(s) not found"}}"#;
    const REFUSAL: &str = r#"{"error": "O sistema aceita uma janela de consulta de, no máximo, 10 anos"}"#;
    for (year, answer, is_saved) in [
        ("1980", reply(200, EMPTY), true),
        ("1980", reply(404, "<html><body>Not Found</body></html>"), false),
        ("1980", reply(200, REFUSAL), false),
        ("1989", reply(404, EMPTY), false),
    ] {
        let bench = Bench::new(
            "frequency = \"monthly\"\nfetch = { service = \"sgs\", code = \"1\" }",
            "sum(until(x, 2002-06-30))",
        );
        let shown = answer.clone();
        let server = serve(move |target, _, _| match &target.split("dataInicial=01/01/").nth(1).unwrap()[..4] {
            asked if asked == year => answer.clone(),
            asked => {
                reply(200, &format!(r#"[{{"data":"13/01/{asked}","valor":"1"}},{{"data":"13/06/2002","valor":"1"}}]"#))
            }
        });
        let outcome = bench.fetch(&server);
        assert_eq!((outcome.is_ok(), bench.case().contains("url")), (is_saved, is_saved), "{year} {shown} {outcome:?}");
    }
}

#[test]
fn a_silent_service_is_asked_twice_and_its_address_is_given() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}", listener.local_addr().unwrap());
    let waits = [Duration::ZERO, Duration::from_millis(1200)];
    let client = Client::new(Some(address), None, Date::constant(2026, 1, 15), "a@example.org", waits);
    let bench = Bench::new(FRED, QUARTER);
    let waited = std::cell::Cell::new(false);
    let progress = |step| waited.set(waited.get() || matches!(step, Progress::Waiting(_)));
    let problems = download(&client, &Folder::open(bench.0.path()).unwrap(), &bench.calculation(), "x", &progress);
    assert!(waited.get());
    let said = problems.err().unwrap().render(crate::Language::English, false);
    assert!(said.contains("browser") && said.contains("fredgraph.csv?id=DGS10") && !said.contains("PROXY"), "{said}");
    listener.set_nonblocking(true).unwrap();
    let head = std::io::read_to_string(listener.accept().unwrap().0).unwrap();
    assert!(head.contains(concat!("lastro/", env!("CARGO_PKG_VERSION"), " (+mailto:a@example.org)\r\n")), "{head}");
    assert!(listener.accept().is_ok() && listener.accept().is_err());
}

#[test]
fn passing_faults_are_tried_again() {
    let server = serve(|_, count, _| match count {
        0 => reply(502, "Bad Gateway"),
        1 => reply(200, "<html><body>Indisponível</body></html>"),
        2 => reply(200, THREE_MONTHS).replace("2020-03-01,5.0\n", ""),
        _ => reply(200, THREE_MONTHS),
    });
    let bench = Bench::new(FRED, QUARTER);
    bench.fetch(&server).unwrap();
    assert_eq!((bench.result().as_str(), server.requests.lock().unwrap().len()), ("3", 4));
}

#[test]
fn a_good_file_outlives_every_kind_of_bad_reply() {
    let bench = Bench::new(FRED, QUARTER);
    bench.fetch(&serve(|_, _, _| reply(200, THREE_MONTHS))).unwrap();
    let before = bench.case();
    let bad = [
        reply(500, "x"),
        reply(403, "no"),
        reply(200, "<!DOCTYPE html><p>erro</p>"),
        reply(200, "observation_date,DGS10\n"),
        reply(200, "observation_date,DGS10\n2020-01-01,1.5\n2020-01-02,1.5\n"),
        reply(200, "observation_date,DGS10\n2020-01-01,1.5\n2020-02-01,x\n2020-03-01,5.0\n"),
        format!("HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n{}", &THREE_MONTHS[..THREE_MONTHS.len() - 3]),
    ];
    for answer in bad {
        let shown = answer.clone();
        assert!(bench.fetch(&serve(move |_, _, _| answer.clone())).is_err(), "{shown}");
        assert_eq!(
            (bench.case(), bench.result().as_str(), bench.0.path().join("data").read_dir().unwrap().count()),
            (before.clone(), "3", 1)
        );
    }
}

#[test]
fn an_unknown_ipeadata_code_is_told_from_its_empty_list() {
    let bench = Bench::new("fetch = { service = \"ipeadata\", code = \"NONE\" }", "mean(x)");
    let problems = bench.fetch(&serve(|_, _, _| reply(200, r#"{"value": []}"#))).unwrap_err();
    assert_eq!(problems.headline(), m::service_has_nothing("IPEADATA (NONE)"));
}

#[test]
fn tesouro_is_found_through_its_catalogue_and_split_into_bonds() {
    let fetch = "kind = \"panel\"\nfetch = { service = \"tesouro\", code = \"taxas\", column = \"Taxa\", date_column = \"Base\", series_by = \"Vencimento\", where = { Tipo = \"B\" } }";
    let bench = Bench::new(fetch, "sum(mean(x))");
    let server = serve(|target, count, address| match (target, count) {
        ("/t.csv", 1) => reply(429, ""),
        ("/t.csv", _) => reply(
            200,
            "Tipo;Vencimento;Base;Taxa\nB;15/05/2035;14/01/2020;2,5\nA;15/05/2035;14/01/2020;90\nB;15/08/2050;14/01/2020;4\nB;15/05/2035;13/01/2020;3,5\n",
        ),
        _ => reply(
            200,
            &format!(
                r#"{{"result": {{"resources": [{{"format": "PDF", "url": "{address}/t.pdf"}}, {{"format": "CSV", "url": "{address}/t.csv"}}]}}}}"#
            ),
        ),
    });
    bench.fetch(&server).unwrap();
    assert_eq!(bench.result(), "7");
}

#[test]
fn a_file_that_the_catalogue_keeps_elsewhere_is_not_asked_for() {
    let elsewhere = serve(|_, _, _| reply(200, THREE_MONTHS));
    let catalogue =
        format!(r#"{{"result": {{"resources": [{{"format": "CSV", "url": "{}/t.csv"}}]}}}}"#, elsewhere.address);
    let bench = Bench::new("fetch = { service = \"tesouro\", code = \"outro\" }", QUARTER);
    let problems = bench.fetch(&serve(move |_, _, _| reply(200, &catalogue))).unwrap_err();
    assert_eq!(problems.headline(), m::catalogue_points_elsewhere(format!("{}/t.csv", elsewhere.address)));
    assert!(elsewhere.requests.lock().unwrap().is_empty());
}

#[test]
fn requests_go_through_the_proxy() {
    let (origin, proxy) = (serve(|_, _, _| reply(200, THREE_MONTHS)), serve(|_, _, _| reply(403, "")));
    assert!(
        Bench::new(FRED, QUARTER)
            .fetch_through(&origin.address, Some(ureq::Proxy::new(&proxy.address).unwrap()))
            .is_err()
    );
    assert!(origin.requests.lock().unwrap().is_empty() && !proxy.requests.lock().unwrap().is_empty());
}

#[test]
fn a_series_with_no_public_source_says_where_to_get_it() {
    let bench = Bench::new("", "mean(x)");
    assert_eq!(survey(&bench.calculation(), false)[0].1, Standing::Manual);
    assert!(bench.fetch(&serve(|_, _, _| reply(500, ""))).unwrap_err().headline().pt().contains("Peça à agência."));
}
