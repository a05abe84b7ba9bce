//! What generated code and the compiler cost a dependent's build.

use crate::timing::race;
use crate::{root, shared};
use std::path::Path;
use std::process::Command;

fn cargo(folder: &Path, words: &str) {
    let mut command = Command::new("cargo");
    command.args(words.split(' ')).arg("-q").current_dir(folder).env_remove("CARGO_TARGET_DIR");
    assert!(command.env("CARGO_INCREMENTAL", "0").status().unwrap().success());
}

/// A crate that depends on the runtime.
fn package(more_manifest: &str, files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n\
         [dependencies]\nlgrc-runtime.path = {:?}\n{more_manifest}",
        root().join("runtime")
    );
    for (name, text) in files.iter().chain(&[("Cargo.toml", manifest.as_str())]) {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    std::fs::copy(root().join("Cargo.lock"), folder.path().join("Cargo.lock")).unwrap();
    cargo(folder.path(), "fetch");
    folder
}

pub fn run() {
    let han = lgrc_compiler::Loader::new().table(shared("corpus/icann-root/und-Hani.xml"));
    let mut han = han.load().and_then(|table| table.compile(&Default::default())).unwrap();
    han.accelerate();
    let user = package("", &[("lib.rs", &format!("#![no_std]\n{}", han.to_rust("HAN").unwrap()))]);
    for profile in ["dev", "release"] {
        let rebuild = |name: &str| {
            cargo(user.path(), &format!("clean --profile {profile} -p {name}"));
            cargo(user.path(), &format!("build --profile {profile} -p {name}"));
        };
        let [runtime, generated] =
            race(5, [&mut || rebuild("lgrc-runtime"), &mut || rebuild("user")]);
        println!("building und-Hani, {profile}: {:.2} times lgrc-runtime", generated / runtime);
    }

    let clean_build = |name: &str, user: tempfile::TempDir| {
        let [time] = race(1, [&mut || cargo(user.path(), "build")]);
        println!("a clean build with {name}: {time:.1} s");
    };
    clean_build("the runtime alone", package("", &[("lib.rs", "")]));
    let files = [
        ("lib.rs", "lgrc_runtime::include_policy!(\"T\");"),
        ("build.rs", "fn main() { lgrc_compiler::Build::new(\"T\").table(\"t.txt\").run() }"),
        ("t.txt", "U+0061\n"),
    ];
    let choices = [
        ("all of the compiler", ""),
        ("one reader", "default-features = false\nfeatures = ['text']"),
    ];
    for (name, features) in choices {
        let path = root().join("compiler");
        let manifest = format!("[build-dependencies.lgrc-compiler]\npath = {path:?}\n{features}");
        clean_build(name, package(&manifest, &files));
    }
}
