// The tracks of a view: those of now, and the lines that they have drawn in the last minute.
import { DELAYED_MS } from "./condition.js";

/** @import { Place, Track, TrackRow, View } from "./types.js" */

/**
 * @typedef {object} Step
 * @property {Place} place
 * @property {TrackRow} row
 * @property {boolean} guessed whether the way to it is a prediction: the track coasted, or was hidden
 */

/**
 * @typedef {object} Line
 * @property {number} id
 * @property {boolean} current false if the tracker has given out its ids again since, or a new run has begun
 * @property {Step[]} steps oldest first
 */

/**
 * How much earlier than the detections on show the latest tracks were captured.
 * @param {View} view
 * @returns {number}
 */
export const trackerLagMs = ({ tracks, detail }) =>
  tracks && detail ? Date.parse(detail.row.capturedAt) - Date.parse(tracks.capturedAt) : NaN;

/**
 * Whether something arrived before the sensor last started again.
 * @param {View} view
 * @param {{at: number} | null | undefined} row
 * @returns {boolean}
 */
export const isOfEarlierRun = ({ runBeganAt = -Infinity }, row) => (row?.at ?? Infinity) < runBeganAt;

/**
 * Tracks of another time or run are left out: they would point at where nothing is.
 * @param {View} view
 * @returns {Track[]}
 */
export const currentTracks = (view) =>
  Math.abs(trackerLagMs(view)) <= DELAYED_MS && !isOfEarlierRun(view, view.tracks)
    ? (view.tracks?.tracks ?? []).filter(isDrawable)
    : [];

/**
 * @param {View} view
 * @returns {Line[]}
 */
export function trackLines(view) {
  const { trackRows } = view;
  /** @type {Line[]} */
  const lines = [];
  /** @type {Map<number, Line>} */
  const open = new Map();
  trackRows.forEach((row, n) => {
    const before = trackRows[n - 1];
    const goesBack = before && (row.scan < before.scan || Date.parse(row.capturedAt) < Date.parse(before.capturedAt));
    if (goesBack || isOfEarlierRun(view, before) !== isOfEarlierRun(view, row)) {
      open.forEach((line) => (line.current = false));
      open.clear();
    }
    for (const place of row.tracks.filter(isDrawable)) {
      const line = open.get(place.trackId) ?? { id: place.trackId, current: !isOfEarlierRun(view, row), steps: [] };
      if (!line.steps.length) lines.push(line);
      open.set(line.id, line);
      line.steps.push({ place, row, guessed: place.coasting || line.steps.at(-1)?.row !== before });
    }
  });
  return lines;
}

/**
 * A number that is not finite arrives as text.
 * @param {Place} place
 */
const isDrawable = ({ angleDeg, xM = 0, yM = 0 }) => [angleDeg, xM, yM].every(Number.isFinite);
