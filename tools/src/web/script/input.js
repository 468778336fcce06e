// The keyboard, the mouse and fingers.

import { engine, signal } from "./engine.js";
import { keepSpareEntry } from "./history.js";
import { controlAt, holdOnly, pad } from "./pad.js";
import { canvas, positionOf, pursueWishes, wishes } from "./page.js";
import { startSound } from "./sound.js";

/** @typedef {import("./pad.js").Point} Point */

const MOUSE_BUTTONS = ["Left", "Middle", "Right", "Back", "Forward"];
/** A finger that goes no farther than this many CSS pixels has tapped. */
const TAP_TRAVEL = 10;
/** A swipe is far shorter than the same turn with a mouse. */
const COUNTS_PER_SWIPED_PIXEL = 3;

function noteGesture() {
  if (!engine.game) return;
  startSound();
  pursueWishes(!pad.isWanted);
  if (!pad.isWanted) keepSpareEntry();
}

/** @type {(at: Point, dx: number, dy: number) => void} */
function movePointer({ x, y }, dx, dy) {
  signal("pointer", Math.floor(x - pad.pictureArea.x), Math.floor(y), dx, dy);
}

// The keyboard

/** @type {(event: Event) => boolean} */
function isInField(event) {
  const [target] = event.composedPath();
  const fields = "input:not([type=button], [type=submit], [type=checkbox]), textarea, select";
  return target instanceof HTMLElement && (target.isContentEditable || target.matches(fields));
}

/** The page's fields keep every key, and its links and buttons those that work them. */
function isForPage(/** @type {KeyboardEvent} */ event) {
  const [target] = event.composedPath();
  const isOnControl = target instanceof Element && target.matches("a, button, input, summary");
  return isInField(event) || (isOnControl && ["Enter", " ", "Tab"].includes(event.key));
}

addEventListener("keydown", (event) => {
  if (isForPage(event)) return;
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  // Games fire with Control while they steer with the arrows; the browser keeps its letters.
  const isForBrowser = ["F5", "F11"].includes(event.code) || (isShortcut && event.key.length === 1);
  if (engine.game && !isForBrowser) event.preventDefault();
  signal("key-down", event.code, event.altKey, event.repeat);
  if ([...event.key].length === 1 && !isShortcut) signal("text", event.key.codePointAt(0));
  // A phone's volume keys are no sign of a keyboard.
  if (event.code && !event.key.includes("Volume")) pad.isWanted = false;
  noteGesture();
});
addEventListener("keyup", (event) => {
  // While Command is down, macOS reports the release of no other key.
  if (!isInField(event)) signal(...(event.key === "Meta" ? ["blur"] : ["key-up", event.code]));
});

// The mouse

/** @type {(event: MouseEvent) => void} */
const moveMouse = (event) => movePointer(positionOf(event), event.movementX, event.movementY);

addEventListener("mousemove", moveMouse);
canvas.addEventListener("mousedown", (event) => {
  moveMouse(event);
  signal("mouse", MOUSE_BUTTONS[event.button], true);
  if (wishes.relativeMouse) pad.isWanted = false;
  noteGesture();
});
addEventListener("mouseup", (event) => signal("mouse", MOUSE_BUTTONS[event.button], false));
for (const kind of /** @type {const} */ (["mousedown", "mouseup", "auxclick"])) {
  // Back and Forward would leave the page, and the middle button would scroll it or paste.
  canvas.addEventListener(kind, (event) => engine.game && event.button > 0 && event.preventDefault());
}
canvas.addEventListener("contextmenu", (event) => event.preventDefault());
let wheelTurn = 0;
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  // A notch is about 100 pixels or 3 lines. A touchpad's small steps add up.
  wheelTurn -= event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 100 : 3);
  if (Math.trunc(wheelTurn)) signal("wheel", Math.trunc(wheelTurn));
  wheelTurn %= 1;
});

// Fingers

/** Those on the pad, each with what it presses at a point. */
const padFingers = /** @type {Map<number, { at: Point, presses: (at: Point) => string[] }>} */ (new Map());
/** The one that is the mouse. While the game has captured the mouse, it only looks around and taps. */
let mouseFinger = /** @type {{ id: number, at: Point, travel: number, isLooking: boolean } | undefined} */ (undefined);

const pressPad = () => holdOnly([...padFingers.values()].flatMap(({ at, presses }) => presses(at)));

canvas.addEventListener("pointerdown", (event) => {
  if (event.pointerType === "mouse") return;
  // Otherwise the browser repeats the touch as mouse events.
  event.preventDefault();
  canvas.focus({ preventScroll: true });
  const at = positionOf(event);
  const presses = controlAt(at);
  pad.isWanted ||= event.pointerType === "touch";
  if (presses) {
    padFingers.set(event.pointerId, { at, presses });
    pressPad();
  } else if (!mouseFinger) {
    mouseFinger = { id: event.pointerId, at, travel: 0, isLooking: wishes.relativeMouse };
    movePointer(at, 0, 0);
    if (!mouseFinger.isLooking) signal("mouse", "Left", true);
  }
});
addEventListener("pointermove", (event) => {
  const finger = padFingers.get(event.pointerId);
  if (finger) {
    finger.at = positionOf(event);
    pressPad();
  } else if (event.pointerId === mouseFinger?.id) {
    const at = positionOf(event);
    const [dx, dy] = [at.x - mouseFinger.at.x, at.y - mouseFinger.at.y];
    const gain = mouseFinger.isLooking ? COUNTS_PER_SWIPED_PIXEL : 1;
    movePointer(at, gain * dx, gain * dy);
    Object.assign(mouseFinger, { at, travel: mouseFinger.travel + Math.hypot(dx, dy) });
  }
});
for (const kind of /** @type {const} */ (["pointerup", "pointercancel"])) {
  addEventListener(kind, (event) => {
    if (padFingers.delete(event.pointerId)) {
      pressPad();
    } else if (event.pointerId === mouseFinger?.id) {
      const hasTapped = kind === "pointerup" && mouseFinger.travel < TAP_TRAVEL;
      if (mouseFinger.isLooking && hasTapped) signal("mouse", "Left", true);
      signal("mouse", "Left", false);
      mouseFinger = undefined;
    }
  });
}
// No magnifier, selection or zoom. A browser counts a touch as a gesture only when it ends.
canvas.addEventListener("touchstart", (event) => event.cancelable && event.preventDefault(), { passive: false });
canvas.addEventListener("touchend", noteGesture);

// The window

function loseFocus() {
  padFingers.clear();
  pressPad();
  signal("blur");
}

addEventListener("blur", loseFocus);
addEventListener("focusin", (event) => isInField(event) && loseFocus());
// A phone that goes to another app hides the page without taking its focus.
document.addEventListener("visibilitychange", () => document.hidden && loseFocus());
addEventListener("resize", () => signal("exposed"));
document.addEventListener("fullscreenchange", () => {
  // The browser's own way out, Escape, reaches the game as Alt+Enter would.
  if (wishes.fullscreen && !document.fullscreenElement) signal("key-down", "Enter", true, false);
});
