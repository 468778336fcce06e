// The browser's side of a Primeval game: loads it, and answers the calls of the engine's platform/web.

import { bytesAt, decode, engine, signals } from "./engine.js";
import { fileServices, preload } from "./files.js";
import { pollGamepads } from "./gamepads.js";
import "./input.js";
import { describePad, pad } from "./pad.js";
import { canvas, output, pursueWishes, wishes } from "./page.js";
import { drawProgress, present, reportSizes, setMask } from "./picture.js";
import { queuedSound, queueSound } from "./sound.js";

/** The tool fills this in. A server that compresses files does not tell their real lengths. */
const TOTAL_BYTES = 0;

const query = new URLSearchParams(location.search);

/** The last message, which stays on the page if the game then ends. */
let lastWord = "";

/** @type {Record<string, import("./files.js").Service>} */
const services = {
  ...fileServices,
  flags: () => [...query].map(([name, value]) => `--${name}${value && "="}${value}`.replaceAll("\0", "") + "\0").join(""),
  seed: () => String(crypto.getRandomValues(new BigUint64Array(1))[0]),
  signals: () => (pollGamepads(), signals.splice(0).join("\n")),
  title: (text, touchPad) => {
    if (["", "Loading"].includes(document.title)) document.title = text;
    describePad(decode(touchPad));
  },
  say: (text) => console.warn((lastWord = text)),
  print: (text) => output.append(text + "\n"),
};

/** @type {Uint8Array} */
let staged = new Uint8Array();

/** @type {Record<string, (...numbers: number[]) => unknown>} */
const imports = {
  exchange: (service, serviceLength, text, textLength, bytes, bytesLength) => {
    const serve = services[decode(bytesAt(service, serviceLength))];
    const answer = serve(decode(bytesAt(text, textLength)), bytesAt(bytes, bytesLength));
    if (answer === undefined) return -1;
    staged = typeof answer === "string" ? new TextEncoder().encode(answer) : answer;
    return staged.length;
  },
  take: (pointer) => bytesAt(pointer, staged.length).set(staged),
  configure: (fullscreen, hidePointer, relativeMouse) => {
    Object.assign(wishes, { fullscreen: Boolean(fullscreen), relativeMouse: Boolean(relativeMouse) });
    canvas.style.cursor = hidePointer ? "none" : "";
    pursueWishes(!pad.isWanted);
  },
  set_mask: setMask,
  queued_sound: queuedSound,
  queue_sound: queueSound,
  now: () => performance.now() / 1000,
  start: (pointer) => (engine.game = pointer),
  present,
  sizes: reportSizes,
};

/** Fetches all that the game needs, and returns its program. */
async function load() {
  let loaded = 0;
  const count = (/** @type {number} */ bytes) => {
    loaded = Math.min(loaded + bytes, TOTAL_BYTES);
    output.textContent = `Loading ${Math.floor((100 * loaded) / TOTAL_BYTES)}%`;
    drawProgress(loaded / TOTAL_BYTES);
  };
  count(0);
  const loadAssets = async () => {
    const names = /** @type {string[]} */ (JSON.parse(decode(await preload("assets.json"))));
    return Promise.allSettled(names.map((name) => preload(name, count)));
  };
  // The engine names an asset or a replay that is missing when it asks for it.
  const replay = query.get("replay");
  const others = [loadAssets(), replay && preload(replay).catch(() => {})];
  const [program] = await Promise.all([preload("game.wasm", count), ...others]);
  return (await WebAssembly.instantiate(program, { primeval_1: imports })).instance;
}

/** Runs the game to its end. @type {() => Promise<number>} */
async function run() {
  const { exports } = await load().finally(() => {
    output.textContent = "";
    drawProgress();
  });
  const { main, primeval_turn: turn } = /** @type {Record<string, (...numbers: number[]) => number>} */ (
    exports
  );
  engine.memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  let status = main(0, 0);
  while (engine.game) {
    await new Promise(requestAnimationFrame);
    lastWord = "";
    status = turn(engine.game);
    if (status >= 0) break;
  }
  return status;
}

const status = await run().catch((error) => {
  lastWord ||= String(error);
  return 101;
});
engine.game = 0;
Object.assign(wishes, { fullscreen: false, relativeMouse: false });
pursueWishes();
output.append(status === 0 ? "The game has ended. Reload the page to play again." : lastWord);
document.body.dataset.status = String(status);
