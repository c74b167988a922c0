package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Point;
import io.srtl1.tracking.Targets;
import io.srtl1.tracking.Track;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.Stored;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The targets, oldest first, and the steps that each scan takes them through. */
public final class TrackTable {
  /** A coasting track is less exact, so it is shown only while it is well above even odds. */
  private static final double SHOWN = 0.7;

  /** Of what has moved, a track is also shown until it has coasted this far. */
  private static final double SHOWN_COASTING_M = 1;

  /** A target's mean life, and the least of that in the scans of a slow sensor. */
  private static final double LIFE_SECONDS = 20;

  private static final double LIFE_SCANS = 30;

  private final TrackerSettings settings;
  private final List<Hypothesis> targets = new ArrayList<>();
  private final Confirm confirm;

  /** Its ids count on from the one given. */
  public TrackTable(TrackerSettings settings, long lastId) {
    this.settings = settings;
    confirm = new Confirm(lastId);
  }

  public static double secondsBetween(Instant from, Instant to) {
    Duration gap = Duration.between(from, to);
    return (double) gap.getSeconds() + gap.getNano() / 1e9;
  }

  public long lastId() {
    return confirm.lastId();
  }

  /** Takes a scan that came dt seconds after the last, and returns the tracks to show. */
  public List<Track> update(double dt, List<Point> scan, SensorModel sensor, Targets wanted) {
    double usualDt = sensor.intervalSeconds() > 0 ? sensor.intervalSeconds() : dt;
    List<Point> points = sensor.begin(dt, scan);
    End.overdue(targets, dt, usualDt, settings.coastSeconds(), sensor);
    double survival = StrictMath.exp(-dt / Math.max(LIFE_SECONDS, LIFE_SCANS * usualDt));
    targets.forEach(target -> target.predict(dt, survival, settings));

    List<Echo> echoes = Clustering.echoes(points, sensor, settings.bodySizeM(), wanted);
    Association found = new Association(targets, echoes, sensor, settings.bodySizeM());
    found.matches.forEach(match -> Update.apply(match, sensor));
    Ghosts.weigh(found, sensor, settings.bodySizeM(), wanted);
    Hold.apply(found, sensor, wanted);
    End.apply(targets, sensor, wanted);
    Start.apply(found, targets, sensor, settings);
    confirm.apply(targets, sensor.births, wanted);

    learnBackground(points, sensor);
    return targets.stream()
        .filter(target -> isShown(target, wanted))
        .map(TrackCoordinates::of)
        .sorted(Comparator.comparingLong(Track::id))
        .toList();
  }

  private void learnBackground(List<Point> points, SensorModel sensor) {
    double reachM = Math.max(settings.bodySizeM(), TrackerSettings.defaults().bodySizeM());
    Grid<double[]> movers = new Grid<>(2 * reachM);
    for (Hypothesis target : targets) {
      if (target.isConfirmed() && target.space.ranged && target.activity.hasTravelled()) {
        double[] place = target.motion.estimate().place();
        movers.add(place, place);
      }
    }
    sensor.background.learn(
        points,
        sensor.intervalSeconds(),
        point -> {
          Echo echo = Echo.placed(point, Echo.Kind.SLOW, sensor);
          return movers.near(echo.at(), reachM).stream()
              .anyMatch(at -> echo.squaredDistance(at) < reachM * reachM);
        });
  }

  private static boolean isShown(Hypothesis target, Targets wanted) {
    if (!target.isConfirmed() || (wanted == Targets.MOVING && !target.activity.hasMoved())) {
      return false;
    }
    return target.presence.probability() > SHOWN
        || (wanted == Targets.MOVING
            && !target.extent.isPoint()
            && target.unseenSeconds * target.motion.estimate().speed()
                < SHOWN_COASTING_M * Math.min(1, target.prominence.clearSeconds()));
  }

  public void write(Stored.Output out) {
    out.writeInt(targets.size());
    targets.forEach(target -> target.write(out));
  }

  /** Fills a new table with what {@link #write} wrote. */
  public void read(Stored.Input in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      targets.add(new Hypothesis(in, settings));
    }
  }
}
