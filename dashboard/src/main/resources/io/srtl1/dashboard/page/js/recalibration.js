// The demo's button that recalibrates the array, and the line that says how that goes.
import { command } from "./commands.js";
import { $, setText } from "./dom.js";

/**
 * @typedef {object} Recalibration
 * @property {"IDLE" | "COLLECTING" | "LEARNING" | "PUBLISHED" | "UNCHANGED" | "FAILED"} stage
 * @property {number} done how far the stage has come, from 0 to 1
 * @property {string} text
 * @property {number | null} validFrom in milliseconds since the epoch
 */

const HINT = "Raise the drift, and watch poor fits rise and Pd fall. Then learn the array again from the stream.";

/** @type {HTMLElement} */
const row = $("#recalibration");
/** @type {HTMLButtonElement} */
const button = $("#recalibrate");
/** @type {HTMLProgressElement} */
const bar = $("#recalibration progress");

button.addEventListener("click", () => command("api/recalibrate"));

/** @param {{statuses: {recalibration?: Recalibration}[], now: number}} view */
export function drawRecalibration({ statuses, now }) {
  const state = statuses.at(-1)?.recalibration;
  if (!state) return;
  const running = state.stage === "COLLECTING" || state.stage === "LEARNING";
  row.dataset.stage = state.stage;
  // A button that is really disabled would lose the keyboard's focus.
  button.setAttribute("aria-disabled", String(running));
  bar.hidden = !running;
  bar.value = state.done;
  setText($("#recalibration p"), sentences(state, now));
}

/**
 * @param {Recalibration} state
 * @param {number} now the server's time
 * @returns {string}
 */
function sentences({ stage, text, validFrom }, now) {
  if (stage === "IDLE") return HINT;
  if (validFrom === null) return text;
  const time = new Date(validFrom).toLocaleTimeString("en-GB");
  return `${text} The new array ${now < validFrom ? "is published, and valid from" : "has been in use since"} ${time}.`;
}
