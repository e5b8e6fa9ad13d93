// Turns what a person does in the browser into calls of the program.

/** @typedef {(call: () => unknown) => void} Act Makes a call, and draws what it changed. */

/**
 * Ctrl, Alt and ⌘ are the browser's, unless they only helped to type a character: AltGr, or Option on a Mac.
 * @param {KeyboardEvent} event
 */
function isTheBrowsers(event) {
  const isCharacter = [...event.key].length === 1;
  const isOption = event.altKey && !event.ctrlKey && navigator.userAgent.includes("Mac");
  const isTyped = isCharacter && (event.getModifierState("AltGraph") || isOption);
  return event.metaKey || ((event.ctrlKey || event.altKey) && !isTyped);
}

/** @param {Act} act */
function listenToKeys(act) {
  const typing = /** @type {HTMLInputElement} */ (byId("typing"));
  addEventListener("keydown", (event) => {
    const isOnButton = event.target instanceof HTMLButtonElement && ["Enter", " "].includes(event.key);
    if (event.isComposing || isOnButton || isTheBrowsers(event)) return;
    act(() => wasm_bindgen.press(event.key, event.shiftKey) && event.preventDefault());
  });
  addEventListener("paste", (event) => {
    event.preventDefault();
    act(() => wasm_bindgen.paste(event.clipboardData?.getData("text") ?? ""));
  });
  // Touch keyboards and input methods write into a field. It holds one space, so that Backspace shows too.
  const readField = () => {
    const keys = typing.value === "" ? ["Backspace"] : [...typing.value.replace(" ", "")];
    typing.value = " ";
    act(() => keys.forEach((key) => wasm_bindgen.press(key, false)));
  };
  typing.addEventListener("input", (event) => /** @type {InputEvent} */ (event).isComposing || readField());
  typing.addEventListener("compositionend", readField);
  typing.addEventListener("focus", () => typing.setSelectionRange(1, 1));

  // A button leaves the focus where it is, and with it a touch keyboard.
  byId("buttons").addEventListener("mousedown", (event) => event.preventDefault());
  byId("keyboard").addEventListener("click", () => (document.activeElement === typing ? typing.blur() : typing.focus()));
  for (const button of byId("buttons").querySelectorAll("button")) {
    const key = button.dataset.key;
    if (key) button.addEventListener("click", () => act(() => wasm_bindgen.press(key, false)));
  }
}

/**
 * @param {Act} act
 * @param {TextScreen} screen
 */
function listenToPointer(act, screen) {
  const element = screen.element;
  /**
   * @param {string} gesture
   * @param {MouseEvent} event
   */
  const point = (gesture, event) => {
    const { column, row } = screen.cellAt(event);
    act(() => wasm_bindgen.point(gesture, column, row));
  };
  // A press that selects text is no click.
  element.addEventListener("click", (event) => {
    if (getSelection()?.isCollapsed !== false) point("click", event);
  });
  // A second click opens what the first selected, and must not select a word instead.
  element.addEventListener("mousedown", (event) => event.detail === 2 && !event.shiftKey && event.preventDefault());

  let scrolled = 0;
  /**
   * @param {number} pixels
   * @param {MouseEvent} event
   */
  const scroll = (pixels, event) => {
    scrolled += pixels;
    if (Math.abs(scrolled) < 2 * screen.cell.height) return;
    point(scrolled > 0 ? "down" : "up", event);
    scrolled = 0;
  };
  element.addEventListener(
    "wheel",
    (event) => event.ctrlKey || scroll(event.deltaMode ? event.deltaY * screen.cell.height : event.deltaY, event),
    { passive: true },
  );
  let pressed = { row: -1, y: 0 };
  element.addEventListener("pointerdown", (event) => (pressed = { row: screen.cellAt(event).row, y: event.pageY }));
  element.addEventListener("pointermove", (event) => {
    if (event.buttons !== 1) return;
    if (screen.cellAt(event).row === pressed.row) point("drag", event);
    else if (event.pointerType === "touch") scroll(pressed.y - event.pageY, event);
    pressed.y = event.pageY;
  });
}

/** @param {(file: File) => void} open */
function listenToDrops(open) {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    const file = event.dataTransfer?.files[0];
    if (file) open(file);
  });
}
