// The bearing plot: broadside is up, positive angles are to the right, and the radius is SNR.
import { $, label, path, rem, svg } from "./dom.js";
import { degrees } from "./format.js";
import { speedDot, trueBearings } from "./radar.js";
import { clamp, linear, multiples } from "./scales.js";
import { bearingTracks } from "./trackmarks.js";

const AFTERGLOW_MS = 4000;
const HUB = 0.16;

export function drawBearing(view, span, ceiling, speedLimit) {
  const { detail, rows } = view;
  const plot = $("#bearing");
  const dial = layOut(plot.getBoundingClientRect(), span, ceiling);
  const row = detail?.row;
  const { rays, labels, taken } = bearingTracks(plot, dial, view);
  // A frame has too many points for wedges, and they take the colours of the view from above.
  const found = () =>
    detail.frame
      ? row.detections.map((one) => speedDot(dial.at(one.angleDeg, dial.reach(one.snrDb)), one, speedLimit, { class: "point", r: 3.5 }))
      : [
          ...afterglow(dial, rows, row.at),
          ...row.detections.flatMap((one) => detection(dial, one)),
          ...(dial.roomy ? readings(dial, row.detections, taken) : []),
        ];
  const marks = row ? [...trueBearings(detail).flatMap((deg) => truth(dial, deg)), ...rays, ...found(), ...labels] : [];
  plot.classList.toggle("poor", Boolean(row?.poorFit));
  plot.replaceChildren(...face(dial, span, ceiling), svg("g", { class: "marks" }, ...marks));
}

/** Half a circle, or a whole one for an array that sees behind itself. */
function layOut({ width, height }, [low, high], ceiling) {
  const unit = rem();
  const whole = low < -90 || high > 90;
  const tall = whole ? height / 2 - 2.4 * unit : height - 4.2 * unit;
  const radius = Math.max(1, Math.min(width / 2 - 3.1 * unit, tall));
  const centre = whole ? height / 2 : (height + radius) / 2 + 0.4 * unit;
  const at = (deg, r) => {
    const angle = (deg * Math.PI) / 180;
    return [width / 2 + r * Math.sin(angle), centre - r * Math.cos(angle)];
  };
  // In two halves, because one SVG arc cannot close a circle.
  const arc = (from, to, r) =>
    `${at(from, r)}A${r},${r} 0 0 1 ${at((from + to) / 2, r)}A${r},${r} 0 0 1 ${at(to, r)}`;
  const scale = linear(0, ceiling, HUB * radius, radius);
  return {
    unit,
    radius,
    roomy: radius > 15 * unit,
    at,
    arc,
    limit: whole ? 180 : 90,
    reach: (snrDb = 0) => scale(clamp(snrDb, 0, ceiling)),
    ray: (deg, from, to) => `M${at(deg, from)}L${at(deg, to)}`,
    sector: (from, to, r) => `M${at(0, 0)}L${arc(from, to, r)}Z`,
  };
}

function face({ unit, radius, roomy, limit, at, arc, reach, ray, sector }, [low, high], ceiling) {
  const rings = multiples(0, ceiling - 1, 10 * Math.ceil(ceiling / (roomy ? 60 : 30)));
  const [first, last] = limit === 90 ? [-90, 90] : low < 0 ? [-179, 180] : [0, 359];
  const bearings = (step) => multiples(first, last, step);
  const tick = (deg) => ray(deg, radius, radius + (deg % 15 === 0 ? 8 : deg % 5 === 0 ? 5 : 2.5));
  const below = ([x, y]) => [x, y + unit];
  return [
    path("well", `M${arc(-limit, limit, radius)}Z`),
    path("blind", limit === 90 ? sector(-90, low, radius) + sector(high, 90, radius) : ""),
    path("grid", rings.map((snrDb) => `M${arc(-limit, limit, reach(snrDb))}`).join("")),
    path("grid", bearings(15).map((deg) => ray(deg, reach(0), radius)).join("")),
    path("axis", `M${arc(-limit, limit, radius)}${bearings(roomy ? 1 : 5).map(tick).join("")}`),
    ...bearings(roomy ? 15 : 30).map((deg) => label(at(deg, radius + 1.9 * unit), degrees(deg, 0))),
    ...rings.flatMap((snrDb) => [-90, 90].map((side) => label(below(at(side, reach(snrDb))), `${snrDb}`))),
    label(below(at(0, 0)), roomy ? "SNR, dB" : "dB"),
  ];
}

function truth({ radius, at, ray }, deg) {
  const half = (4.5 / radius) * (180 / Math.PI);
  return [
    path("true-line", ray(deg, 0, radius)),
    path("pointer", `M${at(deg, radius - 10)}L${at(deg - half, radius)}L${at(deg + half, radius)}Z`),
  ];
}

function afterglow({ at, reach }, rows, now) {
  return rows
    .filter((row) => now - row.at < AFTERGLOW_MS)
    .map((row) => {
      const dots = row.detections.map((found) => `M${at(found.angleDeg, reach(found.snrDb))}m-1.5,0a1.5,1.5 0 1 1 0,.1`);
      return svg("path", { class: "glow", d: dots.join(""), opacity: 0.4 * (1 - (now - row.at) / AFTERGLOW_MS) });
    });
}

function detection({ radius, at, reach, ray, sector }, { angleDeg, angleStdDeg, snrDb }) {
  const [cx, cy] = at(angleDeg, reach(snrDb));
  const doubt = Math.min(2 * angleStdDeg, 90);
  return [
    path("wedge", sector(angleDeg - doubt, angleDeg + doubt, radius)),
    path("stem", ray(angleDeg, 0, reach(snrDb))),
    svg("circle", { class: "detection", cx, cy, r: 4 }),
  ];
}

/** Each detection's bearing in figures, strongest first, wherever there is room. */
function readings({ unit, radius, at, reach }, detections, labels) {
  const dots = detections.map((found) => at(found.angleDeg, reach(found.snrDb)));
  const taken = [];
  return detections.flatMap(({ angleDeg, snrDb }) => {
    const gap = unit * (1.3 + 1.6 * Math.abs(Math.sin((angleDeg * Math.PI) / 180)));
    const fitsOutside = reach(snrDb) + 2 * gap < radius;
    const [x, y] = at(angleDeg, reach(snrDb) + (fitsOutside ? gap : -gap));
    const within = (across, down) => ([u, v]) => Math.abs(u - x) < across * unit && Math.abs(v - y) < down * unit;
    if (taken.some(within(3.6, 1.2)) || dots.some(within(2, 0.8)) || labels.some(within(2.7, 1.2))) return [];
    taken.push([x, y]);
    return [label([x, y], degrees(angleDeg, 1), "reading")];
  });
}
