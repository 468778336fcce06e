// A frame's way onto the canvas.

import { engine, numbersAt } from "./engine.js";
import { drawPad, layOutPad, pad } from "./pad.js";
import { canvas, fitCanvas } from "./page.js";

/** @type {(target: HTMLCanvasElement) => CanvasRenderingContext2D} */
const contextOf = (target) =>
  /** @type {CanvasRenderingContext2D} */ (target.getContext("2d", { alpha: false }));
const screen = contextOf(canvas);
const [frame, enlarged, mask] = [0, 1, 2].map(() => contextOf(document.createElement("canvas")));

/** @type {(length: number) => number} */
const inDisplayPixels = (length) => Math.round(length * devicePixelRatio);

/** @type {(context: CanvasRenderingContext2D, width: number, height: number) => void} */
function resize(context, width, height) {
  if (context.canvas.width !== width || context.canvas.height !== height) {
    Object.assign(context.canvas, { width, height });
  }
}

/** @type {(context: CanvasRenderingContext2D, pointer: number, count: number, width: number) => void} */
function upload(context, pointer, count, width) {
  const pixels = new Uint8ClampedArray(engine.memory.buffer, pointer >>> 0, 4 * count);
  resize(context, width, count / width);
  context.putImageData(new ImageData(pixels, width), 0, 0);
}

/** @type {(pointer: number, count: number, width: number) => void} */
export const setMask = (pointer, count, width) => upload(mask, pointer, count, width);

/** The engine takes the picture's area for its window, and knows nothing of the pad around it. */
export function reportSizes(/** @type {number} */ pointer) {
  layOutPad(fitCanvas());
  const points = [pad.pictureArea.width, pad.pictureArea.height];
  numbersAt(pointer, 4).set([...points, ...points.map(inDisplayPixels)]);
}

/** @type {(pointer: number, count: number, geometry: number, crt: number) => void} */
export function present(pointer, count, geometry, crt) {
  const [frameWidth, across, down, left, y, width, height] = numbersAt(geometry, 7);
  const x = left + inDisplayPixels(pad.pictureArea.x);
  upload(frame, pointer, count, frameWidth);
  resize(enlarged, across, down);
  enlarged.imageSmoothingEnabled = false;
  enlarged.drawImage(frame.canvas, 0, 0, across, down);
  screen.save();
  screen.fillRect(0, 0, canvas.width, canvas.height);
  screen.drawImage(enlarged.canvas, x, y, width, height);
  if (crt) {
    screen.globalCompositeOperation = "multiply";
    screen.drawImage(mask.canvas, x, y);
    screen.globalCompositeOperation = "source-over";
  }
  screen.scale(devicePixelRatio, devicePixelRatio);
  drawPad(screen);
  screen.restore();
}

/** Draws a bar that is filled from 0 to 1, or with no amount clears it. @type {(amount?: number) => void} */
export function drawProgress(amount) {
  fitCanvas();
  const { width, height } = canvas;
  screen.fillRect(0, 0, width, height);
  if (amount === undefined) return;
  screen.save();
  for (const [color, part] of Object.entries({ "#333": 1, "#aaa": amount })) {
    screen.fillStyle = color;
    screen.fillRect(width / 4, height / 2, (part * width) / 2, inDisplayPixels(8));
  }
  screen.restore();
}
