// The on-screen pad for touch screens: where its controls are, what a finger presses, and its look.

import { signal } from "./engine.js";

/** @typedef {import("./page.js").Box} Box */
/** @typedef {{ x: number, y: number }} Point */
/** @typedef {Point & { radius: number }} Circle */

/** Each button's center and radius, in radii of the directional pad. */
const BUTTON_PLACES = [
  [0.42, 0.45, 0.56],
  [-0.55, -0.15, 0.43],
  [0.48, -0.78, 0.4],
  [-0.55, -1.15, 0.4],
];
/** Up, down, left and right. */
const DIRECTIONS = [
  [0, -1],
  [0, 1],
  [-1, 0],
  [1, 0],
];
// In CSS pixels, which are about the same size on every phone.
const LARGEST_RADIUS = 84;
const LEAST_ROOM_BELOW = 200;
const LEAST_ROOM_BESIDE = 150;
/** A thumb that misses a control by this much still presses it. */
const SLACK = 14;

export const pad = {
  /** Whether the player last used a finger, or has nothing else. */
  isWanted: matchMedia("(pointer: coarse)").matches,
  /** What is left of the canvas for the picture. @type {Box} */
  pictureArea: { x: 0, y: 0, width: 1, height: 1 },
};
/** The engine's names for what the directions press. @type {string[]} */
let directionNames = [];
/** @type {{ name: string, label: string }[]} */
let padButtons = [];
/** @type {Circle | undefined} */
let dpadCircle;
/** @type {Circle[]} */
let buttonCircles = [];
/** @type {Set<string>} */
let heldNames = new Set();

/** Takes a line of directions, and a line for each button. @type {(text: string) => void} */
export function describePad(text) {
  const [directions, ...buttons] = text.split("\n").map((line) => line.split(" "));
  directionNames = directions.filter(Boolean);
  padButtons = buttons.map(([name, ...label]) => ({ name, label: label.join(" ") }));
}

/** Puts the controls under an upright picture or beside it, and never over it. @type {(box: Box) => void} */
export function layOutPad({ width, height }) {
  [pad.pictureArea, dpadCircle, buttonCircles] = [{ x: 0, y: 0, width, height }, undefined, []];
  if (!pad.isWanted || directionNames.length + padButtons.length === 0) return;
  /** The room for each thumb. */
  let room;
  if (height > width) {
    const below = Math.round(Math.min(Math.max(height - 0.75 * width, LEAST_ROOM_BELOW), 0.45 * height));
    room = { width: width / 2, height: below, middle: height - below / 2 };
    pad.pictureArea.height -= below;
  } else {
    const beside = Math.round(Math.max((width - height / 0.75) / 2, Math.min(LEAST_ROOM_BESIDE, width / 5)));
    room = { width: beside, height, middle: 0.62 * height };
    Object.assign(pad.pictureArea, { x: beside, width: width - 2 * beside });
  }
  const radius = Math.min(LARGEST_RADIUS, 0.46 * room.width, room.height / 3.2);
  if (directionNames.length) dpadCircle = { x: room.width / 2, y: room.middle, radius };
  buttonCircles = BUTTON_PLACES.slice(0, padButtons.length).map(([x, y, size]) => ({
    x: width - room.width / 2 + x * radius,
    y: room.middle + y * radius,
    radius: size * radius,
  }));
}

/** @type {(point: Point, circle: Circle) => number} */
const gapTo = (point, circle) => Math.hypot(point.x - circle.x, point.y - circle.y) - circle.radius;

/** @type {(point: Point) => string[]} */
function buttonAt(point) {
  const gaps = buttonCircles.map((circle) => gapTo(point, circle));
  const least = Math.min(...gaps);
  return least < SLACK ? [padButtons[gaps.indexOf(least)].name] : [];
}

/** @type {(point: Point) => string[]} */
function directionsAt(point) {
  if (!dpadCircle) return [];
  const [across, down] = [point.x - dpadCircle.x, point.y - dpadCircle.y];
  const distance = Math.hypot(across, down);
  if (distance < dpadCircle.radius / 5) return [];
  // Each direction reaches 60 degrees to either side. That leaves 30 for a diagonal, so that a thumb
  // that means to go straight does.
  return directionNames.filter((_, at) => DIRECTIONS[at][0] * across + DIRECTIONS[at][1] * down > distance / 2);
}

/** What a finger that lands here presses wherever it goes, if it lands on a control. */
export function controlAt(/** @type {Point} */ point) {
  if (dpadCircle && gapTo(point, dpadCircle) < SLACK) return directionsAt;
  return buttonAt(point).length ? buttonAt : undefined;
}

/** Presses these, and releases the rest. @type {(names: string[]) => void} */
export function holdOnly(names) {
  const before = heldNames;
  heldNames = new Set(names);
  for (const name of before) if (!heldNames.has(name)) signal("touch", name, false);
  for (const name of heldNames) if (!before.has(name)) signal("touch", name, true);
}

/** Draws in CSS pixels. @type {(context: CanvasRenderingContext2D) => void} */
export function drawPad(context) {
  const [face, rim, ink, lit] = ["#1c1c24", "#555566", "#aaaabb", "#ffcc44"];
  /** @type {(circle: Circle, color: string) => void} */
  const disc = ({ x, y, radius }, color) => {
    Object.assign(context, { fillStyle: color, strokeStyle: rim, lineWidth: 2 });
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  };
  if (dpadCircle) {
    const { x, y, radius } = dpadCircle;
    disc(dpadCircle, face);
    DIRECTIONS.forEach(([dx, dy], at) => {
      context.fillStyle = heldNames.has(directionNames[at]) ? lit : ink;
      context.beginPath();
      for (const [out, side] of [[0.82, 0], [0.46, 0.24], [0.46, -0.24]]) {
        context.lineTo(x + radius * (out * dx + side * dy), y + radius * (out * dy + side * dx));
      }
      context.fill();
    });
  }
  buttonCircles.forEach((circle, at) => {
    const isHeld = heldNames.has(padButtons[at].name);
    disc(circle, isHeld ? lit : face);
    const font = `bold ${Math.round(0.45 * circle.radius)}px sans-serif`;
    Object.assign(context, { fillStyle: isHeld ? face : ink, font, textAlign: "center", textBaseline: "middle" });
    context.fillText(padButtons[at].label, circle.x, circle.y, 1.7 * circle.radius);
  });
}
