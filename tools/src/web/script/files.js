// Files: fetched before the start, kept in local storage, or written for the player to download.

import { decode } from "./engine.js";
import { canvas, output } from "./page.js";

/** @type {Map<string, Uint8Array<ArrayBuffer>>} */
const fetched = new Map();
/** @type {Map<string, Uint8Array<ArrayBuffer>[]>} */
const written = new Map();

/** Fetches a file from beside this script. @type {(path: string, count?: (bytes: number) => void) => Promise<Uint8Array<ArrayBuffer>>} */
export async function preload(path, count) {
  const response = await fetch(new URL("./" + path.split("/").map(encodeURIComponent).join("/"), import.meta.url));
  if (!response.ok || !response.body) throw new Error(`cannot load ${path}: status ${response.status}`);
  const [reader, chunks] = [response.body.getReader(), /** @type {BlobPart[]} */ ([])];
  for (let chunk; (chunk = (await reader.read()).value); count?.(chunk.length)) chunks.push(chunk);
  const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer());
  fetched.set(path, bytes);
  return bytes;
}

/** Local storage holds text, so each byte is one character. @type {(path: string) => Uint8Array | undefined} */
function readKept(path) {
  try {
    const text = localStorage.getItem(path);
    return text === null ? undefined : Uint8Array.from(text, (character) => character.charCodeAt(0));
  } catch {
    // Storage is forbidden here. Saving will say so.
    return undefined;
  }
}

/** Says in a player's words why a change failed, if it did. @type {(change: () => void) => string | undefined} */
function faultOf(change) {
  try {
    return void change();
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    return `the browser's storage is ${isFull ? "full" : "blocked for this page"}`;
  }
}

/** The files whose last change failed. @type {Set<string>} */
const unsaved = new Set();
const saveNotice = Object.assign(document.createElement("p"), { role: "alert" });
// It may lie over the game, and storage can stay blocked for good.
const dismissal = Object.assign(document.createElement("button"), { textContent: "OK" });
dismissal.addEventListener("click", () => saveNotice.remove());

/** Changes a kept file, and shows a notice while any cannot be. @type {(path: string, change: () => void) => string | undefined} */
function changeKept(path, change) {
  const fault = faultOf(change);
  if (fault && unsaved.size === 0) {
    saveNotice.replaceChildren(`The game cannot be saved: ${fault}. `, dismissal);
    output.after(saveNotice);
  }
  if (fault) unsaved.add(path);
  else if (unsaved.delete(path) && unsaved.size === 0) saveNotice.remove();
  return fault;
}

/** @type {(path: string) => void} */
function offer(path) {
  const link = Object.assign(document.createElement("a"), { href: "#", download: path, textContent: path });
  link.style.display = "block";
  // A recording is still growing, so the file is made at the click.
  link.addEventListener("click", () => {
    URL.revokeObjectURL(link.href);
    link.href = URL.createObjectURL(new Blob(written.get(path)));
    canvas.focus({ preventScroll: true });
  });
  output.after(link);
}

/** @typedef {(text: string, bytes: Uint8Array<ArrayBuffer>) => Uint8Array | string | void} Service */

/** @type {Record<string, Service>} */
export const fileServices = {
  exists: (path) => (written.has(path) || readKept(path) ? "" : undefined),
  read: (path) => fetched.get(path) ?? readKept(path),
  keep: (path, bytes) =>
    changeKept(path, () =>
      localStorage.setItem(path, Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
    ),
  rename: (from, to) =>
    faultOf(() => {
      localStorage.setItem(decode(to), localStorage.getItem(from) ?? "");
      localStorage.removeItem(from);
    }),
  remove: (path) => changeKept(path, () => localStorage.removeItem(path)),
  list: (folder) => {
    let paths = /** @type {string[]} */ ([]);
    faultOf(() => (paths = Object.keys(localStorage)));
    return paths.flatMap((path) => (path.startsWith(folder) ? [path.slice(folder.length)] : [])).join("\n");
  },
  write: (path, bytes) => {
    if (!written.has(path)) offer(path);
    written.set(path, [bytes.slice()]);
  },
  append: (path, bytes) => void written.get(path)?.push(bytes.slice()),
};
