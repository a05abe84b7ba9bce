//! The routes of `serve`.

use crate::support::{Folder, Server};
use serde_json::{Value, json};

const TABLE: &str = "repertoire \"a\"..\"z\" \"ö\"\nvariants \"o\" \"ö\" as allocatable\n";

fn start() -> (Folder, Server) {
    let folder = Folder::new();
    folder.write("tables/own/de.policy", TABLE).write("outside/secret.policy", TABLE);
    let server = Server::start(folder.command("serve --folder tables"));
    (folder, server)
}

fn get(server: &Server, path: &str) -> Value {
    let (status, body) = server.get("localhost", path);
    assert_eq!(status, 200, "{body}");
    serde_json::from_str(&body).unwrap()
}

#[test]
fn a_label_its_variants_and_one_variant_are_answered() {
    let (_folder, server) = start();
    let expected = json!({
        "u_label": "öl", "a_label": "xn--l-0ga", "code_points": [246, 108], "tag": "de",
        "invalid_code_points": [], "eligible": true, "disposition": "valid",
        "index_label": "ol", "is_index_label": false, "approx_variants": 2,
    });
    assert_eq!(get(&server, "/own/de/xn--l-0ga"), expected);
    assert_eq!(get(&server, "/own/de/%C3%B6l"), expected);
    assert_eq!(get(&server, "/own/de/a1")["invalid_code_points"], json!([49]));
    assert_eq!(get(&server, "/own/de/ol/variants")[0]["disposition"], "allocatable");
    assert_eq!(get(&server, "/own/de/ol/xn--l-0ga"), true);
    assert_eq!(get(&server, "/own/de/ol/al"), false);
    assert_eq!(server.get("localhost", &format!("/own/de/{}/variants", "o".repeat(40))).0, 400);
}

#[test]
fn no_route_leaves_the_folder() {
    let (folder, server) = start();
    folder.write("tables/own/user.policy", "use \"../../outside/secret.policy\"");
    #[cfg(unix)]
    std::os::unix::fs::symlink(folder.path("outside"), folder.path("tables/link")).unwrap();
    for path in [
        "/..%2Foutside/secret/a",
        "/own/..%2F..%2Foutside%2Fsecret/a",
        "/../outside/secret/a",
        "/link/secret/a",
        "/own/user/a",
        "/?table=../outside/secret",
    ] {
        assert!(server.get("localhost", path).0 >= 400, "{path}");
    }
    assert_eq!(server.get("localhost", &format!("/own/de/{}", "a".repeat(20_000))).0, 431);
}

#[test]
fn a_saved_table_is_read_again() {
    let (folder, server) = start();
    let stamp = || server.get("localhost", "/stamp?table=own/de").1;
    let before = stamp();
    assert_eq!(
        (get(&server, "/own/de/1")["eligible"].as_bool(), stamp()),
        (Some(false), before.clone())
    );
    folder.write("tables/own/de.policy", "repertoire \"1\"");
    assert_ne!(stamp(), before);
    assert_eq!(get(&server, "/own/de/1")["eligible"], true);
}
