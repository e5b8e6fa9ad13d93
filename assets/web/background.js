// Works out slow values off the page's thread.
//
// A page from file:// cannot share memory with a worker, and the explorer's jobs are closures. So the worker gets a
// copy of the program's whole memory, runs the waiting jobs in that, and sends it back. If nothing has happened on
// the page since, that is the same state with more results, and takes its place. If something has, the worker is ended.

/**
 * @param {WebAssembly.Memory} memory
 * @param {ArrayBuffer} content At least as large.
 */
function overwrite(memory, content) {
  memory.grow((content.byteLength - memory.buffer.byteLength) / 65_536);
  new Uint8Array(memory.buffer).set(new Uint8Array(content));
}

/** @param {number} milliseconds After which it starts no further job. */
function workFor(milliseconds) {
  const end = performance.now() + milliseconds;
  while (wasm_bindgen.work() && performance.now() < end);
}

/**
 * Runs in the worker.
 * @param {MessageEvent<{module: WebAssembly.Module, content: ArrayBuffer}>} event
 */
function workOnCopy({ data }) {
  const { memory } = wasm_bindgen.initSync({ module: data.module });
  overwrite(memory, data.content);
  workFor(150);
  const content = memory.buffer.slice(0);
  postMessage(content, { transfer: [content] });
}

class Background {
  /** @type {Worker | undefined} */
  #worker;
  #isBusy = false;
  #canFork = true;
  #source;
  #module;
  #memory;
  #onResults;

  /**
   * @param {WebAssembly.Module} module
   * @param {WebAssembly.Memory} memory
   * @param {() => void} onResults
   */
  constructor(module, memory, onResults) {
    const parts = [byId("bindings").textContent, overwrite, workFor, `onmessage = ${workOnCopy}`];
    this.#source = URL.createObjectURL(new Blob([parts.join(";\n")], { type: "text/javascript" }));
    this.#module = module;
    this.#memory = memory;
    this.#onResults = onResults;
  }

  /** Must come before every call into the program, as a copy knows nothing of that call. */
  cancel() {
    if (!this.#isBusy) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isBusy = false;
  }

  start() {
    if (this.#canFork) this.#fork();
    else this.#workHere();
  }

  #fork() {
    try {
      this.#worker ??= new Worker(this.#source);
    } catch {
      return this.#giveUpForking();
    }
    const worker = this.#worker;
    worker.onerror = () => worker === this.#worker && this.#giveUpForking();
    worker.onmessage = ({ data }) => {
      if (worker !== this.#worker) return;
      this.#isBusy = false;
      overwrite(this.#memory, data);
      this.#onResults();
    };
    const content = this.#memory.buffer.slice(0);
    worker.postMessage({ module: this.#module, content }, [content]);
    this.#isBusy = true;
  }

  /** A site that hosts the page may forbid workers. Keys then wait for one job at a time. */
  #giveUpForking() {
    this.cancel();
    this.#canFork = false;
    this.start();
  }

  #workHere() {
    workFor(10);
    this.#onResults();
  }
}
