// The ranges and axes that the plots share.
import { label, path, rem, svg } from "./dom.js";
import { degrees } from "./format.js";

export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export const linear = (from, to, start, end) => (value) => start + ((value - from) / (to - from)) * (end - start);

/**
 * The same direction, in the turn of the circle that is nearest to a span of bearings.
 * @param {[number, number]} span
 * @param {number} deg
 * @returns {number}
 */
export const wrapInto = ([low, high], deg) => deg - 360 * Math.round((deg - (low + high) / 2) / 360);

/** The multiples of step from low to high. */
export function multiples(low, high, step) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** The bearings to show: the array's field of view if it is known, else all that was seen. */
export function bearingSpan({ detail, rows }) {
  const field = detail?.beam.anglesDeg ?? [];
  if (field.length > 1) return [5 * Math.floor(field[0] / 5), 5 * Math.ceil(field.at(-1) / 5)];
  let [low, high] = [-90, 90];
  for (const { angleDeg } of rows.flatMap((row) => row.detections)) {
    [low, high] = [Math.min(low, angleDeg), Math.max(high, angleDeg)];
  }
  return [clamp(90 * Math.floor(low / 90), -360, 0), clamp(90 * Math.ceil(high / 90), 0, 360)];
}

/** The top of the SNR scale. It follows the last ten seconds, so it holds still. */
export function snrCeiling({ rows }) {
  const peaks = rows.slice(-100).map((row) => Math.max(0, ...row.detections.map((found) => found.snrDb ?? 0)));
  return clamp(10 * Math.ceil((Math.max(0, ...peaks) + 2) / 10), 30, 200);
}

/**
 * A box with bearing across, and down it a scale from top to bottom with a line at each step. The
 * spectrum and the waterfall both use it, so their bearings line up.
 */
export function bearingBox(element, [low, high], { top, bottom, step, format }) {
  const { width, height } = element.getBoundingClientRect();
  const unit = rem();
  const box = { left: 3.7 * unit, right: width - unit, top: 0.7 * unit, bottom: height - 1.6 * unit };
  const x = linear(low, high, box.left, box.right);
  const y = linear(top, bottom, box.top, box.bottom);
  const bearings = multiples(low, high, [1, 2, 5, 10, 15, 30, 45].find((deg) => x(deg) - x(0) > 3.4 * unit) ?? 90);
  const levels = multiples(bottom, top, step);
  const crisp = (at) => Math.round(at) + 0.5;
  const axes = svg(
    "g",
    {},
    path("well", `M${box.left},${box.top}H${box.right}V${box.bottom}H${box.left}Z`),
    path("grid", bearings.map((deg) => `M${crisp(x(deg))},${box.top}V${box.bottom}`).join("")),
    path("grid", levels.map((level) => `M${box.left},${crisp(y(level))}H${box.right}`).join("")),
    ...bearings.map((deg) => label([x(deg), box.bottom + unit], degrees(deg, 0))),
    ...levels.map((level) => label([box.left - 8, y(level)], format(level), "end")),
  );
  return { ...box, x, y, axes };
}
