// Saves what is on show: a line for each detection in the waterfall, and for each empty scan.
import { html } from "./dom.js";
import { isCloud } from "./radar.js";

const FIELDS = ["angleDeg", "amplitude", "phaseDeg", "snrDb", "angleStdDeg"];

/** These get a column only if a detection has them. */
const LATER_FIELDS = ["elevationDeg", "elevationStdDeg"];

/** These are for a radar whose events say how many cells a frame has. */
const CELL_FIELDS = ["rangeM", "radialVelocityMps", "xM", "yM", "zM"];

/** Quotes text, and keeps a spreadsheet from running it as a formula. */
const quote = (text) => `"${text.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"`;

export function downloadCsv({ sensor, rows, detail }) {
  const shown = rows.length ? rows : [detail.row];
  const later = LATER_FIELDS.filter((field) => shown.some((row) => row.detections.some((found) => field in found)));
  if (isCloud(detail)) later.push("rangeM", "radialVelocityMps");
  else if (detail.cellCount !== undefined) later.push(...CELL_FIELDS);
  const lines = shown.flatMap(({ sequence, capturedAt, poorFit, detections }) =>
    (detections.length ? detections : [{}]).map((found) =>
      [quote(sensor), found.sequence ?? sequence, capturedAt, ...FIELDS.map((field) => found[field]), found.poorFit ?? poorFit]
        .concat(later.map((field) => found[field]))
        .join(","),
    ),
  );
  const header = ["sensorId", "sequence", "capturedAt", ...FIELDS, "poorFit", ...later].join(",");
  const href = URL.createObjectURL(new Blob([[header, ...lines, ""].join("\r\n")], { type: "text/csv" }));
  html("a", { href, download: "srtl1-detections.csv" }).click();
  URL.revokeObjectURL(href);
}
