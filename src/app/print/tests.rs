use super::characters::{CODE_POINT, in_text};
use super::handout::{Length, of_lessons, of_walk};
use super::queries::{PrintedQueries, QueryFilter};
use super::*;
use crate::app::course::lesson::{COURSE, Lesson};
use crate::app::instance::{Sample, Settings};
use crate::app::keys::Action;
use crate::app::scene::{Panel, Role, Text};
use crate::app::stages::tests::walk;
use crate::engine::choice::Choice;
use crate::engine::error::Result;
use crate::engine::schemes::Scheme;
use crate::testing::settings;

/// A small instance of each scheme.
pub fn of_every_scheme(servers: usize) -> impl Iterator<Item = Settings> {
    Scheme::ALL.iter().map(move |&scheme| match scheme {
        Scheme::Correlated => {
            Settings { servers, seed: Some(7), ..Sample::Sky.settings().unwrap() }
        }
        _ => Settings { scheme, ..settings(servers, 2, 3, 2) },
    })
}

fn line(text: impl Into<Text>, markup: Markup) -> String {
    let written: String = fragment(vec![PrintBlock::Paragraph(text.into())], markup).collect();
    written.replace(r"\noindent ", "").trim_end().to_owned()
}

fn queries(settings: Settings) -> String {
    let instance = settings.build().unwrap();
    let table = PrintedQueries::new(&instance, &QueryFilter::default()).unwrap().tabular(&instance);
    fragment(vec![PrintBlock::Table(table)], Markup::Latex).collect()
}

fn of_lesson(lesson: &Lesson, medium: Medium) -> Result<Document> {
    of_lessons(std::slice::from_ref(lesson), medium)
}

pub fn handout(settings: Settings, length: Length, medium: Medium) -> String {
    of_walk(&walk(settings), &[], length, medium).unwrap().written(medium)
}

#[test]
fn formulas_are_found_in_prose_and_names_are_left_alone() {
    for (text, written) in [
        ("Ask for a₇ − b₆ + c₉, a sum.", "Ask for $a_{7}-b_{6}+c_{9}$, a sum."),
        ("L = N^M over GF(2⁸)", r"$L=N^{M}$ over $\mathrm{GF}(2^{8})$"),
        ("θ's place is c[11].", r"$\theta$'s place is $c[11]$."),
        ("x₁²₃", "$x_{1}{}^{2}{}_ {3}$"),
        ("mean = 0.5*x_1 + x^2", r"mean = 0.5\*x\_1 + x\^2"),
        ("θ[x](y) θ<b>", r"θ\[x\](y) θ\<b\>"),
        ("a) or iv. is no list", r"a\) or iv. is no list"),
    ] {
        assert!(
            line(text, Markup::Markdown).starts_with(written),
            "{}",
            line(text, Markup::Markdown)
        );
    }
    assert_eq!(line(Text::styled("c₃", Role::Desired), Markup::Markdown), r"$\mathbf c_{3}$");
    assert_eq!(
        line(r"θ$\input{x}% ^^41", Markup::Latex).replace(r"\penalty500{}", ""),
        r"$\theta$\$$\backslash$input\{x\}\% \^{}\^{}41"
    );
}

#[test]
fn a_sum_of_products_breaks_between_them() {
    assert_eq!(
        line("(r + 1)(a₁ + b₁) + c₁", Markup::Latex),
        r"$(r+\penalty9000 1)\penalty3000 (a_{1}+\penalty9000 b_{1})+c_{1}$"
    );
}

#[test]
fn pandoc_is_told_of_a_letter_only_if_pdflatex_lacks_it() {
    assert!(line("Жук", Markup::Markdown).contains(r"\DeclareUnicodeCharacter{0416}"));
    assert_eq!(line("Łódź 5 °C", Markup::Markdown), "Łódź 5 °C");
    assert_eq!(line("(N−1)·Hmax", Markup::Markdown), "(N-1)·Hmax");
}

/// GitHub undoes a backslash before a sign, and finds emphasis, before it sets a formula.
#[track_caller]
pub fn assert_suits_github(markdown: &str) {
    assert!(!markdown.contains("header-includes"), "{markdown}");
    for formula in markdown.replace(r"\$", "").split('$').skip(1).step_by(2) {
        for three in format!("${formula}$").as_bytes().windows(3) {
            let is_markup = match *three {
                [_, b'\\', next] => !next.is_ascii_alphabetic(),
                [before, b'_', next] => !before.is_ascii_alphanumeric() && next != b' ',
                [_, sign, _] => b"*`|~".contains(&sign),
                _ => unreachable!(),
            };
            assert!(!is_markup, "{formula}");
        }
    }
}

#[test]
fn our_own_markdown_suits_github() {
    let samples = Sample::ALL.iter().map(|sample| sample.settings().unwrap());
    for settings in of_every_scheme(2).chain(samples) {
        assert_suits_github(&handout(settings, Length::Short, Medium::Markdown));
    }
    assert_suits_github(&handout(settings(2, 2, 4, 3), Length::Whole, Medium::Markdown));
    for listed in COURSE.iter() {
        let document = of_lesson(&listed.open().unwrap(), Medium::Markdown).unwrap();
        assert_suits_github(&document.written(Medium::Markdown));
    }
    assert_suits_github(&line("a▫ + b▫ + θ₁ + c₂†", Markup::Markdown));
}

#[test]
fn every_handout_names_the_paper() {
    for &medium in Medium::ALL {
        let lesson = of_lesson(&COURSE[0].open().unwrap(), medium).unwrap().written(medium);
        for text in [lesson, handout(settings(2, 2, 2, 1), Length::Short, medium)] {
            let text = text.replace(r"\penalty500{}", "").replace('\n', " ");
            for words in
                ["Sun and Syed A. Jafar", "The Capacity of Private Computation", "1710.11098"]
            {
                assert!(text.contains(words), "{words} in {text}");
            }
        }
    }
}

#[test]
fn no_heading_says_its_first_word_twice() {
    let text = handout(settings(2, 2, 4, 3), Length::Whole, Medium::Text);
    for heading in ["\n1. Step 1 · Block 2", "\n9. Step 2 · Block 3", "\nWhy: ", "\nWhy not drop"]
    {
        assert!(text.contains(heading), "{heading} in {text}");
    }
    assert!(!text.contains("Why: Why"));
}

#[test]
fn the_alphabets_of_europe_and_vietnam_are_no_code_points() {
    let alphabets = [' '..='~', '\u{a0}'..='ſ', 'Ѐ'..='џ', 'Ύ'..='Ρ', 'Σ'..='ώ', 'Ạ'..='ỹ'];
    for character in alphabets.into_iter().flatten().chain("€‚ƒ„…†‡‰‹‘’“”•–—™›".chars())
    {
        assert!(!in_text(character).contains(CODE_POINT), "{character}");
    }
    assert_eq!(
        ['Ж', 'ⁿ', '«', '温'].map(in_text),
        [
            r"\mbox{\font\letters=wncyr10 at 1em\letters\char17}",
            r"\textsuperscript{n}",
            r"{\fontencoding{T1}\selectfont «}",
            "{[U+6E29]}"
        ]
    );
}

#[test]
fn a_table_shrinks_then_wraps_and_then_parts_its_servers() {
    let traits = |table: &str| {
        let first_head = table.lines().find(|line| line.contains("Server~1")).unwrap();
        (
            table.contains(r"\footnotesize"),
            table.contains(r"\linewidth-"),
            first_head.matches("Server").count(),
        )
    };
    assert_eq!(traits(&queries(settings(2, 2, 4, 1))), (false, false, 2));
    assert_eq!(traits(&queries(settings(3, 3, 5, 1))), (true, true, 3));
    assert_eq!(traits(&queries(settings(6, 2, 4, 1))), (true, true, 3));
}

#[test]
fn each_part_of_a_long_table_has_its_title_and_no_sum_is_lost() {
    let table = queries(settings(4, 2, 4, 2));
    let parts: Vec<_> = table.split(r"\begin{minipage}").skip(1).collect();
    assert!(parts.len() > 4);
    for part in &parts {
        let rows: Vec<_> = part.lines().filter(|line| line.contains(" & ")).collect();
        assert!(
            part.contains(r"$\theta =2$")
                && rows.len() <= 36
                && !rows.last().unwrap().contains("Q("),
            "{part}"
        );
        assert_eq!(part.contains("redundant"), part.contains(r"^\dagger"));
    }
    assert!(
        (1..=256).all(|index| table.matches(&format!(r"\mathbf{{b}}_{{{index}}}")).count() == 1)
    );
}

#[test]
fn paper_drops_the_sentences_that_name_a_key_and_no_others() {
    let printed = |text: Text| -> String {
        fragment(PrintBlock::of_blocks(Panel::default().text(text).blocks), Markup::Markdown)
            .collect()
    };
    let prose = "Look. Press v to walk, and Esc to close it. Enter the sum. We press on. Then hit Enter. Type it.";
    assert_eq!(printed(prose.into()).trim(), "Look. Enter the sum. We press on. Write it.");
    assert_eq!(
        printed(Text::from("Can it? ") + Text::key(Action::STEP_ON) + " adds one.").trim(),
        "Can it?"
    );
}

#[test]
fn nothing_printed_names_a_key() {
    let lessons = COURSE.iter().map(|listed| {
        of_lesson(&listed.open().unwrap(), Medium::Text).unwrap().written(Medium::Text)
    });
    let walks = [settings(2, 2, 4, 3), settings(2, 2, 8, 8)]
        .into_iter()
        .zip([Length::Whole, Length::Short]);
    for text in
        lessons.chain(walks.map(|(settings, length)| handout(settings, length, Medium::Text)))
    {
        for word in ["Press", " press ", "Enter", "Esc", "Type ", "New to this", "↑"] {
            assert!(!text.contains(word), "{word} in {text}");
        }
    }
}

#[test]
fn marks_and_lit_entries_survive() {
    let lesson = |name: &str, medium| {
        let listed = COURSE.iter().find(|listed| listed.name == name).unwrap();
        of_lesson(&listed.open().unwrap(), medium).unwrap().written(medium)
    };
    for medium in [Medium::Markdown, Medium::Latex, Medium::Beamer] {
        let leak = "format = 2\ntitle = ''\n[instance]\ntheta = 3\n[[page]]\nat = 'privacy:no-permutation'";
        let leak = Lesson::read("leak", leak.as_bytes()).unwrap();
        let question = of_lesson(&leak, medium).unwrap().written(medium);
        let boxed = |letter| question.contains(&format!("{letter}[2]}}"));
        assert!(["a", "b", "c", "d"].into_iter().all(boxed), "{question}");
        assert!(lesson("minors", medium).split("Page 2").next().unwrap().contains(r"\boxed{4}"));
        assert!(lesson("two-servers", medium).matches(r"\blacklozenge").count() > 8);
    }
}

#[test]
fn short_notes_on_chosen_stages_keep_their_arguments() {
    let stages = ["indices", "signs", "redundancy", "decode", "privacy", "bound"].map(String::from);
    let short = of_walk(&walk(settings(2, 2, 4, 3)), &stages, Length::Short, Medium::Text);
    let short = short.unwrap().written(Medium::Text);
    for words in [
        "Exploit-SI",
        "M-Sym",
        "SignAssign",
        "The cancellation",
        "The minors",
        "rebuild",
        "The audit",
        "16 + 16/2 = 24",
    ] {
        assert!(short.contains(words), "{words} in {short}");
    }
    assert!(short.len() * 5 < handout(settings(2, 2, 4, 3), Length::Whole, Medium::Text).len());
}

#[test]
fn the_short_notes_are_short_at_any_size() {
    for settings in
        [settings(10, 9, 18, 1), settings(1, 1, 1, 1), settings(1, 3, 26, 26), settings(2, 2, 2, 2)]
    {
        assert!(handout(settings, Length::Short, Medium::Text).len() < 60_000);
    }
}

#[test]
fn a_deck_has_the_table_at_every_step_and_paper_has_it_once() {
    let indices = |medium| {
        of_walk(&walk(settings(2, 2, 4, 3)), &["indices".into()], Length::Whole, medium)
            .unwrap()
            .written(medium)
    };
    let with_sum = |text: String| {
        text.split(r"\begin{tabular}")
            .skip(1)
            .filter(|table| table.contains("block & sub{-}block"))
            .count()
    };
    assert_eq!([Medium::Beamer, Medium::Latex].map(indices).map(with_sum), [30, 1]);
}

#[test]
fn bound_does_not_count_towards_the_limit_of_steps() {
    let walk = walk(settings(2, 2, 4, 3));
    let steps_with = |bounds| {
        of_walk(&walk, &vec!["bound".into(); bounds], Length::Whole, Medium::Beamer).is_ok()
    };
    assert!(steps_with(251), "2,008 steps of Bound");
    assert!(
        of_walk(&walk, &vec!["indices".into(); 67], Length::Whole, Medium::Beamer).is_err(),
        "2,010 steps"
    );
}

/// The frames of a deck, without its title page.
pub fn frames(deck: &str) -> Vec<&str> {
    deck.split(r"\begin{frame}").skip(2).collect()
}

fn lesson(text: &str, medium: Medium) -> String {
    of_lesson(&Lesson::read("test", text.as_bytes()).unwrap(), medium).unwrap().written(medium)
}

#[test]
fn a_long_page_goes_on_to_further_slides_and_its_question_stays_whole() {
    let deck = lesson(include_str!("long_slide.toml"), Medium::Beamer);
    let slides = frames(&deck);
    assert!(slides.len() >= 3 && slides.iter().all(|slide| slide.contains(r"\begin{tabular}")));
    for mark in (1..=6).map(|number| format!("Mark{number}.")) {
        assert_eq!(deck.matches(&mark).count(), 1, "{mark}");
    }
    assert!(slides.iter().all(|slide| slide.matches("Mark").count() <= 2));
    let last = slides[slides.len() - 1];
    for words in ["(continued)", "LastQuestion?", "(4) four", r"\uncover<2->"] {
        assert!(last.contains(words), "{words} in {last}");
    }
}

#[test]
fn one_endless_sentence_or_title_is_split_too_and_loses_no_word() {
    let words: String = (0..600).map(|number| format!("w{number}x ")).collect();
    for keys in [format!("say = '{words}'"), format!("title = '{words}'\nsay = ''")] {
        let deck = lesson(&format!("format = 5\ntitle = ''\n[[page]]\n{keys}"), Medium::Beamer);
        assert!(frames(&deck).len() >= 3, "{deck}");
        assert!(words.split_whitespace().all(|word| deck.contains(word)));
    }
}

#[test]
fn lists_and_diagrams_keep_their_shape_in_every_format() {
    let file = include_str!("../course/lesson/format_5.toml");
    let row = r"| you  | ---------> | Server 1 |   {L} *stays* 100% \raw_$&#~^";
    let typewritten = r"\mbox{|\ you\ \ |\ --------->\ |\ Server\ 1\ |\ \ \ \char123{}L\char125{}";
    for (medium, parts) in [
        (Medium::Text, ["\n2. disguise them", "\n   • a shuffle\n", &format!("\n{row}\n")]),
        (
            Medium::Markdown,
            ["\n2. disguise them", "\n    - a **shuffle**\n", &format!("\n{row}\n")],
        ),
        (
            Medium::Latex,
            [r"\llap{2.\enspace}disguise", r"3.2em\noindent\llap{$\bullet$", typewritten],
        ),
        (
            Medium::Beamer,
            [r"\llap{2.\enspace}disguise", r"\author{The teaching staff}", typewritten],
        ),
    ] {
        let printed = lesson(file, medium);
        for part in parts.into_iter().chain(["The teaching staff", "2027"]) {
            assert!(printed.contains(part), "{part} in {printed}");
        }
        let prose = printed.split("Page 2").next().unwrap();
        assert!(!prose.contains("a + 2b") && !prose.contains("a+2b"), "{prose}");
    }
}
