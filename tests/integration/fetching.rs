//! The program's downloads, from a mirror on loopback.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use crate::bench::{Bench, PDF, ran};

/// Starts a server that answers one request with `body`. Returns its address and a thread that yields the request's
/// lines.
fn serve_once(body: &'static str) -> (String, std::thread::JoinHandle<Vec<String>>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}", listener.local_addr().unwrap());
    let server = std::thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        let head: Vec<String> =
            BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
        write!(stream, "HTTP/1.1 200 OK\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{body}", body.len()).unwrap();
        head
    });
    (address, server)
}

#[test]
fn the_mirror_and_the_contact_come_from_the_environment() {
    let (mirror, server) = serve_once("observation_date,DGS10\n2020-01-13,4.00\n2020-01-14,6.00\n2020-01-15,8.00\n");
    let bench = Bench::small();
    bench.replace("c/p/profile.toml", "usual =", "fetch = { service = 'fred', code = 'DGS10' }\nusual =");
    bench.replace("c/case.toml", "[data.series]\nfile = \"data/série.csv\"\n", "");
    ran(bench.lastro(&["fetch", "c"]).env("LASTRO_MIRROR", mirror).env("LASTRO_CONTACT", "a@example.org")).exits(0);
    assert_eq!(bench.rate("c"), "4,00%");
    let head = server.join().unwrap();
    assert!(head.iter().any(|line| line.ends_with(" (+mailto:a@example.org)")), "{head:?}");
}

#[test]
fn a_notes_series_come_from_their_publisher_and_never_from_an_address_in_the_note() {
    let recorded = TcpListener::bind("127.0.0.1:0").unwrap();
    let bench = Bench::small();
    bench.replace("c/p/profile.toml", "usual =", "fetch = { service = 'sgs', code = '11' }\nusual =");
    bench.replace(
        "c/case.toml",
        "file = \"data",
        &format!("url = 'http://{}/x.csv'\nfile = \"data", recorded.local_addr().unwrap()),
    );
    let (mirror, server) = serve_once(
        r#"[{"data":"13/01/2020","valor":"4.0"},{"data":"14/01/2020","valor":"6.0"},{"data":"15/01/2020","valor":"8.0"}]"#,
    );
    let fetch = |arguments: &[&str]| ran(bench.lastro(arguments).env("LASTRO_MIRROR", &mirror));
    bench.build();
    fetch(&["fetch", PDF]).exits(2).says("--into");
    fetch(&["fetch", PDF, "--into", "mine"]).exits(0).says("--against mine");
    assert!(server.join().unwrap()[0].contains("/bcdata.sgs.11/dados?formato=json&dataInicial=01/01/2020"));
    bench.run(&["verify", PDF, "--against", "mine"]).exits(1).says("Taxa final is 4,00%");

    bench.replace("c/p/profile.toml", "code = '11'", "code = '11/../x'").build();
    fetch(&["fetch", PDF, "--into", "mine"]).exits(2).says("11/../x");
    recorded.set_nonblocking(true).unwrap();
    assert!(recorded.accept().is_err());
}
