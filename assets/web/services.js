// What the explorer asks of the browser. src/hosts/web/services.rs calls these.

const PROGRESS = "privcomp progress";
const DROPPED = "privcomp file ";

/** @param {string} text In base 64. */
function bytesOf(text) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

function storedProgress() {
  try {
    return localStorage.getItem(PROGRESS) ?? undefined;
  } catch {
    // A browser that keeps nothing has nothing kept. Writing will say so.
    return undefined;
  }
}

/**
 * @param {string} text
 * @returns {boolean} Whether the browser took it.
 */
function storeProgress(text) {
  try {
    localStorage.setItem(PROGRESS, text);
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} report */
function stopped(report) {
  byId("message").textContent = `The explorer has stopped, through a fault of its own. Reload the page.\n\n${report}`;
}

/**
 * Keeps a dropped file while the tab is open, so that reloading works. One too large for that is asked for again.
 * @param {string} name
 * @param {Uint8Array} bytes
 */
function rememberFile(name, bytes) {
  try {
    sessionStorage.removeItem(DROPPED + name);
    if (bytes.length > 1 << 20) return;
    sessionStorage.setItem(DROPPED + name, btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));
  } catch {
    // It is then asked for again too.
  }
}

/** @returns {[string, Uint8Array][]} */
function rememberedFiles() {
  try {
    const files = Object.entries(sessionStorage).filter(([key]) => key.startsWith(DROPPED));
    return files.map(([key, content]) => [key.slice(DROPPED.length), bytesOf(content)]);
  } catch {
    return [];
  }
}

/** @returns {[string, Uint8Array][]} */
function bakedFiles() {
  const files = (byId("baked").textContent ?? "").split(" ").filter(Boolean).map((file) => file.split(",").map(bytesOf));
  return files.map(([name, content]) => [new TextDecoder().decode(name), content]);
}
