// Says in a word and a sentence whether what is on show can be trusted to be current.
import { $, setText } from "./dom.js";
import { count, duration } from "./format.js";
import { isCloud } from "./radar.js";

export const DELAYED_MS = 3000;

export function drawCondition(view, paused) {
  const { state, word, sentence, notice } = judge(view, paused);
  document.body.dataset.state = state;
  setText($("#state"), word);
  setText($("#state-detail"), sentence);
  for (const { dataset } of [$("#bearing").parentElement, $("#overhead").parentElement]) {
    if (notice) dataset.notice = notice;
    else delete dataset.notice;
  }
}

function judge({ lost, statuses, sensor, detail, now }, paused) {
  const say = (state, word, sentence, notice) => ({ state, word, sentence, notice });
  const status = statuses.at(-1);
  if (paused) return say("paused", "Paused", "The plots are held. The stream and its health go on.");
  if (lost) return say("offline", "Offline", "The dashboard's server does not answer. Reconnecting…", "No connection");
  if (!status || (!detail && status.sensors.includes(sensor))) return say("connecting", "Connecting", "");

  const silence = detail ? now - detail.row.at : Infinity;
  if (!status.lag.brokerUp && silence > DELAYED_MS) {
    return say("no-broker", "No broker", "Kafka does not answer. Reconnecting…", "No broker");
  }
  const waiting = status.lag.records ? `${count(status.lag.records)} snapshots wait for the processor.` : "";
  if (!detail) {
    const advice = waiting || "Publish snapshots, for example with srtl1 simulate, and run srtl1 process.";
    return say("empty", "Waiting", advice, "No detection events yet");
  }
  if (silence > DELAYED_MS) {
    const sentence = `This sensor's last event came ${duration(silence)} ago. ${waiting}`;
    return say("stale", "Stale", sentence, `No data for ${duration(silence)}`);
  }
  const age = now - Date.parse(detail.row.capturedAt);
  if (age > DELAYED_MS) return say("delayed", "Delayed", `This was captured ${duration(age)} ago. ${waiting}`);
  if (isCloud(detail)) return say("live", "Live", "The sensor's own points");
  return say("live", "Live", detail.settings.replaceAll("=", " ").replace(/(\S+ \S+) /g, "$1 · "));
}
