//! Tests of the line-based readers.

use crate::Loader;
use std::path::PathBuf;

fn shared(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../shared").join(path)
}

#[test]
#[ignore = "needs ../shared"]
fn every_published_text_table_loads() {
    let mut count = 0;
    for folder in ["arabic", "iana-text", "rfc3743", "swedish-reference", "../broken"] {
        for file in shared("corpus").join(folder).read_dir().unwrap() {
            let path = file.unwrap().path();
            if path.extension().unwrap() != "xml" {
                let (d, n) = match Loader::new().table(&path).load() {
                    Ok(t) => (t.warnings().clone(), t.policy.entries.len()),
                    Err(d) => (d, 0),
                };
                println!("{} {n} {}", path.display(), d.iter().count());
                for x in d.iter().take(3) {
                    println!("   {x}")
                }
                count += 1;
            }
        }
    }
    assert!(count >= 40);
}
