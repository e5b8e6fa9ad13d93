//! Asking for a file or a column by its name, inside the program and from real servers.

#![cfg(unix)]
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use common::pty::{Pty, command, size};
use common::server::{GoBetween, Server, body_start, flags_for, server_flags};
use common::{Folder, PROGRAM};
use serde_json::{Value, json};

const COMPOSED: &str = "\u{e9}";
const DECOMPOSED: &str = "e\u{301}";
const REPORTS: [&str; 3] = ["d/2023/report.txt", "d/2024/report.txt", "d/2024/summary.txt"];

/// Each file holds its own path.
fn with_files(paths: impl IntoIterator<Item = impl AsRef<str>>) -> Folder {
    let folder = Folder::new();
    for path in paths {
        let path = path.as_ref();
        std::fs::create_dir_all(folder.path(path).parent().unwrap()).unwrap();
        folder.write(path, path);
    }
    folder
}

fn with_twelve_files() -> Folder {
    with_files((1..=12).map(|number| format!("d/{number}")))
}

/// `run` on the folder `d`, and `fetch` from servers that hold it.
fn commands(folder: &Folder) -> (Vec<Server>, [String; 2]) {
    let servers = Server::several(2, folder, "--file d");
    let fetch = format!("fetch{}", flags_for(&servers));
    (servers, ["run --file d".into(), fetch].map(|command| command + " --scheme robust"))
}

#[track_caller]
fn result(folder: &Folder, command: &str, flags: &str) -> String {
    folder.run(&format!("{command} {flags} -o -")).succeeded().out
}

fn listed_names(folder: &Folder, flags: &str) -> Value {
    let menu = folder.run(&format!("fetch{flags} --list --format json")).json();
    menu["messages"].as_array().unwrap().iter().map(|message| message["name"].clone()).collect()
}

/// Passes on the server's catalog as `change` leaves it.
fn changing_catalog(server: &Server, change: fn(&mut Value)) -> GoBetween {
    GoBetween::to(server, "GET", move |reply| {
        let start = body_start(reply);
        let mut catalog = serde_json::from_slice(&reply[start..]).unwrap();
        change(&mut catalog);
        let body = catalog.to_string();
        *reply = format!("HTTP/1.1 200 OK\r\ncontent-length: {}\r\n\r\n{body}", body.len()).into();
    })
}

#[test]
fn a_number_that_is_another_files_name_is_refused_and_each_can_be_asked_for() {
    let folder = with_twelve_files();
    let (servers, commands) = commands(&folder);
    for command in &commands {
        folder.run(&format!("{command} --theta 2 -o -")).failed(2, &["number:2", "name:2"]);
    }
    assert_eq!(servers[0].queries(), 0);
    for command in &commands {
        assert_eq!(result(&folder, command, "--theta name:2"), "d/2");
        assert_eq!(result(&folder, command, "--theta number:2"), "d/10");
        assert_eq!(result(&folder, command, "--theta 1"), "d/1");
        let report = folder.run(&format!("{command} --theta name:2 --format json")).json();
        assert_eq!(
            json!([report["theta"], report["name"], report["formula"]]),
            json!([5, "2", null])
        );
    }
}

#[test]
fn a_theta_that_nobody_typed_is_never_in_doubt() {
    let folder = Folder::new();
    folder.write("hours.csv", "day,0,1,4\nMon,10,11,14\n");
    let table = "--table hours.csv --header-row 1";
    folder.run(&format!("run {table} --theta 1")).failed(2, &["number:1", "name:1"]);
    assert_eq!(result(&folder, "run", table), "day,0\nMon,10\n");
    let servers = Server::several(2, &folder, table);
    let fetch = format!("fetch{} --scheme robust", flags_for(&servers));
    assert_eq!(result(&folder, &fetch, "-f 's = [0] + [1]'"), "day,s\nMon,21\n");
    let report = folder.run(&format!("{fetch} -f 's = [0] + [1]' --format json")).json();
    assert_eq!([&report["name"], &report["formula"]], ["s", "[0] + [1]"]);
}

#[test]
fn the_explorer_steps_through_files_named_by_numbers_and_its_command_reopens_the_same_one() {
    let folder = with_files(["d/0", "d/1", "d/2"]);
    let files = format!("--file {} --at decode", folder.path("d").display());
    let mut pty = Pty::start(command(PROGRAM, &files), size(120, 36));
    pty.shows("a = 0").send("t").shows("θ=2: b = 1").send("q").shows("number:2");
    assert_eq!(pty.finish(), 0);
    let mut pty = Pty::start(command(PROGRAM, &format!("{files} --theta number:2")), size(120, 36));
    pty.shows("b = 1").send("q").shows("number:2");
    assert_eq!(pty.finish(), 0);
}

#[test]
fn files_of_one_name_go_by_their_paths_inside_the_folder() {
    let folder = with_files(REPORTS);
    let (servers, commands) = commands(&folder);
    assert_eq!(listed_names(&folder, &flags_for(&servers)), json!(REPORTS.map(|path| &path[2..])));
    for command in &commands {
        for flags in ["--theta report.txt", "-f report.txt --theta 4"] {
            let refused = folder.run(&format!("{command} {flags} -o -"));
            refused.failed(2, &["2023/report.txt", "2024/report.txt"]);
        }
        for (flags, file) in [
            ("--theta 2023/report.txt", 0),
            ("--theta 2024/report.txt", 1),
            ("--theta report.txt_2", 1),
            ("--theta summary.txt", 2),
            ("-f 2024/report.txt --theta 4", 1),
            ("-f summary.txt --theta 4", 2),
        ] {
            assert_eq!(result(&folder, command, flags), REPORTS[file], "{command} {flags}");
        }
    }
}

#[test]
fn the_catalog_itself_has_the_names_that_older_programs_know() {
    let server = Server::start(&with_files(REPORTS), "--file d");
    for version in [1, 2] {
        let reply = server.send(format!("GET /v{version}/catalog HTTP/1.1\r\n\r\n").as_bytes());
        let reply: Value = serde_json::from_slice(&reply[body_start(&reply)..]).unwrap();
        let names = [0, 1, 2].map(|at| &reply["catalog"]["messages"][at]["name"]);
        assert_eq!(names, ["report.txt", "report.txt_2", "summary.txt"]);
    }
}

#[test]
fn paths_count_only_if_as_many_servers_give_them_as_must_give_the_catalog() {
    let folder = with_files(REPORTS);
    let servers = Server::several(4, &folder, "--file d");
    let older =
        changing_catalog(&servers[0], |reply| _ = reply.as_object_mut().unwrap().remove("paths"));
    let swapping =
        changing_catalog(&servers[0], |reply| reply["paths"].as_array_mut().unwrap().swap(0, 1));
    for odd in [&older.url, &swapping.url] {
        let fetch = format!("fetch{}", server_flags([odd, &servers[1].url]));
        folder.run(&format!("{fetch} --theta 2023/report.txt")).failed(2, &["names no message"]);
        let first = folder.run(&format!("{fetch} --theta report.txt -o -")).succeeded();
        assert_eq!(first.out, REPORTS[0]);
        assert!(first.errors.contains("the second is 'report.txt_2'"), "{}", first.errors);

        let outvoted =
            format!("fetch --server {odd}{} --scheme robust --lying 1", flags_for(&servers[1..]));
        assert_eq!(result(&folder, &outvoted, "--theta 2023/report.txt"), REPORTS[0]);
    }
    let renaming = changing_catalog(&servers[0], |reply| reply["paths"][2] = json!("other.txt"));
    assert_eq!(listed_names(&folder, &server_flags([&renaming.url]))[2], "summary.txt");
}

#[test]
fn replicas_agree_whatever_their_systems_do_to_accents_and_leave_in_folders() {
    let litter =
        ["Thumbs.db", "sub/Desktop.ini", "~$plan.docx", "__MACOSX/f", "Icon\r", ".DS_Store"];
    let folder = with_files(litter.map(|name| format!("one/{name}")));
    std::fs::create_dir(folder.path("two")).unwrap();
    for (replica, accented) in [("one", COMPOSED), ("two", DECOMPOSED)] {
        folder
            .write(&format!("{replica}/{accented}"), "accented")
            .write(&format!("{replica}/f"), "plain");
    }
    let servers = ["--file one", "--file two"].map(|flags| Server::start(&folder, flags));
    assert_eq!(listed_names(&folder, &flags_for(&servers)), json!(["f", COMPOSED]));
    for form in [COMPOSED, DECOMPOSED] {
        assert_eq!(
            result(&folder, "fetch", &format!("{} --theta {form}", flags_for(&servers))),
            "accented"
        );
        assert_eq!(result(&folder, "run --file two", &format!("--theta two/{form}")), "accented");
    }
    assert_eq!(result(&folder, "run", "--file one/Thumbs.db"), "one/Thumbs.db");
}

/// Other systems keep only one of the two files.
#[cfg(target_os = "linux")]
#[test]
fn of_two_names_that_differ_only_in_the_form_of_an_accent_the_exact_one_wins() {
    let folder = with_files([COMPOSED, DECOMPOSED].map(|form| format!("d/{form}")));
    let (_servers, commands) = commands(&folder);
    for command in &commands {
        for form in [COMPOSED, DECOMPOSED] {
            for flags in [format!("--theta {form}"), format!("-f {form} --theta 3")] {
                assert_eq!(
                    result(&folder, command, &flags),
                    format!("d/{form}"),
                    "{command} {flags}"
                );
            }
        }
    }
}
