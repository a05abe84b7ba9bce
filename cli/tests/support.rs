//! Runs `lgrc` as a process, as a server, or in a folder of its own.

use serde_json::Value;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
pub const SHARED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared");

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn expect(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self.stdout
    }
}

/// The words are split at spaces. `{name}` stands for that path, which may have spaces in it.
pub fn command(words: &str, paths: &[(&str, &str)]) -> Command {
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

pub fn run(mut command: Command, input: &[u8]) -> Run {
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

pub fn lgrc(words: &str) -> Run {
    run(command(words, &[]), b"")
}

/// The fields of each row.
pub fn tsv(text: &str) -> Vec<Vec<&str>> {
    text.split_terminator('\n').map(|line| line.split('\t').collect()).collect()
}

/// The object on each line.
pub fn json(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The files two levels below a folder of `../shared`, as `set/name`.
pub fn shared_files(folder: &str) -> Vec<String> {
    let root = Path::new(SHARED).join(folder);
    let list = |folder: PathBuf| folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let name = |path: PathBuf| path.strip_prefix(&root).unwrap().to_str().unwrap().to_owned();
    let mut names: Vec<_> = list(root.clone()).flat_map(list).map(name).collect();
    names.sort();
    names
}

/// A temporary working folder.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, words: &str) -> Command {
        let mut command = command(words, &[]);
        command.current_dir(&self.0);
        command
    }

    pub fn lgrc(&self, words: &str) -> Run {
        run(self.command(words), b"")
    }

    /// Runs a script in which `lgrc` is the binary under test, or the one in `LGRC_INSTALLED`.
    pub fn shell(&self, script: &str) -> Run {
        let built = Path::new(env!("CARGO_BIN_EXE_lgrc")).parent().unwrap();
        let binaries = std::env::var("LGRC_INSTALLED").unwrap_or(built.display().to_string());
        let mut shell = Command::new("bash");
        shell.env("PATH", format!("{binaries}:{}", std::env::var("PATH").unwrap()));
        shell.args(["-c", script]).current_dir(&self.0);
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        run(shell, b"")
    }
}

/// Kills its process when the test ends, however it ends.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// `serve` or `redirect`, on a free loopback port.
pub struct Server {
    pub address: String,
    _process: Running,
}

impl Server {
    pub fn start(mut command: Command) -> Self {
        command.args(["--listen", "127.0.0.1:0"]);
        let mut process = Running(command.spawn().unwrap());
        let mut line = String::new();
        BufReader::new(process.0.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        let address = line.split('/').nth(2).expect("it did not start").to_owned();
        Self { address, _process: process }
    }

    /// The whole response to the bytes of a request.
    pub fn send(&self, request: &[u8]) -> String {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        stream.write_all(request).unwrap();
        // A server that stops reading a request resets the connection after its response.
        let mut response = Vec::new();
        _ = stream.read_to_end(&mut response);
        String::from_utf8(response).unwrap()
    }

    /// The status of the response, and its location or else its page.
    pub fn get(&self, host: impl AsRef<[u8]>, path: &str) -> (u16, String) {
        let start = format!("GET {path} HTTP/1.1\r\nConnection: close\r\nHost: ");
        let response = self.send(&[start.as_bytes(), host.as_ref(), b"\r\n\r\n"].concat());
        let (head, page) = response.split_once("\r\n\r\n").unwrap();
        let location = head.lines().find_map(|line| line.strip_prefix("Location: "));
        (head[9..12].parse().unwrap(), location.unwrap_or(page).to_owned())
    }
}
