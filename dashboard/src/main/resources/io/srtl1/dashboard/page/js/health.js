// The health tiles and the latest dead letters. They cover all sensors, and ignore the pause.
import { DELAYED_MS, clockOf, isBehind } from "./condition.js";
import { $, html, setText, svg } from "./dom.js";
import { NONE, count, duration, durationParts, fixed, percent } from "./format.js";

export function drawHealth({ lost, statuses, detail, now }) {
  if (lost) {
    for (const { id } of $("#health").children) tile(id, null, "not known");
    return;
  }
  const status = statuses.at(-1);
  if (!status) return;
  const { flow, lag, missing, poorFits, deadLetters, skipped } = status;
  const { rate, latency, score, poorFitShare } = flow;
  const byArrival = detail && clockOf(detail.row) !== "usable";
  const age = detail && Math.max(0, now - (byArrival ? detail.row.at : Date.parse(detail.row.capturedAt)));
  // A group that has never committed may just have another name, which the note says.
  const stopped = lag.processors === 0 && !lag.note;
  const lagNote = stopped ? "no processor is running" : (lag.note ?? "snapshots not committed");

  tile("rate", [rate < 10 ? fixed(rate, 1) : count(rate), "/s"], skipped ? `${count(skipped)} not examined` : "events, all sensors");
  tile(
    "latency",
    latency && durationParts(latency.p50Ms),
    latency ? `p95 ${duration(latency.p95Ms)} · p99 ${duration(latency.p99Ms)}` : "no recent events",
  );
  tile("lag", lag.records !== null && [count(lag.records)], lagNote, stopped || isBehind(status));
  tile("age", detail && durationParts(age), byArrival ? "since arrival" : "since capture", age > DELAYED_MS);
  tile("gaps", [count(missing)], "snapshots missing", missing > 0);
  tile("poor-fits", [count(poorFits)], `lately ${percent(poorFitShare)}`, poorFitShare > 0.05);
  tile("dead-letters", [count(deadLetters.count)], "records rejected", deadLetters.count > 0);
  tile(
    "score",
    score && [optional(score.pd, 3)],
    score ? `Pfa ${optional(score.pfa, 3)} · RMSE ${optional(score.rmseDeg, 2, "°")}` : "no truth to compare with",
  );
  trend("rate", statuses.map((past) => past.flow.rate));
  trend("latency", statuses.map((past) => past.flow.latency?.p50Ms ?? 0));
  trend("lag", statuses.map((past) => past.lag.records ?? 0));

  $("#rejections").hidden = deadLetters.latest.length === 0;
  const list = $("#rejections ol");
  const selection = getSelection();
  const inUse = list.matches(":active") || (!selection.isCollapsed && selection.containsNode(list, true));
  if (!inUse) list.replaceChildren(...deadLetters.latest.map((letter) => rejection(letter, now)));
}

const optional = (value, digits, unit = "") => (value === null ? NONE : fixed(value, digits) + unit);

function tile(id, reading, note, warning = false) {
  const [value, unit] = reading || [NONE];
  $(`#${id} p`).replaceChildren(value, ...(unit ? [" ", html("span", {}, unit)] : []));
  setText($(`#${id} small`), note);
  $(`#${id}`).classList.toggle("warning", warning);
}

function trend(id, values) {
  const peak = Math.max(1, ...values);
  const plot = $(`#${id} svg`);
  plot.setAttribute("viewBox", `0 0 ${Math.max(1, values.length - 1)} 1`);
  plot.setAttribute("preserveAspectRatio", "none");
  plot.replaceChildren(svg("polyline", { points: values.map((value, i) => [i, 1 - value / peak]).join(" ") }));
}

function source({ sensor, key, origin }) {
  const who = sensor !== null ? `sensor ${sensor}` : key !== null ? `key ${key}` : "sensor unknown";
  return origin ? `${who} · partition ${origin.partition} · offset ${origin.offset}` : who;
}

const rejection = ({ at, reason, detail, ...letter }, now) =>
  html(
    "li",
    {},
    html("time", {}, `${duration(Math.max(0, now - at))} ago`),
    html("b", {}, reason),
    html("small", { class: "origin" }, source(letter)),
    html("span", {}, detail),
  );
