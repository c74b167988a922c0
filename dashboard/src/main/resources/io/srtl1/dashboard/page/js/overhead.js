// The view from above, in metres: a frame's points, the tracks and the truth.
import { axes, extent, field, layOut } from "./chart.js";
import { offer } from "./choice.js";
import { $, path, setText, svg } from "./dom.js";
import { signed } from "./format.js";
import { bodies, ground, speedColour, speedDot } from "./radar.js";
import { clamp, multiples } from "./scales.js";
import { Tags, trackGroup, trail } from "./trackmarks.js";
import { currentTracks, isOfEarlierRun, trackLines } from "./tracks.js";

/** @import { Pixel, Point, Row, Track, View } from "./types.js" */
/** @import { Chart } from "./chart.js" */

const TRAIL_MS = 10_000;
const AFTERGLOW_MS = 2000;
const MOST_ECHOES = 400;

/** An arrow ends where its target will be after this long. */
const ARROW_S = 2;

const RING_PX = 7;

/**
 * @param {View} view
 * @param {[number, number]} span the bearings that the radar sees
 * @param {number} ceiling the top of the SNR scale
 * @param {number} limit the end of the speed scale
 */
export function drawOverhead(view, span, ceiling, limit) {
  const { detail, rows } = view;
  if (!detail?.frame) return;
  const plot = $("#overhead");
  const truth = detail.frame.truth ?? [];
  const chart = layOut(plot.getBoundingClientRect(), extent(view, truth));
  const tracks = trackMarks(plot, chart, view);
  const dot = (/** @type {Point} */ point) => {
    const r = 2.5 + 2.5 * clamp((point.snrDb ?? 0) / ceiling, 0, 1);
    return ground(point).map((metres) => speedDot(chart.at(metres), point, limit, { class: "point", r }));
  };
  const marks = svg(
    "g",
    { class: "marks" },
    ...bodies(truth).map((points) => body(chart, points)),
    ...afterglow(chart, rows.filter((row) => !isOfEarlierRun(view, row)), detail.row.at, limit),
    ...tracks.below,
    ...detail.row.detections.flatMap(dot).reverse(),
    ...tracks.above,
  );
  // An inner svg clips what it holds.
  const [x, y, width, height] = [chart.left, chart.top, chart.right - chart.left, chart.bottom - chart.top];
  const inside = svg("svg", { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` }, ...field(chart, span), marks);
  plot.replaceChildren(path("well", `M${x},${y}h${width}v${height}H${x}Z`), inside, ...axes(chart));
  drawSpeedKey(limit);
  const isOutside = (/** @type {Pixel} */ [u, v]) => u < x || u > x + width || v < y || v > y + height;
  const outside = detail.row.detections.flatMap(ground).map(chart.at).filter(isOutside).length;
  setText($("#outside"), outside ? `${outside} out of view` : "");
}

/**
 * The points of the frames before, fading.
 * @param {Chart} chart
 * @param {Row[]} rows
 * @param {number} now
 * @param {number} limit
 * @returns {SVGElement[]}
 */
function afterglow({ at }, rows, now, limit) {
  return rows
    .filter((row) => row.at < now && now - row.at < AFTERGLOW_MS)
    .flatMap((row) => row.detections.map((point) => ({ point, opacity: 0.55 * (1 - (now - row.at) / AFTERGLOW_MS) })))
    .slice(-MOST_ECHOES)
    .flatMap(({ point, opacity }) => ground(point).map((metres) => speedDot(at(metres), point, limit, { r: 2, opacity })));
}

/**
 * A true target, as a shape around its points. Two wide lines, one on the other, leave its edge.
 * @param {Chart} chart
 * @param {Point[]} points
 * @returns {SVGElement}
 */
function body({ at }, points) {
  const places = points.flatMap(ground).map(at);
  const mean = (/** @type {number} */ axis) => places.reduce((sum, place) => sum + place[axis], 0) / places.length;
  const [x, y] = [mean(0), mean(1)];
  const around = places.sort((a, b) => Math.atan2(a[1] - y, a[0] - x) - Math.atan2(b[1] - y, b[0] - x));
  const d = around.length ? `M${around.join("L")}h.01Z` : "";
  return svg("g", { class: "body" }, path("outline", d), path("inside", d));
}

/**
 * Trails and arrows go below the points, and labels above.
 * @param {Element} plot
 * @param {Chart} chart
 * @param {View} view
 * @returns {{below: SVGElement[], above: SVGElement[]}}
 */
function trackMarks(plot, chart, view) {
  const lines = new Map(trackLines(view).flatMap((line) => (line.current ? [[line.id, line.steps]] : [])));
  const tags = new Tags(view.detail?.row.detections.flatMap(ground).map(chart.at), chart);
  const drawn = currentTracks(view).flatMap((track) => {
    const { trackId, xM, yM } = track;
    if (xM === undefined || yM === undefined) return [];
    const steps = (lines.get(trackId) ?? [])
      .filter(({ row, place }) => (view.tracks?.at ?? 0) - row.at < TRAIL_MS && place.xM !== undefined)
      .map(({ place, guessed }) => ({ at: chart.at([place.xM ?? 0, place.yM ?? 0]), guessed }));
    const here = chart.at([xM, yM]);
    return {
      below: trackGroup(track, ...trail(steps), ...arrow(chart, here, track)),
      above: trackGroup(track, ...tags.add(trackId, beside(chart, here, track))),
      spots: [here, ...steps.map(({ at }) => at)].map((at) => ({ id: trackId, at })),
    };
  });
  offer(plot, [...tags.placed, ...drawn.flatMap(({ spots }) => spots)]);
  return { below: drawn.map(({ below }) => below), above: drawn.map(({ above }) => above) };
}

/**
 * A ring on the target, and its velocity if that is long enough to draw.
 * @param {Chart} chart
 * @param {Pixel} here
 * @param {Track} track
 * @returns {SVGElement[]}
 */
function arrow({ perMetre }, [cx, cy], { vxMps = 0, vyMps = 0 }) {
  const ring = svg("circle", { cx, cy, r: RING_PX });
  const length = Math.hypot(vxMps, vyMps) * ARROW_S * perMetre;
  if (!(length > RING_PX + 3 && Number.isFinite(length))) return [ring];
  const transform = `translate(${cx} ${cy}) rotate(${(Math.atan2(-vyMps, vxMps) * 180) / Math.PI})`;
  return [svg("path", { class: "arrow", d: `M${RING_PX},0H${length}m-5,-3.5l5,3.5l-5,3.5`, transform }), ring];
}

/**
 * Places for a label, first those at the sides of the target's way.
 * @param {Chart} chart
 * @param {Pixel} here
 * @param {Track} track
 * @returns {Pixel[]}
 */
function beside({ unit }, [x, y], { vxMps = 0, vyMps = 0 }) {
  const moving = Math.hypot(vxMps, vyMps) > 0.3;
  const heading = moving ? Math.atan2(-vyMps, vxMps) : Math.PI / 4;
  return [-2, 2, -3, 3, 4].map((eighths) => {
    const angle = heading + (eighths * Math.PI) / 4;
    return [x + 2.4 * unit * Math.cos(angle), y + 2.2 * unit * Math.sin(angle)];
  });
}

/** @param {number} limit */
function drawSpeedKey(limit) {
  const colours = multiples(-10, 10, 1).map((/** @type {number} */ tenths) => speedColour(tenths, 10));
  $("#speed-key i").style.background = `linear-gradient(to right, ${colours})`;
  setText($("#speed-low"), signed(-limit, 0));
  setText($("#speed-high"), `${signed(limit, 0)} m/s`);
}
