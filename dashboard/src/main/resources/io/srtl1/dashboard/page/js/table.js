// The detections on show, from left to right or for a radar from near to far, and where they came from.
import { $, html, setText } from "./dom.js";
import { fillTable } from "./fit.js";
import { NONE, count, degrees, fixed, magnitude, percent, signed } from "./format.js";
import { isCloud, truthNear } from "./radar.js";
import { clamp } from "./scales.js";

/** Further than this from every true source, a detection is given no error. */
const NEAR_DEG = 2;

const MOST_ALIASES = 6;

export function drawTable({ detail }, ceiling) {
  const found = [...(detail?.row.detections ?? [])].sort((a, b) => a.rangeM - b.rangeM || a.angleDeg - b.angleDeg);
  if (found.length) $("#detections").classList.toggle("raised", "elevationDeg" in found[0]);
  fillTable($("#detections"), found.flatMap((one) => [line(one, detail, ceiling), ...aliasLines(one)]));
  setText($("#no-detections"), `Nothing was found in this ${recordName(detail)}.`);
  $("#no-detections").hidden = !detail || found.length > 0;
  $("#fit").classList.toggle("poor", Boolean(detail?.row.poorFit));
  setText($("#fit"), detail && !isCloud(detail) ? (detail.frame ? frameFit : fit)(detail) : "");
  setText($("#source"), detail ? source(detail) : "");
}

function line(found, { row, frame }, ceiling) {
  const { angleDeg, angleStdDeg, elevationDeg, elevationStdDeg, rangeM, radialVelocityMps, snrDb, amplitude, phaseDeg } = found;
  const near = frame?.truth && truthNear(frame.truth, { rangeM });
  const truth = near ? { truthDeg: near.map((one) => one.angleDeg), truthElevationsDeg: near.map((one) => one.elevationDeg) } : row;
  const error = errorDeg(angleDeg, elevationDeg, truth);
  const raised = elevationDeg !== undefined;
  const bar = html("i");
  bar.style.width = `${100 * clamp(snrDb / ceiling, 0, 1)}%`;
  return html(
    "tr",
    {},
    html("td", {}, degrees(angleDeg, 2)),
    html("td", { class: "solved sigma" }, `${fixed(angleStdDeg, 2)}°`),
    html("td", { class: "elevation" }, raised ? degrees(elevationDeg, 2) : NONE),
    html("td", { class: "elevation solved sigma" }, elevationStdDeg === undefined ? NONE : `${fixed(elevationStdDeg, 2)}°`),
    html("td", { class: "truth solved" }, error === undefined ? NONE : degrees(error, 2)),
    ...(frame ? [html("td", {}, `${fixed(rangeM, 2)} m`), html("td", {}, signed(radialVelocityMps, 2))] : []),
    html("td", {}, fixed(snrDb, 1)),
    html("td", { class: "bar snapshot" }, bar),
    html("td", { class: "snapshot" }, amplitude === undefined ? NONE : magnitude(amplitude)),
    html("td", { class: "wide snapshot" }, degrees(phaseDeg, 0)),
  );
}

/**
 * The error in bearing, the short way round, against the nearest true source that is near enough.
 * @param {number} angleDeg
 * @param {number | undefined} elevationDeg
 * @param {{truthDeg: number[] | null, truthElevationsDeg?: (number | null)[]}} row
 * @returns {number | undefined}
 */
function errorDeg(angleDeg, elevationDeg, { truthDeg, truthElevationsDeg }) {
  const [nearest] = (truthDeg ?? [])
    .map((deg, k) => {
      const across = angleDeg - deg - 360 * Math.round((angleDeg - deg) / 360);
      const up = elevationDeg === undefined ? 0 : elevationDeg - (truthElevationsDeg?.[k] ?? elevationDeg);
      return { across, distance: Math.hypot(across, up) };
    })
    .filter(({ across }) => Math.abs(across) <= NEAR_DEG)
    .sort((a, b) => a.distance - b.distance);
  return nearest?.across;
}

/**
 * A line for the directions that the array cannot tell from a detection's, if there are any.
 * @param {{aliases?: {angleDeg: number, elevationDeg?: number}[]}} found
 * @returns {HTMLElement[]}
 */
function aliasLines({ aliases = [] }) {
  const listed = aliases
    .slice(0, MOST_ALIASES)
    .map(({ angleDeg, elevationDeg }) =>
      elevationDeg === undefined ? degrees(angleDeg, 1) : `${degrees(angleDeg, 1)} at elevation ${degrees(elevationDeg, 1)}`,
    );
  if (aliases.length > MOST_ALIASES) listed.push(`and ${aliases.length - MOST_ALIASES} more`);
  const text = `Ambiguous: could also be ${listed.join(", ")}`;
  return aliases.length ? [html("tr", { class: "aliases" }, html("td", { colspan: 5 }, text))] : [];
}

/**
 * @param {{frame?: object, snapshotCount?: number} | null} detail
 * @returns {string}
 */
function recordName(detail) {
  if (detail?.frame) return "frame";
  return (detail?.snapshotCount ?? 1) > 1 ? "block" : "snapshot";
}

function source({ row, arrayName, snapshotCount, cellCount, frame }) {
  if (frame) return frameSource(frame, cellCount, row);
  const pooled = snapshotCount > 1 ? ` · ${count(snapshotCount)} pooled` : "";
  return `array ${arrayName}${pooled} · sequence ${row.sequence}`;
}

/**
 * @param {import("./types.js").RadarFrame} frame
 * @param {number | undefined} cellCount
 * @param {{sequence: string, detections: object[]}} row
 * @returns {string}
 */
function frameSource({ number, cells, points, strongest }, cellCount, { sequence, detections }) {
  const all = cellCount ?? cells;
  const ofCells = `${cells < all ? `${count(cells)} of ` : ""}${count(all)} ${all === 1 ? "cell" : "cells"}`;
  return [
    number === undefined ? `sequence ${sequence}` : `frame ${number}`,
    strongest ? ofCells : `${count(points)} ${points === 1 ? "point" : "points"}`,
    ...(points > detections.length ? [`the strongest ${count(detections.length)} of ${count(points)} points`] : []),
  ].join(" · ");
}

/**
 * A frame has a fit for each cell, so the poor ones are counted.
 * @param {{row: {detections: {sequence: string, poorFit: boolean}[]}, arrayName: string}} detail
 * @returns {string}
 */
function frameFit({ row, arrayName }) {
  const poor = new Set(row.detections.filter((found) => found.poorFit).map((found) => found.sequence)).size;
  return `array ${arrayName}${poor ? ` · a poor fit in ${poor} ${poor === 1 ? "cell" : "cells"}` : ""}`;
}

function fit({ row, unexplained, noiseVariance, diagnostics }) {
  const left = `${percent(unexplained)} of the energy is unexplained`;
  if (diagnostics?.crowded) return `Crowded: there are more sources than this array can hold. These are the strongest, and ${left}.`;
  if (row.poorFit) return `Poor fit: ${left}. Check the calibration and the channel order.`;
  const known = diagnostics?.knownNoiseVariance;
  const noise = known === undefined ? `noise variance ${magnitude(noiseVariance)}` : `tested against noise ${magnitude(known)}`;
  const model = diagnostics?.modelErrorDb === undefined ? "" : ` · model error ${fixed(diagnostics.modelErrorDb, 0)} dB`;
  return `${left} · ${noise}${model}`;
}
