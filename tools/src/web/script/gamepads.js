// Gamepads, which a browser reports only when it is asked.

import { signal } from "./engine.js";
import { pad } from "./pad.js";

// In the order of the standard gamepad. Its triggers are buttons with a value; ours are axes.
const PAD_BUTTONS = [
  ["South", "East", "West", "North", "LeftShoulder", "RightShoulder", "LeftTrigger", "RightTrigger"],
  ["Select", "Start", "LeftStick", "RightStick", "Up", "Down", "Left", "Right"],
].flat();
const PAD_AXES = ["LeftX", "LeftY", "RightX", "RightY"];

/** What each gamepad last reported, and which axes it has shown at rest. */
let gamepads = /** @type {Map<number, { lines: string[], centered: Set<number> }>} */ (new Map());

function connectedGamepads() {
  try {
    return [...navigator.getGamepads()].flatMap((gamepad) => (gamepad?.connected ? [gamepad] : []));
  } catch {
    // An iframe can forbid them, and a page without HTTPS may lack them.
    return [];
  }
}

/** The axes and buttons that can be trusted. @type {(gamepad: Gamepad, centered: Set<number>) => Pick<Gamepad, "axes" | "buttons">} */
function controlsOf(gamepad, centered) {
  if (gamepad.mapping !== "") return gamepad;
  // The layout is unknown. Triggers and throttles are axes that rest at one end, so only the first two
  // axes count, each from when it is near its middle. Buttons 12 to 15 are not known to be directions.
  const axes = gamepad.axes.slice(0, 2).map((value, at) => {
    if (Math.abs(value) < 0.25) centered.add(at);
    return centered.has(at) ? value : 0;
  });
  return { axes, buttons: gamepad.buttons.slice(0, PAD_BUTTONS.indexOf("Up")) };
}

export function pollGamepads() {
  const before = gamepads;
  gamepads = new Map();
  for (const gamepad of connectedGamepads()) {
    const { index } = gamepad;
    const old = before.get(index) ?? { lines: [], centered: new Set() };
    const { axes, buttons } = controlsOf(gamepad, old.centered);
    /** @type {(name: string, value: number) => string} */
    const axis = (name, value) => `pad-axis ${index} ${name} ${Math.round(value * 32767)}`;
    const lines = [
      `pad-added ${index}`,
      ...PAD_AXES.map((name, at) => axis(name, axes[at] ?? 0)),
      ...PAD_BUTTONS.map((name, at) => {
        const { pressed = false, value = 0 } = buttons[at] ?? {};
        return name.endsWith("Trigger") ? axis(name, value) : `pad-button ${index} ${name} ${pressed}`;
      }),
    ];
    for (const line of lines.filter((line, at) => line !== old.lines[at])) {
      signal(line);
      if (line.endsWith("true")) pad.isWanted = false;
    }
    gamepads.set(index, { lines, centered: old.centered });
  }
  for (const index of before.keys()) if (!gamepads.has(index)) signal("pad-removed", index);
}
