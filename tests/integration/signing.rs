//! Signed commits.

use crate::bench::{Bench, PDF, ran};

#[test]
#[ignore = "needs ssh-keygen"]
fn a_commit_is_signed_with_ssh_and_checked_against_allowed_signers() {
    let bench = Bench::small();
    for name in ["mine", "other"] {
        ran(&mut bench.command("ssh-keygen", &["-q", "-t", "ed25519", "-N", "", "-f", name])).exits(0);
        bench.write(&format!("{name}.allowed"), format!("{name}@example.org {}", bench.text(&format!("{name}.pub"))));
    }
    let verify = |signers: &str| bench.run(&["verify", PDF, "--repo", "c", "--allowed-signers", signers]);
    bench.build();
    verify("mine.allowed").exits(1).says("not signed");
    bench
        .write(".gitconfig", "[commit]\ngpgsign = true\n[gpg]\nformat = ssh\n[user]\nsigningkey = ~/mine\n")
        .append("c/case.toml", "# signed\n")
        .build();
    verify("mine.allowed").exits(0).says("signed by mine@example.org");
    verify("other.allowed").exits(1).says("not that of anyone");
    bench
        .replace(".gitconfig", "~/mine", "~/lost")
        .append("c/case.toml", "# again\n")
        .run(&["build", "c"])
        .exits(2)
        .says("signing failed")
        .says("outputs were written");
}

#[test]
#[ignore = "needs gpg and git"]
fn a_commit_is_signed_with_gpg() {
    let bench = Bench::small();
    ran(&mut bench
        .command("gpg", &["--batch", "--passphrase", "", "--quick-gen-key", "Teste <t@example.org>", "ed25519"]))
    .exits(0);
    bench.write(".gitconfig", "[commit]\ngpgsign = true\n[user]\nname = Teste\nemail = t@example.org\n").build();
    ran(&mut bench.command("git", &["-C", "c", "verify-commit", "HEAD"])).exits(0);
    bench.run(&["verify", PDF, "--repo", "c"]).exits(0).says("git verify-commit");
    ran(&mut bench.command("gpgconf", &["--kill", "all"])).exits(0);
}
