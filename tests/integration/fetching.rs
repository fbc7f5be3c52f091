//! The program's downloads, from a mirror on loopback.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use crate::bench::{Bench, ran};

#[test]
fn the_mirror_and_the_contact_come_from_the_environment() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let mirror = format!("http://{}", listener.local_addr().unwrap());
    let server = std::thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        let head: Vec<String> =
            BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
        let body = "observation_date,DGS10\n2020-01-13,4.00\n2020-01-14,6.00\n2020-01-15,8.00\n";
        write!(stream, "HTTP/1.1 200 OK\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{body}", body.len()).unwrap();
        head
    });
    let bench = Bench::small();
    bench.replace("c/p/profile.toml", "usual =", "fetch = { service = 'fred', code = 'DGS10' }\nusual =");
    bench.replace("c/case.toml", "[data.series]\nfile = \"data/série.csv\"\n", "");
    ran(bench.lastro(&["fetch", "c"]).env("LASTRO_MIRROR", mirror).env("LASTRO_CONTACT", "a@example.org")).exits(0);
    assert_eq!(bench.rate("c"), "4,00%");
    let head = server.join().unwrap();
    assert!(head.iter().any(|line| line.ends_with(" (+a@example.org)")), "{head:?}");
}
