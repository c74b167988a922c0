// Joins the feed to the panels, and the buttons to the feed.
import { drawBearing } from "./bearing.js";
import { choose } from "./choice.js";
import { drawCondition } from "./condition.js";
import { drawControls } from "./controls.js";
import { downloadCsv } from "./csv.js";
import { $, setText } from "./dom.js";
import { Feed } from "./feed.js";
import { drawHealth } from "./health.js";
import { drawOverhead } from "./overhead.js";
import { drawPicker } from "./picker.js";
import { isCloud, speedLimit } from "./radar.js";
import { drawRecalibration } from "./recalibration.js";
import { bearingSpan, snrCeiling } from "./scales.js";
import { drawSpectrum } from "./spectrum.js";
import { drawTable } from "./table.js";
import { drawTrackPanel } from "./trackpanel.js";
import { drawWaterfall } from "./waterfall.js";

/** Figures that change faster than this cannot be read. */
const READING_MS = 400;

const feed = new Feed(requestDraw);
let held = null;
let drawRequested = false;
let figuresAt = -Infinity;

/** However many frames arrive, the page is drawn once per refresh, and never while hidden. */
function requestDraw() {
  if (!drawRequested) requestAnimationFrame(draw);
  drawRequested = true;
}

function draw(time) {
  drawRequested = false;
  const shown = held ?? feed.view;
  const span = bearingSpan(shown);
  const ceiling = snrCeiling(shown);
  const limit = shown.detail?.frame ? speedLimit(shown) : 0;
  document.body.classList.toggle("is-radar", Boolean(shown.detail?.frame));
  document.body.classList.toggle("is-cloud", isCloud(shown.detail));
  document.body.classList.toggle("has-tracks", shown.tracks !== null);
  drawOverhead(shown, span, ceiling, limit);
  drawBearing(shown, span, ceiling, limit);
  drawSpectrum(shown, span);
  drawWaterfall(shown, span, ceiling);
  if (time - figuresAt < READING_MS && !feed.view.lost) return;
  figuresAt = time;
  document.body.classList.toggle("has-truth", Boolean(shown.detail?.row.truthDeg));
  $("#download").disabled = !shown.detail;
  drawTable(shown, ceiling);
  drawTrackPanel(shown);
  drawCondition(feed.view, held !== null);
  drawHealth(feed.view);
  drawPicker(feed.view);
  drawControls(feed.view);
  drawRecalibration(feed.view);
}

function pause(on) {
  held = on ? feed.view : null;
  setText($("#pause"), on ? "Resume" : "Pause");
  drawAll();
}

function drawAll() {
  figuresAt = -Infinity;
  requestDraw();
}

$("#pause").addEventListener("click", () => pause(!held));
$("#download").addEventListener("click", () => downloadCsv(held ?? feed.view));
$("#sensor").addEventListener("change", ({ target: { value: sensor } }) => {
  history.replaceState(null, "", `?${new URLSearchParams({ sensor })}`);
  feed.follow(sensor);
  choose(null);
  pause(false);
});
addEventListener("keydown", ({ key, target, ctrlKey, metaKey, altKey }) => {
  if (key.toLowerCase() === "p" && !(ctrlKey || metaKey || altKey) && target !== $("#sensor")) pause(!held);
});
addEventListener("choice", drawAll);
addEventListener("resize", requestDraw);

feed.follow(new URLSearchParams(location.search).get("sensor"));
