// Bearing against time. The newest row is at the top.
import { DELAYED_MS } from "./condition.js";
import { $, setText } from "./dom.js";
import { HISTORY_MS } from "./feed.js";
import { fixed } from "./format.js";
import { bearingBox, clamp, wrapInto } from "./scales.js";
import { drawWaterfallTracks } from "./trackmarks.js";

// From dim blue to pale green. Lightness rises all the way, so it reads without colour vision.
const RAMP = Array.from({ length: 32 }, (_, i) => `hsl(${230 - 2.5 * i} 75% ${46 + 1.1 * i}%)`);
const TRUTH = getComputedStyle(document.documentElement).getPropertyValue("--truth");

$("#ramp i").style.background = `linear-gradient(to right, ${RAMP})`;

export function drawWaterfall(view, span, ceiling) {
  const { rows, now, detail } = view;
  const box = bearingBox($("#waterfall-axes"), span, {
    top: 0,
    bottom: -HISTORY_MS,
    step: 10_000,
    format: (ms) => (ms ? `${fixed(ms / 1000, 0)} s` : "now"),
  });
  $("#waterfall-axes").replaceChildren(box.axes);
  setText($("#ramp-top"), `${ceiling} dB`);

  const pen = blank($("#waterfall"), box);
  const thickness = Math.max(2, box.y(-200) - box.y(0));
  const dash = (deg, row, width) =>
    pen.fillRect(box.x(wrapInto(span, deg)) - width / 2, box.y(timeOf(row) - now), width, thickness);
  // The truth lies underneath, so it shows only where the detections miss it. A body has more points
  // than a radar can tell apart, so those would all look missed.
  pen.fillStyle = TRUTH;
  for (const row of detail?.frame ? [] : rows) row.truthDeg?.forEach((deg) => dash(deg, row, 2));
  for (const row of rows) {
    for (const { angleDeg, snrDb = 0 } of row.detections) {
      pen.fillStyle = RAMP[Math.round(clamp(snrDb / ceiling, 0, 1) * (RAMP.length - 1))];
      dash(angleDeg, row, 4);
    }
  }
  // Tracks go by the same clock as the detections, however late the tracker is.
  const live = detail && timeOf(detail.row) === Date.parse(detail.row.capturedAt);
  const y = ({ at, capturedAt }) => box.y(Math.min(0, (live ? Date.parse(capturedAt) : at) - now));
  drawWaterfallTracks($("#waterfall-tracks"), { ...box, y }, span, view);
}

/** The time of capture, which has no jitter. Delayed data would be off the plot, so it goes by arrival. */
function timeOf({ at, capturedAt }) {
  const captured = Date.parse(capturedAt);
  return captured <= at && at - captured < DELAYED_MS ? captured : at;
}

/** Clears the canvas, at the screen's own resolution, and confines drawing to the box. */
function blank(canvas, { left, right, top, bottom }) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.rect(left, top, right - left, bottom - top);
  pen.clip();
  return pen;
}
