// The built page in real Chromium, and the built program in a real terminal.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
export const PAGE = join(TARGET, "web/privcomp.html");
export const PROGRAM = join(TARGET, "debug/privcomp");

/** In a string of keys these stand for the browser's key and for tmux's. Any other character is itself. */
const NAMED = new Map([
  ["→", ["ArrowRight", "Right"]],
  ["←", ["ArrowLeft", "Left"]],
  ["↑", ["ArrowUp", "Up"]],
  ["↓", ["ArrowDown", "Down"]],
  ["⇥", ["End", "End"]],
  ["\n", ["Enter", "Enter"]],
  ["\t", ["Tab", "Tab"]],
  ["⎋", ["Escape", "Escape"]],
]);

export function launch() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-background-networking", "--disable-component-update"],
  });
}

/**
 * Tries until `check` stops throwing. Only a test that is failing waits the whole minute.
 * @param {() => unknown} check
 */
export async function eventually(check) {
  for (const end = Date.now() + 60_000; ; await sleep(20)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** @param {string[]} lines */
const trimmed = (lines) => lines.map((line) => line.trimEnd()).join("\n").trimEnd();

export class Tab {
  /** Errors of the page's script, and any request but for the page itself. @type {string[]} */
  faults = [];

  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
    page.on("pageerror", (error) => this.faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
    page.on("request", (request) => {
      if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) this.faults.push(request.url());
    });
  }

  /**
   * @param {string} link
   * @param {string} file
   */
  async open(link, file = PAGE) {
    await this.page.goto("about:blank");
    await this.page.goto(`${pathToFileURL(file)}#${link}`);
    await this.page.waitForFunction(() => document.getElementById("message")?.textContent !== "Starting…");
  }

  cell() {
    return this.page.evaluate(() => {
      const ruler = document.createElement("span");
      ruler.textContent = "0".repeat(100);
      const row = /** @type {Element} */ (document.querySelector("#screen > div"));
      row.append(ruler);
      const cell = { width: ruler.getBoundingClientRect().width / 100, height: row.clientHeight };
      ruler.remove();
      return cell;
    });
  }

  /**
   * @param {number} columns
   * @param {number} rows
   */
  async resize(columns, rows) {
    const { width, height } = await this.cell();
    await this.page.setViewportSize({ width: Math.ceil(columns * width) + 1, height: rows * height });
    await eventually(async () => {
      const lines = await this.page.locator("#screen > div").allTextContents();
      assert.deepEqual([Math.max(...lines.map((line) => line.length)), lines.length], [columns, rows]);
    });
  }

  /** The screen, or the message that stands in its place. */
  async text() {
    return trimmed(await this.page.locator("#screen > div, #message").allTextContents());
  }

  /** @param {string} keys */
  async press(keys) {
    for (const key of keys) await this.page.keyboard.press(NAMED.get(key)?.[0] ?? key);
  }

  /** @param {...string} texts */
  shows(...texts) {
    return eventually(async () => {
      const screen = await this.text();
      for (const text of texts) assert.ok(screen.includes(text), `${text} is not on the screen:\n${screen}`);
    });
  }

  /** @param {RegExp} pattern Of the decoded fragment. */
  async link(pattern) {
    const fragment = () => new URL(this.page.url()).hash.slice(1);
    await eventually(() => assert.match(decodeURIComponent(fragment()), pattern));
    return fragment();
  }

  /**
   * @param {string} name
   * @param {string} content
   */
  async drop(name, content) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], name));
        return transfer;
      },
      [name, content],
    );
    await this.page.dispatchEvent("body", "drop", { dataTransfer });
  }
}

export class Terminal {
  #folder = mkdtempSync(join(tmpdir(), "privcomp-"));

  /**
   * @param {string} line Arguments, as for a shell.
   * @param {number} columns
   * @param {number} rows
   */
  constructor(line, columns, rows) {
    const command = `PRIVCOMP_PROGRESS='${this.#folder}/progress.json' exec '${PROGRAM}' ${line}`;
    this.#tmux("-f", "/dev/null", "new-session", "-d", "-x", `${columns}`, "-y", `${rows}`, command);
  }

  /** @param {...string} words */
  #tmux(...words) {
    const env = { ...process.env, LC_ALL: "C.UTF-8" };
    return execFileSync("tmux", ["-u", "-S", join(this.#folder, "socket"), ...words], { env, encoding: "utf8" });
  }

  /** @param {string} keys */
  press(keys) {
    this.#tmux("send-keys", "--", ...[...keys].map((key) => NAMED.get(key)?.[1] ?? key));
  }

  text() {
    return trimmed(this.#tmux("capture-pane", "-p").split("\n"));
  }

  /** The program writes its progress as it ends, so its folder must outlast it. */
  async close() {
    const pane = (/** @type {string} */ fact) => Number(this.#tmux("display-message", "-p", `#{pane_${fact}}`));
    this.#tmux("set-option", "-w", "remain-on-exit", "on");
    process.kill(pane("pid"), "SIGHUP");
    await eventually(async () => assert.equal(pane("dead"), 1));
    this.#tmux("kill-server");
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
