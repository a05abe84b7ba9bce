//! Past a limit comes a refusal that names it, within 2 GiB and 60 seconds of processor time.

use crate::support::Folder;

#[track_caller]
fn assert_refused(folder: &Folder, file: &str, limit: &str) {
    let run = folder.shell(&format!("ulimit -v 2097152 -t 60; lgrc compile -t {file}"));
    assert!(run.stderr.contains(limit), "{file}: {:.600}", run.stderr);
    run.expect(2);
}

fn xml(doctype: &str, rules: &str) -> String {
    format!(
        "{doctype}<lgr xmlns='urn:ietf:params:xml:ns:lgr-1.0'>\
         <data><char cp='0061'/></data><rules>{rules}</rules></lgr>"
    )
}

#[test]
fn a_file_and_a_line_have_a_size() {
    let folder = Folder::new();
    assert_refused(&folder, "/dev/zero", "128 MiB");
    folder.write("t", format!("U+0061\n#{}", "x".repeat(2 << 20)));
    assert_refused(&folder, "t", "1048576");
}

#[test]
fn nesting_has_a_depth() {
    let (folder, deep) = (Folder::new(), 100_000);
    folder.write("t.policy", format!("repertoire \"a\"\nreject {}", "(".repeat(deep)));
    folder.write("t.xml", xml("", &("<rule>".repeat(deep) + &"</rule>".repeat(deep))));
    let chain: String = (0..5000).map(|n| format!("rule r{n} = r{}\n", n + 1)).collect();
    folder.write("chain.policy", format!("repertoire \"a\"\nreject r0\n{chain}rule r5000 = any"));
    for file in ["t.policy", "t.xml", "chain.policy"] {
        assert_refused(&folder, file, "100 levels");
    }
}

#[test]
fn use_has_a_depth_and_no_cycle() {
    let folder = Folder::new();
    for n in 0..20 {
        folder.write(&format!("{n}.policy"), format!("use \"{}.policy\"", n + 1));
    }
    assert_refused(&folder, "0.policy", "16 files deep");
    assert_refused(folder.write("2.policy", "use \"0.policy\""), "0.policy", "cycle");
}

#[test]
fn repeats_and_automata_have_a_size() {
    let folder = Folder::new();
    for (rule, limit) in [
        ("any{1000000}", "255"),
        ("\"a\" any{60} \"b\"", "20000 states"),
        ("(((\"a\"{255}){255}){255}){255}", "limit"),
    ] {
        folder.write("t.policy", format!("repertoire \"a\" \"b\"\nreject {rule}"));
        assert_refused(&folder, "t.policy", limit);
    }
    folder.write("t.policy", "repertoire U+20000..U+2A6DF\nvariants U+20000..U+2A6DF");
    assert_refused(&folder, "t.policy", "limit");
}

#[test]
fn an_xml_entity_is_neither_blown_up_nor_fetched() {
    let folder = Folder::new();
    let entity = |n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10));
    let laughs =
        format!("<!DOCTYPE lgr [<!ENTITY e0 'ha'>{}]>", (1..12).map(entity).collect::<String>());
    let rule = "<rule name='r' comment='&e11;'/>";
    assert_refused(folder.write("t.xml", xml(&laughs, rule)), "t.xml", "536870912");
    folder
        .write("other", "text")
        .write("t.xml", xml("<!DOCTYPE lgr [<!ENTITY e11 SYSTEM 'other'>]>", rule));
    assert_refused(&folder, "t.xml", "entity");
}

#[test]
fn a_label_has_a_length() {
    let folder = Folder::new();
    folder.write("t.txt", "U+0061\n");
    let script = "ulimit -v 2097152 -t 60; \
        (head -c 50000000 /dev/zero | tr '\\0' a; printf '\\n%0300d\\na\\n' | tr 0 a) |
        lgrc label -t t.txt --raw --format tsv | cut -f 2,6";
    let output = folder.shell(script).expect(0);
    let rows: Vec<_> = output.lines().collect();
    assert!(rows[0].contains("line-limit") && rows[1].contains("255"), "{output}");
    assert_eq!(rows[2], "valid\t-");
}
