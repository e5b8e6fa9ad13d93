// Starts the program, and keeps the screen, the address, the clock and the progress in step with it.

/** Browsers ignore, or refuse, an address that changes much more often. */
const ADDRESS_PAUSE = 150;
/** Longer than a held key takes to repeat, which should not pay for work that the next press makes useless. */
const KEY_PAUSE = 45;

async function compileProgram() {
  const packed = new Blob([bytesOf(byId("program").textContent ?? "")]).stream();
  const bytes = await new Response(packed.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  return WebAssembly.compile(bytes);
}

async function start() {
  byId("message").textContent = "Starting…";
  const module = await compileProgram();
  const { memory } = await wasm_bindgen({ module_or_path: module });
  const screen = new TextScreen();
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  const background = new Background(module, memory, () => act(() => {}));
  let size = screen.fit();
  let clock = 0;
  let settling = 0;
  let addressChanged = -Infinity;

  /** @type {Act} */
  function act(call) {
    background.cancel();
    call();
    /** @type {Frame} */
    const frame = JSON.parse(wasm_bindgen.frame(size.columns, size.rows, darkness.matches));
    screen.show(frame);
    if (frame.tick === null) {
      clearTimeout(clock);
      clock = 0;
    } else {
      clock ||= window.setTimeout(tick, frame.tick);
    }
    // A field with the focus lets dead keys and input methods work. On a phone it would bring up a keyboard.
    if (frame.caret && matchMedia("(pointer: fine)").matches) byId("typing").focus({ preventScroll: true });
    clearTimeout(settling);
    settling = window.setTimeout(settle, Math.max(KEY_PAUSE, addressChanged + ADDRESS_PAUSE - performance.now()));
  }

  function tick() {
    clock = 0;
    act(wasm_bindgen.tick);
  }

  /** What can wait until the keys pause. */
  function settle() {
    background.cancel();
    clearTimeout(settling);
    const hasNews = wasm_bindgen.keep_progress();
    const link = wasm_bindgen.link();
    if (link !== undefined && link !== location.hash.slice(1)) {
      history.replaceState(null, "", `#${link}`);
      addressChanged = performance.now();
    }
    if (hasNews) act(() => {});
    else if (wasm_bindgen.has_work()) background.start();
  }

  function openAddress(address = location.href) {
    act(() => wasm_bindgen.open(new URL(address).hash.slice(1)));
  }

  /** @param {File} file */
  async function openFile(file) {
    // One byte past the limit is enough for the program to refuse it. A folder cannot be read, and counts as empty.
    const start = file.slice(0, wasm_bindgen.largest_file() + 1);
    const bytes = new Uint8Array(await start.arrayBuffer().catch(() => new ArrayBuffer(0)));
    settle();
    rememberFile(file.name, bytes);
    background.cancel();
    history.pushState(null, "", `#${wasm_bindgen.drop_file(file.name, bytes)}`);
    openAddress();
  }

  wasm_bindgen.begin();
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) wasm_bindgen.reduce_motion();
  for (const [name, bytes] of bakedFiles()) wasm_bindgen.bake_file(name, bytes);
  for (const [name, bytes] of rememberedFiles()) wasm_bindgen.drop_file(name, bytes);
  openAddress();
  listenToKeys(act);
  listenToPointer(act, screen);
  listenToDrops(openFile);
  addEventListener("hashchange", (event) => openAddress(event.newURL));
  addEventListener("resize", () => act(() => (size = screen.fit())));
  darkness.addEventListener("change", () => act(() => {}));
  addEventListener("pagehide", () => wasm_bindgen.close_window());
  addEventListener("beforeunload", (event) => {
    background.cancel();
    wasm_bindgen.keep_progress();
    if (wasm_bindgen.is_at_risk()) event.preventDefault();
  });
}

start().catch((error) => {
  byId("message").textContent = `This browser cannot run the explorer: ${error}`;
});
