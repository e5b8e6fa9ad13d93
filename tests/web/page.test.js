// What a student does with the page.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { PAGE, PROGRAM, ROOT, Tab, Terminal, eventually, launch } from "./harness.js";

const browser = await launch();
after(() => browser.close());

const HOSTILE = "<img src=x onerror=alert(1)></script>\u001b[31m";
const LESSON = `format = 2
title = ${JSON.stringify(`Mine ${HOSTILE}`)}
[[page]]
at = "indices:1"
say = "First of mine."
[[page]]
say = "Second of mine."
`;

/**
 * A test in a browser profile of its own, which also fails if the page makes a request or throws.
 * @param {string} name
 * @param {string} link
 * @param {(tab: Tab) => Promise<unknown>} steps
 * @param {import("playwright-core").BrowserContextOptions} options
 */
function inTab(name, link, steps, options = {}) {
  test(name, async () => {
    const context = await browser.newContext(options);
    try {
      const tab = new Tab(await context.newPage());
      await tab.open(link);
      await steps(tab);
      assert.deepEqual(tab.faults, []);
    } finally {
      await context.close();
    }
  });
}

/** Through every stage, and into the stories, the tree and the views that say why. */
const TOUR = [..."234567890"].flatMap((stage) => [stage, "g61%\n", "c→", "⇥", "t", `${stage}⇥←`]);

/** @type {[string, number, number, string[]][]} */
const SESSIONS = [
  ["--seed 7 --at setup", 80, 24, [...TOUR, "2↓.\n", "v↓→", "9⇥\na\n", "?", "/", "2f→"]],
  ["-N 10 -K 9 -M 18 --theta 7 --field 2^61-1 --seed 3", 120, 36, TOUR],
  ["-N 2 -K 13 -M 26 --field 256 --seed 4", 100, 30, ["2g37%\n", "3⇥", "4g80%\n", "6g20%\n", "8", "0⇥"]],
  ["-N 3 --length 1000000000000000000 --seed 5", 80, 24, ["4→", "6→", "7→", "7⇥", "8"]],
  ["-N 4 --scheme symmetric -f a*b --length 1000000000000000000 --seed 6", 120, 36, TOUR],
  ["--sample bits --seed 1", 120, 36, TOUR],
  ["--sample cafe -f 'profit = takings - costs' --theta profit --seed 2", 80, 24, ["7⇥", "8", "e", "3"]],
  ["lesson signs", 80, 24, Array(9).fill("→")],
  ["puzzle 7", 80, 24, ["H", "↓↓↓↓→x", "1", "2", "3", " "]],
];

for (const [line, columns, rows, steps] of SESSIONS) {
  inTab(`screens equal the terminal's: ${line}`, encodeURIComponent(line), async (tab) => {
    const terminal = new Terminal(line, columns, rows);
    try {
      await tab.resize(columns, rows);
      const agree = () => eventually(async () => assert.equal(await tab.text(), terminal.text()));
      await agree();
      for (const keys of steps) {
        terminal.press(keys);
        await tab.press(keys);
        await agree();
      }
    } finally {
      await terminal.close();
    }
  });
}

inTab("a lesson asks a question, scores it, and is remembered", "", async (tab) => {
  await tab.shows("follow the course");
  await tab.press("L1");
  await tab.link(/^lesson two-servers --page 1$/);
  while (!(await tab.text()).includes("Your answer:")) await tab.press("→");
  await tab.press("\n");
  await tab.shows("Hint:");
  await tab.press("\n");
  await tab.shows("The answer is", "1 missed");
  const answer = /The answer is (.*?) *│/.exec(await tab.text())?.[1] ?? "";
  await tab.open(await tab.link(/--page [2-9]/));
  await tab.page.keyboard.insertText(answer);
  await tab.press("\n");
  await tab.shows("Right", "0 right", "1 missed");
  while (!(await tab.text()).includes("Lesson finished")) {
    await tab.press((await tab.text()).includes("Your answer:") ? "⎋→" : "→");
  }
  await tab.open("lesson");
  await tab.shows("1✓");
});

inTab("a puzzle is solved, and progress outlasts the tab", "puzzle%202", async (tab) => {
  await tab.press("→a2+b1\nm");
  await tab.shows("✓ Solved");
  await tab.open("puzzle");
  await tab.shows("2✓");
  await tab.press("2");
  await tab.shows("✓ Solved", "where you left off");
});

inTab("a design too large for the address outlasts Back, Forward and a faulty drop", "", async (tab) => {
  const large = execFileSync(PROGRAM, ["queries", "-N", "3", "-M", "5", "--format", "design"], { encoding: "utf8" });
  await tab.drop("large.toml", large);
  await tab.shows("large.toml");
  await tab.press("x");
  await tab.shows("−a₁", "too large for the address");
  await tab.page.goBack();
  await tab.shows("follow the course");
  await tab.page.goForward();
  await tab.shows("−a₁", "were not saved last time");
  await tab.drop("broken.toml", large.replace("a1", "q1"));
  await tab.shows("broken.toml: line", "Enter goes back.");
  await tab.press("\n");
  await tab.shows("−a₁", "(unsaved)");
});

inTab("the address reopens the screen in another browser", "--theta%202%20--at%20redundancy:4", async (tab) => {
  /** @type {[string, RegExp][]} */
  const moves = [
    ["→t", /--theta 3 --seed \d+ --at redundancy:5$/],
    ["c→→", /--why 3$/],
    ["⎋f", /redundancy:5 --projector$/],
    ["CC", /--compare signs --projector$/],
  ];
  const stranger = new Tab(await browser.newPage());
  for (const [keys, pattern] of moves) {
    await tab.press(keys);
    await stranger.open(await tab.link(pattern));
    assert.equal(await stranger.text(), await tab.text());
  }
  await tab.open("workbench");
  await tab.press("a1,b1|a2-3b1\nm");
  await stranger.open(await tab.link(/^workbench --design .*-3a1/s));
  await stranger.shows("a₂ − 3b₁", "✗ leaks 1 bit");
  await tab.open("puzzle%204");
  await tab.press("Na3+b1\n");
  await stranger.open(await tab.link(/^puzzle three-servers --design/));
  await stranger.shows("Puzzle 4", "a₃ + b₁");
  await stranger.page.close();
});

inTab("a bad link gets the message of the bad flag, and stays in the address", "", async (tab) => {
  for (const line of ["--theta 9", "-N x", "--at nowhere", "--field 6", "lesson 99", "lesson 1 --page 99"]) {
    const expected = spawnSync(PROGRAM, line.split(" "), { encoding: "utf8" }).stderr.trimEnd();
    await tab.open(line);
    assert.equal(await tab.text(), `${expected}\n\nEnter opens the explorer.`);
    await tab.link(new RegExp(`^${line}$`));
  }
  await tab.press("\n");
  await tab.shows("follow the course");
  await tab.page.evaluate(() => (location.hash = "puzzle 3"));
  await tab.shows("Find the leak");
});

inTab("text from a link or a file stays text", encodeURIComponent(`--theta '${HOSTILE}'`), async (tab) => {
  const staysText = async () => {
    await tab.shows("<img src");
    assert.ok(!(await tab.text()).includes("\u001b"));
    assert.equal(await tab.page.locator("img").count(), 0);
  };
  await staysText();
  await tab.open(encodeURIComponent(`'--${HOSTILE}'`));
  await staysText();
  await tab.drop("mine.toml", LESSON);
  await tab.shows("First of mine.");
  await staysText();
});

inTab("lessons, designs and tables are dropped, and saving is a download", "--table%20days.csv%20--theta%20low", async (tab) => {
  await tab.shows("does not have days.csv", "Drop that file");
  await tab.drop("days.csv", "day;high;low\nmon;1,5;-2\ntue;3,25;0,5\n");
  await tab.shows("θ=2: b = low");
  await tab.press("7⇥");
  await tab.open(await tab.link(/^--table days.csv --theta low .*decode/));
  await tab.shows("0.5");

  const design = execFileSync(PROGRAM, ["queries", "--format", "design"], { encoding: "utf8" });
  await tab.drop("paper.toml", design);
  await tab.shows("paper.toml", "✓ rate 2/3, the capacity");
  const [download] = await Promise.all([tab.page.waitForEvent("download"), tab.press("w\n")]);
  assert.deepEqual([download.suggestedFilename(), readFileSync(await download.path(), "utf8")], ["paper.toml", design]);

  await tab.drop("broken.toml", design.replace("a3 - b2", "a3 - q2"));
  await tab.shows("broken.toml: line", "'a3 - q2'");
  await tab.drop("huge.csv", "1\n".repeat(5 << 20));
  await tab.shows("larger than the limit of 8.0 MiB");
});

inTab("it follows the window's size and colours, and takes the mouse", "--at%20signs:3", async (tab) => {
  await tab.resize(132, 40);
  await tab.resize(80, 24);
  const paper = () => tab.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await paper(), "rgb(255, 255, 255)");
  await tab.page.emulateMedia({ colorScheme: "dark" });
  await eventually(async () => assert.equal(await paper(), "rgb(28, 28, 34)"));

  const { width, height } = await tab.cell();
  const column = (await tab.text()).split("\n")[1].indexOf("Decode");
  await tab.page.mouse.click((column + 0.5) * width, 1.5 * height);
  await tab.link(/--at decode:1$/);
  await tab.page.mouse.move(2 * width, 22.5 * height);
  await tab.page.mouse.down();
  await tab.page.mouse.move(35 * width, 22.5 * height, { steps: 4 });
  await tab.link(/--at decode:([89]|1\d)$/);
  await tab.page.mouse.up();
  await tab.press("?");
  await tab.page.mouse.wheel(0, 120);
  await tab.shows("lines 4–");
});

inTab("every row ends in its last column, whatever fonts its glyphs come from", "--at%20rate:servers", async (tab) => {
  await tab.resize(120, 36);
  const { width } = await tab.cell();
  for (const keys of ["", "5→→→", "9"]) {
    await tab.press(keys);
    const ends = await tab.page.locator("#screen > div").evaluateAll((rows) =>
      rows.map((row) => {
        const content = document.createRange();
        content.selectNodeContents(row);
        return [row.textContent?.length ?? 0, content.getBoundingClientRect().right];
      }),
    );
    for (const [cells, right] of ends) assert.ok(Math.abs(right - cells * width) < 2, `${cells} cells end at ${right}`);
  }
});

inTab("the browser keeps its own shortcuts", "--at%20signs:3", async (tab) => {
  /** @param {{key: string}} key With any modifiers. */
  const isTaken = (key) =>
    tab.page.evaluate((key) => !dispatchEvent(new KeyboardEvent("keydown", { ...key, cancelable: true })), key);
  const before = await tab.text();
  const shortcuts = [..."lcrf+"].flatMap((key) => [{ key, ctrlKey: true }, { key, metaKey: true }]);
  for (const key of [...shortcuts, { key: "ArrowLeft", altKey: true }, { key: "F5" }]) assert.ok(!(await isTaken(key)));
  assert.equal(await tab.text(), before);
  assert.ok(await isTaken({ key: "ArrowLeft" }));
  assert.ok(!(await tab.page.locator("#buttons").isVisible()));
  await tab.press("q");
  await tab.shows("You can close this tab", "--at signs:2");
  await tab.press("\n ");
  await tab.link(/signs:4$/);
});

inTab(
  "on a touch screen, buttons turn pages and a keyboard types",
  "lesson%201",
  async (tab) => {
    for (const name of ["On", "On", "Back"]) await tab.page.getByRole("button", { name, exact: true }).tap();
    await tab.link(/--page 2$/);
    await tab.open("workbench");
    await tab.page.getByRole("button", { name: "Keyboard" }).tap();
    await tab.page.keyboard.insertText("a1+b2");
    await tab.page.getByRole("button", { name: "Enter" }).tap();
    await tab.shows("a₁ + b₂");
  },
  { hasTouch: true, isMobile: true, viewport: { width: 390, height: 760 } },
);

inTab("keys work while a slow value is worked out, and the value then comes", "", async (tab) => {
  await tab.drop("large.toml", execFileSync(PROGRAM, "queries --format design -N 3 -M 6".split(" "), { encoding: "utf8" }));
  await tab.shows("✓ private");
  await tab.press("↓↓↓↓↓↓x");
  assert.match(await tab.text(), /working…/);
  await tab.press("↓");
  await tab.shows("✗ leaks");
  assert.equal(tab.page.workers().length, 1);
  await tab.press("u");
  await tab.shows("✓ private");
});

inTab("the build bakes in a lecturer's lessons and puzzles", "", async (tab) => {
  const folder = mkdtempSync(join(tmpdir(), "privcomp-"));
  const [plain, baked, lesson] = ["plain.html", "baked.html", "week <1>.toml"].map((name) => join(folder, name));
  writeFileSync(lesson, LESSON);
  copyFileSync(PAGE, plain);
  try {
    execFileSync(join(ROOT, "assets/web/build"), [lesson, join(ROOT, "src/app/workbench/puzzle/format_1.toml")], { stdio: "pipe" });
    copyFileSync(PAGE, baked);
  } finally {
    copyFileSync(plain, PAGE);
  }
  await tab.open("lesson", baked);
  await tab.press("↑\n→");
  await tab.shows("Second of mine.");
  await tab.open(await tab.link(/^lesson 'week <1>.toml' --page 2$/), baked);
  await tab.shows("Second of mine.");
  await tab.press("P↑\n");
  await tab.shows("Mine {x} *", "Goal:");
  rmSync(folder, { recursive: true });
});
