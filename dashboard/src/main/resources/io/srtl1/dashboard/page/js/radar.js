// What the panels need to know of a radar frame: places in metres, colours for speeds, and its truth.
import { svg } from "./dom.js";
import { clamp } from "./scales.js";

/** @import { Detail, Pixel, Point, View } from "./types.js" */

/** A true point belongs to a cell this near. The server scores with the same distance. */
const NEAR_M = 1;
const NEAR_MPS = 1;

const SPEED_LIMITS_MPS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
const RADIANS = Math.PI / 180;

/**
 * Whether the frame is a board's own points, which come from no cells.
 * @param {Detail | null} detail
 * @returns {boolean}
 */
export const isCloud = (detail) => Boolean(detail?.frame && !detail.frame.strongest);

/**
 * Metres across and ahead, or nothing for a point with no range.
 * @param {Point} point
 * @returns {[number, number][]}
 */
export function ground({ angleDeg, elevationDeg = 0, rangeM = NaN }) {
  const far = rangeM * Math.cos(elevationDeg * RADIANS);
  const [x, y] = [far * Math.sin(angleDeg * RADIANS), far * Math.cos(angleDeg * RADIANS)];
  return Number.isFinite(x) ? [[x, y]] : [];
}

/**
 * The end of the colour scale. It covers all but the fastest few points, so a stray does not move it.
 * @param {View} view
 * @returns {number}
 */
export function speedLimit({ rows, detail }) {
  const shown = rows.length || !detail ? rows : [detail.row];
  const speeds = shown.flatMap((row) => row.detections.map((point) => Math.abs(point.radialVelocityMps ?? 0)));
  const covers = (/** @type {number} */ limit) => speeds.filter((speed) => speed > limit).length <= speeds.length / 50;
  return SPEED_LIMITS_MPS.find(covers) ?? 1000;
}

/**
 * Blue when approaching, grey at rest, red when receding. The root keeps a walker visible beside a car.
 * @param {number | undefined} speedMps
 * @param {number} limitMps
 * @returns {string}
 */
export function speedColour(speedMps = 0, limitMps) {
  const share = Math.round(100 * Math.sqrt(clamp(Math.abs(speedMps) / limitMps, 0, 1)));
  return `color-mix(in oklab, var(${speedMps < 0 ? "--approaching" : "--receding"}) ${share}%, var(--still))`;
}

/**
 * @param {Pixel} at
 * @param {Point} point
 * @param {number} limitMps
 * @param {object} attributes
 * @returns {SVGElement}
 */
export function speedDot([cx, cy], point, limitMps, attributes) {
  const dot = svg("circle", { cx, cy, ...attributes });
  dot.style.fill = speedColour(point.radialVelocityMps, limitMps);
  return dot;
}

/**
 * The true points of each target. A point with no id is a target of its own.
 * @param {Point[]} truth
 * @returns {Point[][]}
 */
export function bodies(truth) {
  /** @type {Map<number | Point, Point[]>} */
  const byTarget = new Map();
  for (const point of truth) {
    const key = point.targetId ?? point;
    byTarget.set(key, [...(byTarget.get(key) ?? []), point]);
  }
  return [...byTarget.values()];
}

/**
 * One true bearing for each target: for a body, that of its middle.
 * @param {Detail} detail
 * @returns {number[]}
 */
export function trueBearings({ row, frame }) {
  if (!frame?.truth) return row.truthDeg ?? [];
  return bodies(frame.truth).map((points) => {
    const sum = (/** @type {(radians: number) => number} */ part) =>
      points.reduce((total, { angleDeg }) => total + part(angleDeg * RADIANS), 0);
    return Math.atan2(sum(Math.sin), sum(Math.cos)) / RADIANS;
  });
}

/**
 * The true points at a cell's range, and at its speed if that is given.
 * @param {Point[]} truth
 * @param {{rangeM?: number | null, radialVelocityMps?: number | null}} cell
 * @returns {Point[]}
 */
export function truthNear(truth, { rangeM, radialVelocityMps }) {
  const apart = (/** @type {number | null | undefined} */ a, /** @type {number | undefined} */ b) =>
    Math.abs((a ?? NaN) - (b ?? NaN));
  return truth.filter(
    (point) => !(apart(rangeM, point.rangeM) > NEAR_M || apart(radialVelocityMps, point.radialVelocityMps) > NEAR_MPS),
  );
}
