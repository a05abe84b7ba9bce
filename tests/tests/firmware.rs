//! `examples/firmware` under QEMU. That it links shows that it has no allocator and no panic path.

use lgrc_compiler::{Loader, Options};
use std::io::Write;
use std::process::{Command, Stdio};

const FIRMWARE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/firmware");
const SHARED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared");
const BINARIES: &str = "target/thumbv7m-none-eabi/release";
const STACK_BYTES: u32 = 1024;

fn output(words: &str, tables: &str, input: &str) -> String {
    let mut command = Command::new("sh");
    command
        .args(["-c", words])
        .current_dir(FIRMWARE)
        .env("TABLES", tables)
        .env_remove("CARGO_TARGET_DIR");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success(), "{words}");
    String::from_utf8(output.stdout).unwrap()
}

fn run(binary: &str, tables: &str, input: &str) -> String {
    output(&format!("timeout 300 ./cargo run -q --release --bin {binary}"), tables, input)
}

/// The bytes of flash and of static RAM.
fn size(binary: &str) -> [u32; 2] {
    let table = output(&format!("arm-none-eabi-size {BINARIES}/{binary}"), "", "");
    let numbers: Vec<u32> = table.split_whitespace().filter_map(|word| word.parse().ok()).collect();
    [numbers[0] + numbers[1], numbers[1] + numbers[2]]
}

/// Gives the most bytes of stack that a label took.
fn assert_passes(tables: &str, vectors: &str) -> u32 {
    let text = std::fs::read_to_string(format!("{SHARED}/vectors/{vectors}.label.tsv")).unwrap();
    let typed = text.contains("\n# mode: typed");
    let lines = text.split_terminator('\n').filter(|line| !line.starts_with("# "));
    let rows = lines.map(|line| line.split('\t').collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|row| !typed || row[1] != "invalid").collect();
    let question = |row: &Vec<&str>| match typed {
        true => format!("idna\t{}\n", row[3]),
        false => format!("raw\t{}\n", row[0]),
    };
    let answers = run("labels", tables, &rows.iter().map(question).collect::<String>());
    assert!(rows.len() > 10 && answers.lines().count() == rows.len(), "{vectors}");
    let depths = answers.lines().zip(&rows).map(|(answer, row)| {
        let answer: Vec<_> = answer.split('\t').collect();
        assert_eq!(answer[..2], row[1..3], "{row:?}");
        u32::from_str_radix(answer[2], 16).unwrap()
    });
    depths.max().unwrap()
}

#[test]
#[ignore = "needs ../shared, QEMU and a bare-metal toolchain"]
fn the_firmware_passes_the_vectors_within_its_budgets_and_resolves() {
    let lvt = |name| format!("{SHARED}/corpus/iana-text/{name}-IDN.txt");
    let chinese = [lvt("Traditional-Chinese"), lvt("Chinese")].join(":");
    let cases: [(&str, &[&str], u32); 4] = [
        ("../../tables/urdu.policy", &["seeds/urdu", "typed/urdu"], 8),
        ("../../tables/sport.txt", &["seeds/sport", "typed/sport"], 8),
        (
            &format!("{SHARED}/corpus/icann-second-level/und-Deva.xml"),
            &["icann-second-level/und-Deva"],
            10,
        ),
        (&chinese, &["seeds/han-tw-cn"], 26),
    ];
    for (tables, vectors, budget_kib) in cases {
        output("./cargo build -q --release", tables, "");
        let ([empty, _], [flash, ram]) = (size("empty"), size("minimal"));
        let stack = vectors.iter().map(|name| assert_passes(tables, name)).max().unwrap();
        println!("{}: {} bytes of flash, {stack} of stack", vectors[0], flash - empty);
        assert!(flash - empty <= budget_kib << 10 && ram == 0 && stack <= STACK_BYTES);
    }

    let a_label = |label| lgrc_runtime::to_a_label(label, &mut [0; 63]).unwrap().to_owned();
    let records = "VARIDX: [颱台][風风] -> 颱風\tv=spf1\tVARIDX: [臺][風风] -> 臺風";
    for (query, records, answer) in [
        ("台风", records, a_label("颱風")),
        ("臺风", records, a_label("臺風")),
        ("檯风", records, "refused: not registered".into()),
        ("発", "VARIDX: [發発] -> 發", a_label("發")),
        ("臺灣", "", format!("ask {}._varidx", a_label("台湾"))),
    ] {
        let line = format!("{}\t{records}\n", a_label(query));
        assert_eq!(run("resolver", &chinese, &line).trim_end(), answer);
    }
    assert_takes_queries_and_images(&chinese);
}

/// A standard query for the address of a name.
fn query(name: &str) -> String {
    let labels =
        name.split('.').flat_map(|label| [label.len() as u8].into_iter().chain(label.bytes()));
    let question: String = labels.map(|byte| format!("{byte:02x}")).collect();
    format!(":query beef01000001000000000000{question}0000010001")
}

fn assert_takes_queries_and_images(tables: &str) {
    let table = Loader::new().bytes("t.policy", "repertoire \"a\"..\"z\"\nvariants \"i\" \"l\"\n");
    let mut compiled = table.load().unwrap().compile(&Options::new().index_only()).unwrap();
    compiled.optimize_for_size();
    let image = compiled.to_image(None);
    std::fs::write(format!("{FIRMWARE}/target/new.lgrc"), &image).unwrap();
    std::fs::write(format!("{FIRMWARE}/target/cut.lgrc"), &image[..50]).unwrap();
    let dialogue = [
        (query("www.XN--pgb3dyove.Sport"), "ask xn--pgb3cpi._varidx.sport"),
        (query("xn--nnx388a.example"), "ask xn--kprw13d._varidx.example"),
        (query("xn--kpry57d.example") + "\tVARIDX: [臺台][灣湾] -> 臺灣", "xn--nnx388a.example"),
        (query("mall.test"), "refused: no policy for this name"),
        (query("mall.sport").replace("beef01", "beef81"), "refused: not a query with one question"),
        (query("mall.sport").replace("046d", "c06d"), "refused: the question is malformed"),
        (query("mall.sport"), "ask mall._varidx.sport"),
        (":image sport target/new.lgrc".into(), "loaded sport"),
        (query("mall.sport"), "ask maii._varidx.sport"),
        (":image sport target/cut.lgrc".into(), "refused: the image is cut short"),
        (":image sport target/none".into(), "refused: the file cannot be read, or is too large"),
        (query("mall.sport"), "ask maii._varidx.sport"),
        (query("mall.example"), "ask mall._varidx.example"),
    ];
    let input: String = dialogue.iter().map(|(line, _)| format!("{line}\n")).collect();
    let answers = run("resolver", tables, &input);
    assert_eq!(answers.lines().collect::<Vec<_>>(), dialogue.map(|(_, answer)| answer));
}
