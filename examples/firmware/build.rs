//! Compiles the files in `TABLES`, which are parted as in `PATH`, or else the bundled Han table.

use lgrc_compiler::Build;
use std::env;

fn main() {
    println!("cargo::rerun-if-env-changed=TABLES");
    let tables = env::var_os("TABLES").unwrap_or("../../tables/han.txt".into());
    let build = env::split_paths(&tables).fold(Build::new("POLICY"), Build::table);
    build.index_only().optimize_for_size().run();

    println!("cargo::rerun-if-changed=memory.x");
    println!("cargo::rustc-link-search={}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
}
