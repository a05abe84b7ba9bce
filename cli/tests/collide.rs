//! `collide` on labels, domain names and zones.

use crate::support::{Folder, tsv};

/// The index, the label and the line of each row.
fn collisions(folder: &Folder, words: &str, status: i32) -> Vec<String> {
    let output = folder.lgrc(&format!("collide -t han --format tsv {words}")).expect(status);
    tsv(&output).iter().map(|row| [row[0], row[1], row[4]].join(" ")).collect()
}

#[test]
fn an_invalid_line_is_reported_and_stops_nothing() {
    let folder = Folder::new();
    folder.write("names", "臺灣\n大學\nnot a label\nxn--kprw13d\n");
    assert_eq!(collisions(&folder, "names", 1), ["台湾 臺灣 1", "台湾 台湾 4"]);
    assert!(folder.lgrc("collide -t han names").stderr.contains("names:3"));
}

#[test]
fn collisions_among_existing_names_are_left_out() {
    let folder = Folder::new();
    folder.write("old", "臺灣\n台湾\n大學\n").write("new", "大学\n中國\n").write("free", "中國\n");
    assert_eq!(collisions(&folder, "new --against old", 1), ["大学 大学 1", "大学 大學 3"]);
    assert_eq!(collisions(&folder, "free --against old", 0), [""; 0]);
}

#[test]
fn names_collide_only_under_one_parent() {
    let folder = Folder::new();
    folder.write("names", "臺灣.example\n台湾.test\n台灣.example.\n");
    assert_eq!(collisions(&folder, "names", 1), ["台湾 臺灣 1", "台湾 台灣 3"]);
}

#[test]
fn a_zone_gives_each_owner_once() {
    let zone = "$ORIGIN example.\n$TTL 60\n@ IN SOA ns.test. admin.test. (\n 1 2 3 4 5 )\n\
        xn--kprw13d IN NS a.test. ; a remark\n  IN NS b.test.\nxn--kprw13d IN DS 1 8 2 AB\n\
        xn--kpry57d.example. 60 IN NS a.test.\nxn--fiqs8s IN NS a.test.\n";
    let folder = Folder::new();
    folder.write("zone", zone);
    assert_eq!(collisions(&folder, "zone", 1), ["台湾 台湾 5", "台湾 台灣 8"]);
}
