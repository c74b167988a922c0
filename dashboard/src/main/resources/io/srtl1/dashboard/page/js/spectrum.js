// The sparse spectrum over the plain beamformer's, in dB below the higher of their peaks.
import { $, path, setText, svg } from "./dom.js";
import { fixed } from "./format.js";
import { truthNear } from "./radar.js";
import { bearingBox } from "./scales.js";

const FLOOR_DB = -40;

export function drawSpectrum({ detail }, span) {
  const plot = $("#spectrum");
  const box = bearingBox(plot, span, { top: 4, bottom: FLOOR_DB, step: 10, format: (db) => `${fixed(db, 0)} dB` });
  plot.replaceChildren(box.axes, svg("g", { class: "marks" }, ...(detail ? marks(box, detail) : [])));
  const rangeM = detail?.frame?.strongest?.rangeM;
  setText($("#cell-note"), Number.isFinite(rangeM) ? `The strongest cell, at ${fixed(rangeM, 1)} m` : "");
  setText($("#beam-note"), detail?.beam.absence ?? "");
  $("#beam-note").title = detail?.beam.absence ?? "";
}

function marks({ x, y, top, bottom }, { row, sparse, beam, frame }) {
  const peak = Math.max(...sparse.levelsDb, ...beam.levelsDb);
  const points = ({ anglesDeg, levelsDb }) =>
    levelsDb.map((db, n) => [x(anglesDeg[n]), y(Math.max(FLOOR_DB, db - peak))]);
  const outline = points(beam);
  const inCell = frame?.truth && frame.strongest && truthNear(frame.truth, frame.strongest).map(({ angleDeg }) => angleDeg);
  const truth = (inCell ?? row.truthDeg ?? []).map(x);
  return [
    path("true-line", truth.map((at) => `M${at},${top}V${bottom}`).join("")),
    ...(outline.length ? [path("beam", `M${outline[0][0]},${bottom}L${outline.join("L")}V${bottom}`)] : []),
    path("sparse", points(sparse).map((tip) => `M${tip}V${bottom}`).join("")),
    path("pointer", truth.map((at) => `M${at - 4.5},${top}h9l-4.5,9Z`).join("")),
  ];
}
