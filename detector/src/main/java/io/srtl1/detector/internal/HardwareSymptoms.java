package io.srtl1.detector.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Parameter;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.DetectionFilter;
import io.srtl1.core.internal.ModelErrorMeter;
import io.srtl1.core.internal.StrongestBeam;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BinaryOperator;

/**
 * Watches the first events for signs that the array is worse than the settings assume, and says
 * which setting would help. In the refined profile, a strong wave is then dropped or is reported as
 * several. In the field profile, there are ghosts. Shared by threads.
 */
public final class HardwareSymptoms {
  private static final int MOST_WATCHED = 1000;

  /** The meter fits each snapshot again, so it gets fewer. */
  private static final int MOST_MEASURED = 100;

  /** Noise alone looks this often like one strong wave. */
  private static final double BY_CHANCE = 0.25;

  /** One wave that explains this share of a snapshot is all but the whole of it. */
  private static final double ONE_WAVE = 0.9;

  /** Errors of 2% of the energy give ghosts of at most this share of a source's amplitude. */
  private static final double FAINT = 0.14;

  /** A symptom counts if this share of the events show it. */
  private static final double MANY = 0.1;

  private final Map<String, AntennaArray> arrays = new HashMap<>();
  private final Map<String, StrongestBeam> beams = new HashMap<>();
  private final Map<String, ModelErrorMeter> meters = new LinkedHashMap<>();
  private final BinaryOperator<String> form;
  private volatile int seen;
  private boolean refined;
  private boolean advised;
  private int measured;
  private int watched;
  private int empty;
  private int dropped;
  private int split;

  /** The form is how the user writes a setting: from its name and its value, as text. */
  public HardwareSymptoms(List<AntennaArray> given, BinaryOperator<String> form) {
    this.form = form;
    given.forEach(array -> arrays.put(array.fingerprint(), array));
  }

  public void watch(Snapshot snapshot, DetectionEvent event) {
    if (seen < MOST_WATCHED) {
      examine(snapshot, event);
    }
  }

  /** For a stream, which has no end: the advice, once, as soon as enough has been seen. */
  public Optional<String> watchAndAdvise(Snapshot snapshot, DetectionEvent event) {
    if (seen >= MOST_WATCHED) {
      return Optional.empty();
    }
    synchronized (this) {
      examine(snapshot, event);
      Optional<String> advice = advised || seen % MOST_MEASURED != 0 ? Optional.empty() : advice();
      advised |= advice.isPresent();
      return advice;
    }
  }

  /** What was seen and what to do, as a sentence, if many events show it. */
  public synchronized Optional<String> advice() {
    Optional<String> finding = finding();
    String useField = "for real hardware, use " + form.apply("profile", "field");
    for (Map.Entry<String, ModelErrorMeter> meter : meters.entrySet()) {
      OptionalInt db = meter.getValue().worseThanUsualDb();
      if (db.isPresent()) {
        return Optional.of(
            "%sThe snapshots show a model error of about %s dB in the array %s; %s %s, or calibrate."
                .formatted(
                    finding.map(clause -> clause + ". ").orElse(""),
                    db.getAsInt(),
                    meter.getKey(),
                    refined ? useField : "against ghosts, give",
                    form.apply(Parameter.MODEL_ERROR.toString(), Integer.toString(db.getAsInt()))));
      }
    }
    return finding.map(clause -> clause + "; " + useField + ".");
  }

  private synchronized void examine(Snapshot snapshot, DetectionEvent event) {
    seen++;
    AntennaArray array = arrays.get(event.getArrayFingerprint());
    if (array == null || snapshot.getIq().size() != 2 * array.channels()) {
      return;
    }
    Settings settings = Settings.parse(event.getSettings());
    float[] iq = Iq.toArray(snapshot.getIq());
    boolean isRefined = settings.profile() == Profile.REFINED;
    refined |= isRefined;
    if (isRefined && DetectionFilter.of(settings).keepsAll()) {
      count(array, iq, event.getDetections());
    }
    // A radar's front end has measured its cells already.
    boolean assumesUsual =
        settings.profile() == Profile.FIELD
            && settings.get(Parameter.MODEL_ERROR).isEmpty()
            && array.modelErrorDb().isEmpty()
            && Tags.get(snapshot.getTags(), Tags.MODEL_ERROR_DB) == null
            && !Records.kind(snapshot).isOfFrame();
    if ((isRefined || assumesUsual) && measured < MOST_MEASURED) {
      Double stated = snapshot.getNoiseVariance();
      double noise =
          stated != null && stated > 0 ? stated : settings.get(Parameter.NOISE_FLOOR).orElse(0);
      ModelErrorMeter meter =
          meters.computeIfAbsent(array.name(), name -> new ModelErrorMeter(array));
      measured += meter.add(iq, noise) ? 1 : 0;
    }
  }

  private void count(AntennaArray array, float[] iq, List<DetectedSource> found) {
    StrongestBeam beam =
        beams.computeIfAbsent(array.name(), name -> new StrongestBeam(array, BY_CHANCE));
    watched++;
    if (found.isEmpty()) {
      empty++;
      dropped += beam.share(iq) > Math.min(ONE_WAVE, beam.shareOfNoise()) ? 1 : 0;
    } else if (found.size() > 1) {
      split += areMostlyFaint(found) || beam.share(iq) > ONE_WAVE ? 1 : 0;
    }
  }

  /** The errors of a few strong waves give a crowd of faint ones. The strongest comes first. */
  private static boolean areMostlyFaint(List<DetectedSource> found) {
    double faint = FAINT * found.get(0).getAmplitude();
    return 3 * found.stream().filter(source -> source.getAmplitude() < faint).count()
        > 2L * found.size();
  }

  private Optional<String> finding() {
    String events = watched == MOST_WATCHED ? "the first " + watched : String.valueOf(watched);
    if (dropped > MANY * watched && dropped > 2 * BY_CHANCE * empty) {
      return Optional.of(
          "%s of %s events are empty though one wave explains much of their energy"
              .formatted(dropped, events));
    } else if (split > MANY * watched) {
      return Optional.of(
          "%s of %s events look like one source that was split into several"
              .formatted(split, events));
    }
    return Optional.empty();
  }
}
