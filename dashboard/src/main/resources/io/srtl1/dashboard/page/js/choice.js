// Which track is chosen, and how a click or a tap on a plot chooses one.

/** @import { Pixel } from "./types.js" */

/** About half a fingertip. */
const REACH_PX = 22;

/** @type {Map<HTMLElement, {id: number, at: Pixel}[]>} */
const offered = new Map();

/** @type {number | null} */
let chosen = null;

export const chosenId = () => chosen;

/**
 * The window gets a "choice" event.
 * @param {number | null} id
 */
export function choose(id) {
  chosen = id;
  dispatchEvent(new Event("choice"));
}

/**
 * Says where a plot has drawn its tracks. The marks are replaced many times a second, even between a
 * press and its release, so they cannot take the click themselves.
 * @param {Element} drawing
 * @param {{id: number, at: Pixel}[]} spots
 */
export function offer(drawing, spots) {
  const plot = /** @type {HTMLElement} */ (drawing.parentElement);
  if (!offered.has(plot)) {
    plot.addEventListener("click", (event) => choose(nearest(plot, event)));
    plot.addEventListener("mousemove", (event) => plot.classList.toggle("over-track", nearest(plot, event) !== null));
  }
  offered.set(plot, spots);
}

/**
 * @param {HTMLElement} plot
 * @param {MouseEvent} event
 * @returns {number | null}
 */
function nearest(plot, { clientX, clientY }) {
  const { left, top } = plot.getBoundingClientRect();
  let found = null;
  let least = REACH_PX;
  for (const { id, at } of offered.get(plot) ?? []) {
    const distance = Math.hypot(left + at[0] - clientX, top + at[1] - clientY);
    if (distance < least) [found, least] = [id, distance];
  }
  return found;
}
