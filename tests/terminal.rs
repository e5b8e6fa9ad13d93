//! The real program in a pseudo-terminal: one walk through it, and the faults that terminal programs have.

#![cfg(unix)]
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use std::io::Read;
use std::process::Stdio;
use std::time::Duration;

use common::pty::{Pty, command, fresh_modes, size};
use common::{Folder, PROGRAM, signal};

const RIGHT: &str = "\x1b[C";

fn explorer(arguments: &str) -> Pty {
    let mut pty = Pty::start(command(PROGRAM, arguments), size(120, 36));
    pty.shows("q quit");
    pty
}

#[test]
fn the_right_arrow_alone_leads_from_the_first_step_to_the_last() {
    let mut pty = explorer("--theta 3");
    let mut screens = Vec::new();
    while !pty.screen().contents().contains("That was the last step") {
        // The last lines but one hold the step's number, or the word that there is no further step.
        let footer = |pty: &Pty| {
            (pty.screen().contents_between(1, 0, 2, 0), pty.screen().contents_between(33, 0, 35, 0))
        };
        let before = footer(&pty);
        screens.push(pty.screen().contents());
        pty.send(RIGHT)
            .until("the next step", |pty| pty.is_between_frames() && footer(pty) != before);
    }
    assert_eq!(screens.len(), 1 + 30 + 44 + 30 + 6 + 24 + 22 + 1 + 5 + 39 + 8);
    assert_eq!(
        screens
            .iter()
            .filter(|screen| screen.contains("· decode") && screen.contains("✓ true"))
            .count(),
        16
    );
    assert!(screens.iter().any(|screen| screen.contains("rate 2/3 = capacity")));
    assert_eq!(pty.send("q").finish(), 0);
    pty.assert_restored(&fresh_modes());
}

#[test]
fn the_command_printed_on_exit_reopens_the_same_screen() {
    let folder = Folder::new();
    folder.write("my table.csv", "day;x;y\nmon;1,5;NA\ntue;2;3\n");
    let table = format!(
        "--table '{}' --missing zero -f '-x + 2y' --ascii --no-mouse",
        folder.path("my table.csv").display()
    );
    let mut pty = explorer(&table);
    let before = pty.send("j+ttgdecode:7\r").shows("7 / ").screen().contents();
    assert_eq!(pty.send("\x03").finish(), 0);
    let printed = pty.screen().contents();
    let arguments = printed.split_once("privcomp ").unwrap().1;
    let reopened = explorer(arguments);
    // A cell that was erased holds a blank, and one that was never written holds nothing.
    let trimmed = |screen: &str| screen.lines().map(str::trim_end).collect::<Vec<_>>().join("\n");
    assert_eq!(trimmed(&reopened.screen().contents()), trimmed(&before));
    assert_eq!(reopened.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
}

#[test]
fn a_lesson_also_leaves_the_mouse_alone_if_asked() {
    let mut pty = explorer("lesson 1 --no-mouse");
    pty.send("\x0c").until("a redraw", |pty| pty.frames.len() > 1);
    assert_eq!(pty.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert_eq!(pty.send("q").finish(), 0);
    assert!(pty.screen().contents().contains("--page 1 --no-mouse"));
}

/// Every split is tested beside the decoder. These hold even if a pause grows to a second.
#[test]
fn keys_that_arrive_in_pieces_act_as_one() {
    let mut pty = explorer("--at signs:20");
    for (pause, step) in [2, 50].into_iter().zip(21..) {
        for piece in ["\x1b", "[<35;47", ";12M", "\x1b", "[C"] {
            pty.send(piece);
            std::thread::sleep(Duration::from_millis(pause));
        }
        pty.shows(&format!("{step} / 44"));
    }
    pty.send("?").shows("Help").send("\x1b\x1b[<35;47;12M").hides("Help").shows("22 / 44");
    pty.send("?").shows("Help").send("\x1b").hides("Help");
}

#[test]
fn half_a_sequence_does_not_swallow_control_c() {
    for start in ["\x1b", "\x1b[", "\x1bO"] {
        assert_eq!(explorer("").send(start).send("\x03").finish(), 0);
    }
}

#[test]
fn the_cursor_is_at_the_caret_and_otherwise_hidden() {
    let mut pty = explorer("--at signs");
    assert!(pty.screen().hide_cursor());
    pty.send("g\x1b[200~温 2\x1b[201~\x1bb1").shows("Go to: 温 12");
    assert!(!pty.screen().hide_cursor());
    assert_eq!(pty.screen().cursor_position(), (35, 12));
    assert!(pty.send("\x157\x1bOM").shows("7 / 44").screen().hide_cursor());
}

#[test]
fn keys_are_read_from_the_terminal_when_standard_input_is_something_else() {
    let shell = command("sh", &format!("-c '{PROGRAM} --at signs </dev/null'"));
    let mut pty = Pty::start(shell, size(120, 36));
    assert_eq!(pty.shows("q quit").send(RIGHT).shows("2 / 44").send("q").finish(), 0);
}

#[test]
fn any_window_size_is_survived() {
    let mut pty = Pty::start(command(PROGRAM, "--at decode:9"), size(1, 1));
    pty.until("a frame", |pty| !pty.frames.is_empty());
    pty.resize(size(39, 30)).shows("Too small").send(RIGHT);
    pty.resize(size(40, 14)).shows("10 / 22");
    pty.resize(size(300, 2)).shows("Too small");
    pty.resize(size(300, 100)).shows("Reading the table");
    assert_eq!(pty.send("q").finish(), 0);
}

#[test]
fn a_signal_restores_the_terminal() {
    for (name, status) in [("TERM", 143), ("INT", 130)] {
        let mut pty = explorer("");
        assert_eq!(pty.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::ButtonMotion);
        signal(pty.process(), name);
        assert_eq!(pty.finish(), status);
        pty.assert_restored(&fresh_modes());
    }
}

#[test]
fn an_error_restores_the_terminal_and_is_reported() {
    let folder = Folder::new();
    folder.write("big", vec![7; 3 << 20]);
    let mut pty = explorer(&format!("--file {}", folder.path("big").display()));
    folder.write("big", "");
    assert_eq!(pty.send("6").finish(), 1);
    pty.assert_restored(&fresh_modes());
    assert!(pty.screen().contents().contains("reading failed"));
}

#[test]
fn control_z_suspends_and_fg_redraws() {
    let mut shell = command("sh", "-i");
    shell.env("PS1", "ready> ");
    let mut pty = Pty::start(shell, size(120, 36));
    let before = pty
        .shows("ready>")
        .send(&format!("{PROGRAM} --at signs:3\n"))
        .shows("q quit")
        .screen()
        .contents();
    pty.send("\x1a").shows("Stopped");
    assert!(!pty.screen().alternate_screen() && !pty.screen().hide_cursor());
    assert_eq!(pty.send("fg\n").shows("q quit").screen().contents(), before);
    pty.send(RIGHT).shows("4 / 44").send("q").shows("To reopen");
    pty.until("the prompt", |pty| pty.screen().contents().trim_end().ends_with("ready>"));
    assert_eq!(pty.send("exit\n").finish(), 0);
}

#[test]
fn one_control_z_stops_the_script_that_started_the_explorer() {
    let mut shell = command("sh", "-i");
    shell.env("PS1", "ready> ");
    let mut pty = Pty::start(shell, size(120, 36));
    let script = format!("sh -c '{PROGRAM} --at signs:3; echo after $?'\n");
    pty.shows("ready>").send(&script).shows("q quit").send("\x1a").shows("Stopped");
    assert!(!pty.screen().alternate_screen());
    pty.send("fg\n").shows("q quit").send(RIGHT).shows("4 / 44").send("q").shows("after 0");
}

#[test]
fn control_z_does_not_stop_what_no_shell_could_continue() {
    let mut pty = explorer("--at signs:3");
    assert_eq!(pty.send("\x1a").send(RIGHT).shows("4 / 44").send("q").finish(), 0);
}

#[test]
fn closing_the_terminal_ends_the_program() {
    let pair = portable_pty::native_pty_system().openpty(size(80, 24)).unwrap();
    let mut child = pair.slave.spawn_command(command(PROGRAM, "")).unwrap();
    let mut reader = pair.master.try_clone_reader().unwrap();
    let mut seen = Vec::new();
    while !String::from_utf8_lossy(&seen).contains("quit") {
        let mut buffer = [0; 4096];
        let count = reader.read(&mut buffer).unwrap();
        assert!(count > 0);
        seen.extend(&buffer[..count]);
    }
    drop((reader, pair));
    let ended = (0..3000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        child.try_wait().unwrap().is_some()
    });
    assert!(ended, "still running; stopped with {:?}", child.kill());
}

#[test]
#[cfg(target_os = "linux")]
fn an_idle_explorer_neither_draws_nor_wakes() {
    let mut pty = explorer("--at decode:5");
    // Moving the mouse is no reason to draw either.
    pty.send("\x1b[<35;10;10M");
    assert!(!pty.receive(Duration::from_millis(300)));
    let activity = |pty: &Pty| {
        (
            common::cpu_ticks(pty.process()),
            common::process_status(pty.process(), "voluntary_ctxt_switches"),
        )
    };
    let before = activity(&pty);
    assert!(!pty.receive(Duration::from_millis(500)));
    assert_eq!(activity(&pty), before);
}

#[test]
fn without_a_terminal_it_points_to_run_and_queries() {
    common::run("").failed(2, &["needs a terminal", "privcomp run", "privcomp queries"]);
}

#[test]
fn long_work_shows_a_progress_bar() {
    // A table that arrives through a pipe takes as long to read as the test likes.
    let folder = Folder::new();
    let pipe = folder.path("slow.csv");
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let mut pty =
        Pty::start(command(PROGRAM, &format!("run --table {}", pipe.display())), size(100, 30));
    pty.shows("reading").shows("0%");
    folder.write("slow.csv", "x\n1\n");
    assert_eq!(pty.finish(), 0);
    assert!(!pty.screen().contents().contains("reading"));
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    for format in ["text", "json", "latex"] {
        let folder = Folder::new();
        let mut command = folder.command(&format!("queries -M 14 --format {format}"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn colours_are_the_basic_ones_and_the_selection_needs_none() {
    for (variable, value, colours) in [
        ("NO_COLOR", "1", &[][..]),
        ("COLORFGBG", "0;15", &[1, 2, 4, 5]),
        ("TERM", "xterm", &[2, 6, 9, 12, 13]),
    ] {
        let mut program = command(PROGRAM, "--at redundancy:5");
        program.env(variable, value);
        let mut pty = Pty::start(program, size(120, 36));
        pty.shows("q quit").send("k").until("the selection", |pty| pty.frames.len() > 1);
        let cells = || {
            (3..30)
                .flat_map(|row| (0..120).map(move |column| (row, column)))
                .filter_map(|(row, column)| pty.screen().cell(row, column))
        };
        let used: std::collections::BTreeSet<_> = cells()
            .filter_map(|cell| {
                if let vt100::Color::Idx(colour) = cell.fgcolor() { Some(colour) } else { None }
            })
            .collect();
        assert_eq!(used.into_iter().collect::<Vec<_>>(), colours);
        assert!(cells().all(|cell| cell.bgcolor() == vt100::Color::Default));
        assert!(
            cells()
                .filter(|cell| cell.inverse())
                .map(|cell| cell.contents())
                .collect::<String>()
                .contains("b₅ − d₃")
        );
        assert!(!String::from_utf8_lossy(&pty.written).contains("38;5"));
    }
}

#[test]
fn a_plain_terminal_or_locale_gets_only_ascii() {
    for (variable, value) in [("TERM", "linux"), ("LC_ALL", "C"), ("LANG", "en_US.ISO-8859-1")] {
        let mut program = command(PROGRAM, "--at indices:21 --theta 3");
        program.env(variable, value);
        let mut pty = Pty::start(program, size(120, 36));
        assert!(pty.shows("a7  + b6  + c9").written.is_ascii());
    }
}

#[test]
fn a_table_of_more_than_65535_rows_scrolls() {
    let mut pty = explorer("-K 2 -M 17 --at answers");
    pty.send("gQ(1,2,1,2,1,2,1,2,1)\r").shows("Block 9 · Server 1");
    pty.shows("rows 65,5").send(&"j".repeat(100)).shows("rows 65,6");
    pty.send("\x1b[F").shows("–131,071 of 131,071");
}

#[test]
fn a_held_key_builds_no_backlog_of_frames() {
    const PRESSES: usize = 3000;
    let mut pty = explorer("-K 6 -M 12 --at indices");
    pty.send(&"l".repeat(PRESSES)).shows("3,001 / 8,190");
    assert!(pty.frames.len() < PRESSES / 2, "{} frames", pty.frames.len());
    while pty.receive(Duration::from_millis(200)) {}
    pty.shows("3,001 / 8,190");
}

#[test]
fn no_control_character_from_a_file_reaches_the_terminal() {
    let folder = Folder::new();
    folder.write("t.csv", "na\x1b]0;owned\x07me,\x1b[41mx\u{9b}\nr\x1b[41m,1\n");
    let mut pty = explorer(&format!("--table {}", folder.path("t.csv").display()));
    pty.send("7").shows("in the table").send("q").finish();
    let finished = folder.run("run --table t.csv").succeeded();
    for text in [String::from_utf8_lossy(&pty.written).into_owned(), finished.out, finished.errors]
    {
        assert!(!text.contains("\x1b[41m") && !text.contains(['\x07', '\u{9b}']));
    }
}
