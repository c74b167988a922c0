package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Point;
import io.srtl1.tracking.Track;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.Stored;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** One sensor's targets, oldest first, and the cycle that each scan takes them through. */
public final class TrackTable {
  private static final int MOST_TARGETS = 512;

  /**
   * Probabilities that a target exists. A coasting track is also less exact, so it is shown only
   * while it is well above even odds.
   */
  private static final double SHOWN = 0.7;

  private static final double DROPPED = 1e-4;

  /** A target's mean life, and how far back its habits are remembered. */
  private static final double LIFE_SECONDS = 20;

  private static final double MEMORY_SECONDS = 5;

  /** The least of those times, and of coasting, in the scans of a slow sensor. */
  private static final double LIFE_SCANS = 30;

  private static final double MEMORY_SCANS = 40;
  private static final double COAST_SCANS = 5;

  private final TrackerSettings settings;
  private final List<Target> targets = new ArrayList<>();
  private final NoiseScale noise = new NoiseScale();
  private final Clutter clutter = new Clutter();
  private final Births births = new Births();
  private final RunningMean interval = new RunningMean(0, 0);
  private long lastId;

  public TrackTable(TrackerSettings settings) {
    this.settings = settings;
  }

  public static double secondsBetween(Instant from, Instant to) {
    Duration gap = Duration.between(from, to);
    return (double) gap.getSeconds() + gap.getNano() / 1e9;
  }

  /** A table that knows nothing, but whose ids count on from this one's. */
  public TrackTable restarted() {
    TrackTable next = new TrackTable(settings);
    next.lastId = lastId;
    return next;
  }

  /** Takes a scan that came dt seconds after the last, and returns the tracks to show. */
  public List<Track> update(double dt, List<Point> plots) {
    predict(dt);
    List<LinearPlot> scan = plots.stream().map(p -> LinearPlot.of(p, noise.value())).toList();
    double[] background = new double[scan.size()];
    for (int j = 0; j < background.length; j++) {
      background[j] = clutter.density(scan.get(j)) + Clutter.birthDensity(scan.get(j), births);
    }
    Association association = new Association(targets, scan, background, clutter);
    clutter.endScan(association.hasUnclaimed());
    correct(scan, association);
    drop(target -> !target.isConfirmed() && !(target.presence.probability() >= DROPPED));
    start(scan, association, background);
    targets.removeIf(target -> !target.motion.isSound());
    Twins.merge(targets, SHOWN);
    confirm();
    return shown();
  }

  private void predict(double dt) {
    // A pause is no change of pace.
    double usual = interval.mean() > 0 ? interval.mean() : dt;
    if (dt > 0) {
      interval.add(Math.min(dt, 10 * usual), MEMORY_SCANS);
    }
    double patience = Math.max(settings.coastSeconds(), COAST_SCANS * usual);
    drop(target -> target.unseenSeconds + dt > patience);
    double survival = StrictMath.exp(-dt / Math.max(LIFE_SECONDS, LIFE_SCANS * usual));
    targets.forEach(target -> target.predict(dt, survival, settings));
  }

  private void correct(List<LinearPlot> scan, Association association) {
    double memory = Math.max(MEMORY_SCANS, MEMORY_SECONDS / Math.max(1e-6, interval.mean()));
    double[] evidence = new double[targets.size()];
    for (int j = 0; j < scan.size(); j++) {
      int owner = association.owner(j);
      if (owner != Assignment.NONE) {
        Target target = targets.get(owner);
        double trust = association.trust(j);
        target.correct(scan.get(j), trust, memory, noise);
        // A detection that is more likely another's is little evidence that this target is there.
        double share = target.isConfirmed() ? Math.min(1, 2 * trust) : 1;
        evidence[owner] = Math.max(evidence[owner], share * association.explained(j));
      }
    }
    for (int i = 0; i < evidence.length; i++) {
      Target target = targets.get(i);
      if (evidence[i] > 0) {
        target.presence.hit(evidence[i], memory);
        target.unseenSeconds = association.isTwin(i) ? target.unseenSeconds : 0;
      } else {
        target.presence.missed(association.hidden(i));
      }
    }
  }

  /** What no target explains may be a new one. A new body gathers its other points. */
  private void start(List<LinearPlot> scan, Association association, double[] background) {
    List<Target> born = new ArrayList<>();
    for (int j = 0; j < scan.size(); j++) {
      LinearPlot seen = scan.get(j);
      if (association.owner(j) == Assignment.NONE
          && !joins(born, seen, background[j])
          && targets.size() + born.size() < MOST_TARGETS) {
        born.add(new Target(seen, Clutter.birthDensity(seen, births) / background[j], settings));
      }
    }
    targets.addAll(born);
  }

  private boolean joins(List<Target> born, LinearPlot seen, double background) {
    for (Target target : born) {
      if (!target.body.isPoint() && target.density(seen, clutter) > background) {
        target.motion.correct(seen, target.body, 1);
        return true;
      }
    }
    return false;
  }

  private void confirm() {
    int proved = 0;
    for (Target target : targets) {
      double probability = target.presence.probability();
      if (!target.isConfirmed()
          && !target.presence.wasMissed()
          && probability > births.confirmed()
          && !Twins.mayBePart(target, targets)) {
        target.id = ++lastId;
      }
      if (target.isConfirmed() && !target.proved && probability > Births.PROVED) {
        target.proved = true;
        proved++;
      }
    }
    births.endScan(proved);
  }

  private List<Track> shown() {
    List<Track> shown = new ArrayList<>();
    for (Target target : targets) {
      if (target.isConfirmed() && target.presence.probability() > SHOWN) {
        shown.add(Tracks.of(target));
      }
    }
    shown.sort(Comparator.comparingLong(Track::id));
    return List.copyOf(shown);
  }

  /** Only a tentative target's end shows that it was clutter. */
  private void drop(Predicate<Target> lost) {
    for (Target target : targets) {
      if (!target.isConfirmed() && lost.test(target)) {
        clutter.add(target.firstAngleDeg, target.strength.meanDb());
      }
    }
    targets.removeIf(lost);
  }

  public void write(Stored.Output out) {
    out.writeLong(lastId);
    noise.write(out);
    clutter.write(out);
    births.write(out);
    interval.write(out);
    out.writeInt(targets.size());
    for (Target target : targets) {
      target.write(out);
    }
  }

  /** Fills a new table with what {@link #write} wrote. */
  public void read(Stored.Input in) throws IOException {
    lastId = in.readLong();
    noise.read(in);
    clutter.read(in);
    if (in.version() >= 2) {
      births.read(in);
    }
    interval.read(in);
    for (int left = in.readInt(); left > 0; left--) {
      targets.add(new Target(in, settings));
    }
  }
}
