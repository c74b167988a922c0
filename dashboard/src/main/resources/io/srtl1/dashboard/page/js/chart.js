// The scale and the background of the view from above. The radar is at the origin and looks up the page.
import { label, path, rem, svg } from "./dom.js";
import { fixed } from "./format.js";
import { ground } from "./radar.js";
import { multiples } from "./scales.js";
import { currentTracks } from "./tracks.js";

/** @import { Pixel, Point, View } from "./types.js" */
/** @typedef {ReturnType<typeof layOut>} Chart */

/** On each side, this share of the last minute's points may lie outside, so a stray does not shrink the view. */
const STRAYS = 0.003;

/**
 * West, east, south and north: the last minute's points, and all tracks and truth. It moves in steps.
 * @param {View} view
 * @param {Point[]} truth
 * @returns {number[]}
 */
export function extent(view, truth) {
  const seen = [...view.rows, ...(view.detail ? [view.detail.row] : [])].flatMap((row) => row.detections.flatMap(ground));
  const sure = [[-1, 0], [1, 1], ...truth.flatMap(ground), ...currentTracks(view).map(({ xM = 0, yM = 0 }) => [xM, yM])];
  const strays = Math.floor(STRAYS * seen.length);
  const ends = [0, 1].flatMap((axis) => {
    const rising = Float64Array.from(seen, (place) => place[axis]).sort();
    const held = [rising.at(strays) ?? 0, rising.at(-1 - strays) ?? 0, ...sure.map((place) => place[axis])];
    return [Math.min(...held), Math.max(...held)];
  });
  const step = roundStep(Math.max(ends[1] - ends[0], ends[3] - ends[2]) / 12);
  return ends.map((metres) => Math.sign(metres) * step * Math.ceil(Math.abs(metres) / step + 0.1));
}

/**
 * Both axes have one scale.
 * @param {DOMRect} size
 * @param {number[]} extent
 */
export function layOut({ width, height }, [west, east, south, north]) {
  const unit = rem();
  const [left, top, pad] = [3.2 * unit, 0.4 * unit, 0.9 * unit];
  const [right, bottom] = [Math.max(left + 3 * pad, width - 0.2 * unit), Math.max(top + 3 * pad, height - 1.6 * unit)];
  const perMetre = Math.min((right - left) / (east - west), (bottom - top - pad) / (north - south));
  const originX = (left + right - (west + east) * perMetre) / 2;
  const originY = south < 0 ? (top + bottom + (south + north) * perMetre) / 2 : bottom - pad;
  const gridM = roundStep((4 * unit) / perMetre);
  return {
    unit,
    left,
    right,
    top,
    bottom,
    perMetre,
    gridM,
    /** @type {number[]} */
    across: multiples((left - originX) / perMetre, (right - originX) / perMetre, gridM),
    /** @type {number[]} */
    ahead: multiples((originY - bottom) / perMetre, (originY - top) / perMetre, gridM),
    /** @type {(metres: number[]) => Pixel} */
    at: ([x, y]) => [originX + x * perMetre, originY - y * perMetre],
  };
}

/**
 * The least of 1, 2, 5, 10 and so on that is no smaller.
 * @param {number} least
 */
function roundStep(least) {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((digit) => digit * decade >= least) ?? 10);
}

/**
 * Range rings, bearings, what the radar cannot see, and the radar itself.
 * @param {Chart} chart
 * @param {[number, number]} span
 * @returns {SVGElement[]}
 */
export function field({ left, right, top, bottom, perMetre, gridM, at }, [low, high]) {
  const [cx, cy] = at([0, 0]);
  const far = Math.hypot(right - left, bottom - top);
  const out = (/** @type {number} */ deg) => ground({ angleDeg: deg, rangeM: (2 * far) / perMetre }).map(at);
  const unseen = [high, ...multiples(high, low + 360, 30), low + 360];
  return [
    ...multiples(gridM, far / perMetre, gridM).map((/** @type {number} */ m) =>
      svg("circle", { class: "grid ring", cx, cy, r: m * perMetre }),
    ),
    path("grid", multiples(0, 359, 30).map((/** @type {number} */ deg) => `M${cx},${cy}L${out(deg)}`).join("")),
    path("blind", high - low < 350 ? `M${cx},${cy}L${unseen.map(out).join("L")}Z` : ""),
    path("sensor", `M${cx - 7},${cy + 3}a7,7 0 0 1 14,0Z`),
  ];
}

/**
 * @param {Chart} chart
 * @returns {SVGElement[]}
 */
export function axes({ unit, left, right, bottom, gridM, across, ahead, at }) {
  const metres = (/** @type {number} */ m) => `${fixed(m, gridM < 1 ? 1 : 0)} m`;
  const [x, y] = [(/** @type {number} */ m) => at([m, 0])[0], (/** @type {number} */ m) => at([0, m])[1]];
  return [
    path("axis", [...across.map((m) => `M${x(m)},${bottom}v4`), ...ahead.map((m) => `M${left},${y(m)}h-4`)].join("")),
    ...across.filter((m) => x(m) < right - unit).map((m) => label([x(m), bottom + unit], metres(m))),
    ...ahead.map((m) => label([left - 8, y(m)], metres(m), "end")),
  ];
}
