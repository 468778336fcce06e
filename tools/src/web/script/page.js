// The game's place in a page that its author may have changed in any way.

/** @type {(tag: string, otherwise: string) => Element | null} */
const findElement = (tag, otherwise) =>
  document.querySelector(`${tag}[data-primeval]`) ?? document.querySelector(otherwise);

export const canvas = /** @type {HTMLCanvasElement} */ (
  findElement("canvas", "canvas") ?? document.body.appendChild(document.createElement("canvas"))
);
/** Where messages go. Notices and links follow it. */
export const output = findElement("output", "output:not(form *)") ?? document.createElement("output");
if (!output.isConnected) {
  output.setAttribute("style", "display: block; white-space: pre-wrap");
  canvas.after(output);
}

// A canvas with no CSS size is as large as its pixels, so giving it a dense display's pixels would make
// it grow without end. Size containment keeps the size that the page asked for, unless CSS sets one.
if (!canvas.hasAttribute("width") && !canvas.hasAttribute("height")) {
  Object.assign(canvas, { width: 640, height: 480 });
}
const naturalWidth = `${canvas.width}px`;
if (getComputedStyle(canvas).aspectRatio?.startsWith("auto")) {
  canvas.style.aspectRatio = `${canvas.width} / ${canvas.height}`;
}
canvas.style.contain = "size";
canvas.style.containIntrinsicSize = `${naturalWidth} ${canvas.height}px`;
canvas.style.touchAction = "none";
// So that a click takes the keys back from the page's own fields.
if (!canvas.hasAttribute("tabindex")) {
  canvas.tabIndex = 0;
  canvas.style.outline = "none";
}

/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

/** The part of the canvas inside its border and padding, in CSS pixels. @type {() => Box} */
export function contentBox() {
  const style = getComputedStyle(canvas);
  const paddings = [style.paddingLeft, style.paddingTop, style.paddingRight, style.paddingBottom];
  const [left, top, right, bottom] = paddings.map((padding) => parseFloat(padding) || 0);
  const [width, height] = [canvas.clientWidth - left - right, canvas.clientHeight - top - bottom];
  return { x: canvas.clientLeft + left, y: canvas.clientTop + top, width, height };
}

/** Gives the canvas one pixel for each of the display's. @type {() => Box} */
export function fitCanvas() {
  const box = contentBox();
  const [width, height] = [box.width, box.height].map((side) => Math.max(1, Math.round(side * devicePixelRatio)));
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
    // Safari before 17 has no size containment.
    if (contentBox().width !== box.width) canvas.style.width = naturalWidth;
  }
  return box;
}

/** Where an event happened in the content box, whatever CSS has moved or scaled. */
export function positionOf(/** @type {MouseEvent} */ { clientX, clientY }) {
  const [shown, box] = [canvas.getBoundingClientRect(), contentBox()];
  return {
    x: ((clientX - shown.x) * canvas.offsetWidth) / (shown.width || 1) - box.x,
    y: ((clientY - shown.y) * canvas.offsetHeight) / (shown.height || 1) - box.y,
  };
}

/** What the game wants of the display. */
export const wishes = { fullscreen: false, relativeMouse: false };
/** Whether the game went fullscreen. If the page did so with a button of its own, that is left alone. */
let hasAskedForFullscreen = false;

/** A browser grants these only just after a key or a click, so they are asked for again at each. */
export function pursueWishes(hasMouse = true) {
  const ignore = () => {};
  if (wishes.fullscreen && !document.fullscreenElement) canvas.requestFullscreen?.().catch(ignore);
  if (!wishes.fullscreen && hasAskedForFullscreen && document.fullscreenElement) {
    document.exitFullscreen().catch(ignore);
  }
  hasAskedForFullscreen = wishes.fullscreen;
  const isLocked = document.pointerLockElement === canvas;
  if (wishes.relativeMouse && hasMouse && !isLocked) canvas.requestPointerLock?.()?.catch(ignore);
  if (!wishes.relativeMouse && isLocked) document.exitPointerLock();
}
