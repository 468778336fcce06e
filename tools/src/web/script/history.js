// Firefox goes back on the mouse's Back button, whatever a page says. So it gets a spare entry of
// history to go back from, and the game never leaves the screen.

import { engine } from "./engine.js";
import { canvas } from "./page.js";

/** The state of the entry that lies under the spare one. */
const UNDER_SPARE_ENTRY = "primeval";
let hasSpareEntry = false;

/** Call it at a key or a click: Back skips entries that the player has done nothing in. */
export function keepSpareEntry() {
  const isPagesOwnState = history.state !== null && history.state !== UNDER_SPARE_ENTRY;
  if (hasSpareEntry || isPagesOwnState || !navigator.userAgent.includes("Firefox")) return;
  history.replaceState(UNDER_SPARE_ENTRY, "");
  history.pushState(null, "");
  hasSpareEntry = true;
}

addEventListener("popstate", ({ state }) => {
  if (state !== UNDER_SPARE_ENTRY) return;
  hasSpareEntry = false;
  const isOverGame = matchMedia("(hover: hover)").matches && canvas.matches(":hover");
  // Anywhere else it was the browser's own button, which must still work with one click.
  if (engine.game && (isOverGame || document.pointerLockElement === canvas)) keepSpareEntry();
  else history.back();
});
