// @ts-check
// The browser's side of a Primeval game. The engine's side is platform/web; all decisions are made there.

const SAMPLE_RATE = 48000;
const MOUSE_BUTTONS = ["Left", "Middle", "Right", "Back", "Forward"];
// In the order of the standard gamepad. Its triggers are buttons with a value; ours are axes.
const PAD_BUTTONS = [
  "South",
  "East",
  "West",
  "North",
  "LeftShoulder",
  "RightShoulder",
  "LeftTrigger",
  "RightTrigger",
  "Select",
  "Start",
  "LeftStick",
  "RightStick",
  "Up",
  "Down",
  "Left",
  "Right",
];
const PAD_AXES = ["LeftX", "LeftY", "RightX", "RightY"];

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const output = /** @type {HTMLOutputElement} */ (document.querySelector("output"));
const query = new URLSearchParams(location.search);

/** @type {WebAssembly.Memory} */
let memory;
/** The running game, as the engine knows it. */
let game = 0;

/** @type {(pointer: number, length: number) => Uint8Array<ArrayBuffer>} */
const bytesAt = (pointer, length) => new Uint8Array(memory.buffer, pointer >>> 0, length);
/** @type {(pointer: number, length: number) => Int32Array} */
const numbersAt = (pointer, length) => new Int32Array(memory.buffer, pointer >>> 0, length);
/** @type {(bytes: Uint8Array) => string} */
const decode = (bytes) => new TextDecoder().decode(bytes);

// The picture

/** @type {(target: HTMLCanvasElement) => CanvasRenderingContext2D} */
const contextOf = (target) =>
  /** @type {CanvasRenderingContext2D} */ (target.getContext("2d", { alpha: false }));
const screen = contextOf(canvas);
const [frame, enlarged, mask] = [0, 1, 2].map(() => contextOf(document.createElement("canvas")));

/** @type {(context: CanvasRenderingContext2D, width: number, height: number) => void} */
function resize(context, width, height) {
  if (context.canvas.width !== width || context.canvas.height !== height) {
    Object.assign(context.canvas, { width, height });
  }
}

/** @type {(context: CanvasRenderingContext2D, pointer: number, count: number, width: number) => void} */
function upload(context, pointer, count, width) {
  const pixels = new Uint8ClampedArray(memory.buffer, pointer >>> 0, 4 * count);
  resize(context, width, count / width);
  context.putImageData(new ImageData(pixels, width), 0, 0);
}

/** @type {(pointer: number, count: number, geometry: number, crt: number) => void} */
function present(pointer, count, geometry, crt) {
  const [frameWidth, across, down, x, y, width, height] = numbersAt(geometry, 7);
  upload(frame, pointer, count, frameWidth);
  resize(enlarged, across, down);
  enlarged.imageSmoothingEnabled = false;
  enlarged.drawImage(frame.canvas, 0, 0, across, down);
  screen.globalCompositeOperation = "source-over";
  screen.fillRect(0, 0, canvas.width, canvas.height);
  screen.drawImage(enlarged.canvas, x, y, width, height);
  if (crt) {
    screen.globalCompositeOperation = "multiply";
    screen.drawImage(mask.canvas, x, y);
  }
}

/** @type {(pointer: number) => void} */
function sizes(pointer) {
  const points = [canvas.clientWidth, canvas.clientHeight];
  const [width, height] = points.map((side) => Math.round(side * devicePixelRatio));
  resize(screen, width, height);
  numbersAt(pointer, 4).set([...points, width, height]);
}

let wanted = { fullscreen: false, relativeMouse: false };

/** A browser grants these only just after a key or a click, so they are asked for again at each. */
function pursueWishes() {
  const ignore = () => {};
  if (wanted.fullscreen && !document.fullscreenElement) canvas.requestFullscreen?.().catch(ignore);
  if (!wanted.fullscreen && document.fullscreenElement) document.exitFullscreen().catch(ignore);
  if (wanted.relativeMouse && !document.pointerLockElement) canvas.requestPointerLock?.()?.catch(ignore);
  if (!wanted.relativeMouse && document.pointerLockElement) document.exitPointerLock();
}

// Sound

/** @type {AudioContext | undefined} */
let speaker;
/** The frame of the speaker's clock at which the queued sound ends. */
let soundEnd = 0;

function queuedSound() {
  if (speaker?.state !== "running") return -1;
  const now = Math.ceil(speaker.currentTime * SAMPLE_RATE);
  soundEnd = Math.max(soundEnd, now);
  return soundEnd - now;
}

/** @type {(pointer: number, count: number) => void} */
function queueSound(pointer, count) {
  if (!speaker || count === 0) return;
  const samples = new Int16Array(memory.buffer, pointer >>> 0, count);
  const buffer = speaker.createBuffer(2, count / 2, SAMPLE_RATE);
  const sides = [buffer.getChannelData(0), buffer.getChannelData(1)];
  samples.forEach((sample, at) => (sides[at & 1][at >> 1] = sample / 32768));
  const source = new AudioBufferSourceNode(speaker, { buffer });
  source.connect(speaker.destination);
  source.start(soundEnd / SAMPLE_RATE);
  soundEnd += buffer.length;
}

// Input

/** @type {string[]} */
const signals = [];
/** @type {(...words: unknown[]) => void} */
const signal = (...words) => void (game && signals.push(words.join(" ")));
/** What each gamepad last reported. @type {Map<number, string[]>} */
let pads = new Map();

function pollPads() {
  const before = pads;
  pads = new Map();
  for (const pad of navigator.getGamepads?.() ?? []) {
    if (!pad?.connected) continue;
    /** @type {(name: string, value: number) => string} */
    const axis = (name, value) => `pad-axis ${pad.index} ${name} ${Math.round(value * 32767)}`;
    const state = [
      `pad-added ${pad.index}`,
      ...PAD_AXES.map((name, at) => axis(name, pad.axes[at] ?? 0)),
      ...PAD_BUTTONS.map((name, at) => {
        const { pressed = false, value = 0 } = pad.buttons[at] ?? {};
        return name.endsWith("Trigger") ? axis(name, value) : `pad-button ${pad.index} ${name} ${pressed}`;
      }),
    ];
    signals.push(...state.filter((line, at) => line !== before.get(pad.index)?.[at]));
    pads.set(pad.index, state);
  }
  for (const index of before.keys()) if (!pads.has(index)) signal("pad-removed", index);
}

function noteGesture() {
  if (!game) return;
  // Sound may start only after a gesture.
  speaker ??= new AudioContext({ sampleRate: SAMPLE_RATE });
  void speaker.resume();
  pursueWishes();
}

/** @type {(event: MouseEvent) => void} */
function notePointer({ clientX, clientY, movementX, movementY }) {
  signal("pointer", ...[clientX, clientY, movementX, movementY].map(Math.trunc));
}

addEventListener("keydown", (event) => {
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  // Games fire with Control while they steer with the arrows; the browser keeps its letters.
  const isForBrowser = ["F5", "F11"].includes(event.code) || (isShortcut && event.key.length === 1);
  if (game && !isForBrowser) event.preventDefault();
  signal("key-down", event.code, event.altKey, event.repeat);
  if ([...event.key].length === 1 && !isShortcut) signal("text", event.key.codePointAt(0));
  noteGesture();
});
// While Command is down, macOS reports the release of no other key.
addEventListener("keyup", (event) => (event.key === "Meta" ? signal("blur") : signal("key-up", event.code)));
addEventListener("mousemove", notePointer);
canvas.addEventListener("mousedown", (event) => {
  notePointer(event);
  signal("mouse", MOUSE_BUTTONS[event.button], true);
  noteGesture();
});
addEventListener("mouseup", (event) => signal("mouse", MOUSE_BUTTONS[event.button], false));
canvas.addEventListener("contextmenu", (event) => event.preventDefault());
let wheelTurn = 0;
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  // A notch is about 100 pixels or 3 lines. A touchpad's small steps add up.
  wheelTurn -= event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 100 : 3);
  if (Math.trunc(wheelTurn)) signal("wheel", Math.trunc(wheelTurn));
  wheelTurn %= 1;
});
addEventListener("blur", () => signal("blur"));
addEventListener("resize", () => signal("exposed"));
document.addEventListener("fullscreenchange", () => {
  // The browser's own way out, Escape, reaches the game as Alt+Enter would.
  if (wanted.fullscreen && !document.fullscreenElement) signal("key-down", "Enter", true, false);
});

// Files: fetched before the start, kept in local storage, or written for the player to download

/** @type {Map<string, Uint8Array>} */
const fetched = new Map();
/** @type {Map<string, Uint8Array<ArrayBuffer>[]>} */
const written = new Map();

/** @type {(path: string) => Promise<void>} */
async function preload(path) {
  const response = await fetch("./" + path.split("/").map(encodeURIComponent).join("/"));
  if (response.ok) fetched.set(path, new Uint8Array(await response.arrayBuffer()));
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

/** @type {(change: () => void) => string | undefined} */
function faultOf(change) {
  try {
    return void change();
  } catch (error) {
    return String(error);
  }
}

/** @type {(path: string) => void} */
function offer(path) {
  const link = Object.assign(document.createElement("a"), { href: "#", download: path, textContent: path });
  // A recording is still growing, so the file is made at the click.
  link.addEventListener("click", () => {
    URL.revokeObjectURL(link.href);
    link.href = URL.createObjectURL(new Blob(written.get(path)));
  });
  output.after(link);
}

/** The last message, which stays on the page if the game then ends. */
let lastWord = "";

/** @type {Record<string, (text: string, bytes: Uint8Array<ArrayBuffer>) => Uint8Array | string | void>} */
const services = {
  flags: () => [...query].map(([name, value]) => `--${name}${value && "="}${value}\0`).join(""),
  seed: () => String(crypto.getRandomValues(new BigUint64Array(1))[0]),
  signals: () => (pollPads(), signals.splice(0).join("\n")),
  title: (text) => void (document.title = text),
  say: (text) => console.warn((lastWord = text)),
  print: (text) => output.append(text + "\n"),
  exists: (path) => (written.has(path) || readKept(path) ? "" : undefined),
  read: (path) => fetched.get(path) ?? readKept(path),
  keep: (path, bytes) =>
    faultOf(() =>
      localStorage.setItem(path, Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
    ),
  rename: (from, to) =>
    faultOf(() => {
      localStorage.setItem(decode(to), localStorage.getItem(from) ?? "");
      localStorage.removeItem(from);
    }),
  write: (path, bytes) => {
    if (!written.has(path)) offer(path);
    written.set(path, [bytes.slice()]);
  },
  append: (path, bytes) => void written.get(path)?.push(bytes.slice()),
};

// The game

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
    wanted = { fullscreen: Boolean(fullscreen), relativeMouse: Boolean(relativeMouse) };
    canvas.style.cursor = hidePointer ? "none" : "";
    pursueWishes();
  },
  set_mask: (pointer, count, width) => upload(mask, pointer, count, width),
  queued_sound: queuedSound,
  queue_sound: queueSound,
  now: () => performance.now() / 1000,
  start: (pointer) => (game = pointer),
  present,
  sizes,
};

/** Runs the game to its end. @type {() => Promise<number>} */
async function run() {
  const replay = query.get("replay");
  await Promise.all(["game.wasm", ...(replay ? [replay] : [])].map(preload));
  const program = /** @type {Uint8Array<ArrayBuffer> | undefined} */ (fetched.get("game.wasm"));
  if (!program) throw new Error("cannot load game.wasm");
  const { exports } = (await WebAssembly.instantiate(program, { primeval_1: imports })).instance;
  const { main, primeval_turn: turn } = /** @type {Record<string, (...numbers: number[]) => number>} */ (
    exports
  );
  memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  output.textContent = "";
  let status = main(0, 0);
  while (game) {
    await new Promise(requestAnimationFrame);
    lastWord = "";
    status = turn(game);
    if (status >= 0) break;
  }
  return status;
}

const status = await run().catch((error) => {
  lastWord ||= String(error);
  return 101;
});
game = 0;
wanted = { fullscreen: false, relativeMouse: false };
pursueWishes();
output.append(status === 0 ? "The game has ended. Reload the page to play again." : lastWord);
document.body.dataset.status = String(status);
