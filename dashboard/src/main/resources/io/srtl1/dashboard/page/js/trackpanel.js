// The list of tracks to choose from, and the figures of the chosen one.
import { choose, chosenId } from "./choice.js";
import { DELAYED_MS } from "./condition.js";
import { $, html, setText } from "./dom.js";
import { fillTable } from "./fit.js";
import { count, duration, fixed, signed } from "./format.js";
import { currentTracks, isOfEarlierRun, trackerLagMs } from "./tracks.js";

/** @import { Track, View } from "./types.js" */

/** Name, unit, and the fields of the value, its deviation, its rate and the rate's deviation. */
const COORDINATES = [
  ["Bearing", "°", "angleDeg", "angleStdDeg", "angleRateDegPerS", "angleRateStdDegPerS"],
  ["Elevation", "°", "elevationDeg", "elevationStdDeg", "elevationRateDegPerS", "elevationRateStdDegPerS"],
  ["Range", " m", "rangeM", "rangeStdM", "radialVelocityMps", "radialVelocityStdMps"],
  ["Across", " m", "xM", "xStdM", "vxMps", "vxStdMps"],
  ["Ahead", " m", "yM", "yStdM", "vyMps", "vyStdMps"],
  ["Up", " m", "zM", "zStdM", "vzMps", "vzStdMps"],
];

/** @type {HTMLElement} */
const list = $("#track-list");

/** @type {Track | undefined} */
let lastFigures;
let lastScan = 0;
/** @type {number | undefined} */
let lastRun;

list.addEventListener("change", ({ target }) => choose(Number(/** @type {HTMLInputElement} */ (target).value)));
addEventListener("keydown", ({ key }) => key === "Escape" && choose(null));

/** @param {View} view */
export function drawTrackPanel(view) {
  const scan = view.tracks?.scan ?? lastScan;
  // After a restart of the tracker or the sensor, the chosen id would be another target's.
  if (scan < lastScan || view.runBeganAt !== lastRun) choose(null);
  lastRun = view.runBeganAt;
  lastScan = scan;

  const tracks = currentTracks(view);
  const chosen = tracks.find(({ trackId }) => trackId === chosenId());
  lastFigures = chosen ?? (lastFigures?.trackId === chosenId() ? lastFigures : undefined);
  drawList(tracks);
  setText($("#track-count"), summary(view));
  setText($("#track-state"), state(chosen, tracks.length));
  $("#track-figures").hidden = !lastFigures;
  $("#track-figures").classList.toggle("ended", !chosen);
  fillTable($("#track-figures"), lastFigures ? figures(lastFigures) : []);
}

/**
 * The buttons are kept from one drawing to the next, and so is the keyboard's focus.
 * @param {Track[]} tracks
 */
function drawList(tracks) {
  const ids = new Set(tracks.map(({ trackId }) => trackId));
  const chosen = chosenId();
  if (chosen !== null) ids.add(chosen);
  const buttons = () => [...list.querySelectorAll("input")];
  for (const input of buttons()) {
    if (!ids.delete(Number(input.value)) && input !== document.activeElement) input.parentElement?.remove();
  }
  for (const id of ids) {
    const input = html("input", { type: "radio", name: "track", value: id, "aria-label": `Track ${id}` });
    const next = buttons().find(({ value }) => Number(value) > id);
    list.insertBefore(html("label", {}, input, `${id}`), next?.parentElement ?? null);
  }
  for (const input of buttons()) {
    const track = tracks.find(({ trackId }) => trackId === Number(input.value));
    input.checked = Number(input.value) === chosen;
    input.parentElement?.setAttribute("class", track ? (track.coasting ? "coasting" : "") : "ended");
  }
}

/**
 * @param {View} view
 * @returns {string}
 */
function summary(view) {
  if (!view.tracks) return "";
  if (isOfEarlierRun(view, view.tracks)) return "None yet in this run";
  const lag = trackerLagMs(view);
  if (Math.abs(lag) > DELAYED_MS) return `The tracker is ${duration(Math.abs(lag))} ${lag > 0 ? "behind" : "ahead"}`;
  const { count: all, tracks } = view.tracks;
  return all > tracks.length ? `the oldest ${tracks.length} of ${count(all)}` : `${all} now`;
}

/**
 * @param {Track | undefined} track
 * @param {number} others
 * @returns {string}
 */
function state(track, others) {
  if (chosenId() === null) return others ? "Choose a track, here or on a plot, to see its figures." : "";
  if (!track) return `Track ${chosenId()} is hidden or has ended.${lastFigures ? " These are its last figures." : ""}`;
  const { trackId, coasting, ageSeconds, snrDb, vxMps, vyMps = 0, vzMps = 0 } = track;
  return [
    `Track ${trackId}`,
    `age ${duration(1000 * ageSeconds)}`,
    vxMps !== undefined && `speed ${fixed(Math.hypot(vxMps, vyMps, vzMps), 1)} m/s`,
    snrDb !== undefined && `SNR ${fixed(snrDb, 0)} dB`,
    coasting && "coasting",
    "±\u00a0is\u00a01σ",
  ]
    .filter(Boolean)
    .join(" · ");
}

/**
 * @param {Track} track
 * @returns {HTMLElement[]}
 */
function figures(track) {
  return COORDINATES.filter(([, , field]) => field in track).map(([name, unit, ...fields]) => {
    const [value, std, rate, rateStd] = fields.map((field) => track[field]);
    return html(
      "tr",
      {},
      html("th", { scope: "row" }, name),
      html("td", {}, `${(name === "Range" ? fixed : signed)(value, 2)}${unit}`),
      html("td", { class: "deviation" }, `± ${fixed(std, 2)}`),
      html("td", {}, `${signed(rate, 2)}${unit}/s`),
      html("td", { class: "deviation" }, `± ${fixed(rateStd, 2)}`),
    );
  });
}
