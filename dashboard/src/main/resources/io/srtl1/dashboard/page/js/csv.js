// Saves what is on show: a line for each detection in the waterfall, and for each empty snapshot.
import { html } from "./dom.js";

const FIELDS = ["angleDeg", "amplitude", "phaseDeg", "snrDb", "angleStdDeg"];

/** These get a column only if a detection has them. */
const LATER_FIELDS = ["elevationDeg", "elevationStdDeg"];

/** Quotes text, and keeps a spreadsheet from running it as a formula. */
const quote = (text) => `"${text.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"`;

export function downloadCsv({ sensor, rows, detail }) {
  const shown = rows.length ? rows : [detail.row];
  const later = LATER_FIELDS.filter((field) => shown.some((row) => row.detections.some((found) => field in found)));
  const lines = shown.flatMap(({ sequence, capturedAt, poorFit, detections }) =>
    (detections.length ? detections : [{}]).map((found) =>
      [quote(sensor), sequence, capturedAt, ...FIELDS.map((field) => found[field]), poorFit]
        .concat(later.map((field) => found[field]))
        .join(","),
    ),
  );
  const header = ["sensorId", "sequence", "capturedAt", ...FIELDS, "poorFit", ...later].join(",");
  const href = URL.createObjectURL(new Blob([[header, ...lines, ""].join("\r\n")], { type: "text/csv" }));
  html("a", { href, download: "srtl1-detections.csv" }).click();
  URL.revokeObjectURL(href);
}
