//! `registry`, `varidx`, `resolve` and `redirect` as processes, on real databases and on BIND.

mod bind;
mod commands;
mod crashes;
#[path = "../../../registry/tests/support/database.rs"]
mod database;
mod paper;
mod trial;

use database::{Database, on_both_databases};
use std::io::Write;
use std::process::{Command, Stdio};

const SHARED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared");

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    #[track_caller]
    fn expect(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self.stdout
    }
}

/// The words are split at spaces. `{name}` stands for that path, which may have spaces in it.
fn command(words: &str, paths: &[(&str, &str)]) -> Command {
    let chinese = "-t {shared}/corpus/iana-text/Traditional-Chinese-IDN.txt \
        -t {shared}/corpus/iana-text/Chinese-IDN.txt";
    let mut command = Command::new(env!("CARGO_BIN_EXE_lgrc"));
    for word in words.replace("{chinese}", chinese).split_whitespace() {
        let fill =
            |word: String, (name, path): &(&str, &str)| word.replace(&format!("{{{name}}}"), path);
        command.arg(paths.iter().chain(&[("shared", SHARED)]).fold(word.to_owned(), fill));
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(mut command: Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), stdout, stderr }
}

fn lgrc(words: &str) -> Run {
    run(command(words, &[]), b"")
}

impl Database {
    fn command(&self, words: &str) -> Command {
        command(&format!("registry --db {{db}} {words}"), &[("db", &self.location)])
    }

    fn run(&self, words: &str) -> Run {
        run(self.command(words), b"")
    }

    #[track_caller]
    fn ok(&self, words: &str) -> String {
        self.run(words).expect(0)
    }
}
