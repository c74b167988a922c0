package io.srtl1.simulator.internal.radar;

import io.srtl1.schemas.CloudPoint;
import io.srtl1.simulator.internal.SeededRandom;
import java.util.ArrayList;
import java.util.List;

/**
 * One frame of a street, as the points that a TI board's own firmware would send. It has the five
 * faults of measured clouds: many points on a body, sidelobes, mirror images, points of things that
 * stand still, and few points from a person who stands or is hidden.
 */
public final class BoardCloud {
  /** A body has five or six reflectors, and TI's firmware gives it 20 to 40 points. */
  private static final double POINTS_PER_REFLECTOR = 6;

  /** The spread of one reflector's points: half a body's width, and its height. */
  private static final double SPREAD_M = 0.13;

  private static final double HEIGHT_SPREAD_M = 0.4;
  private static final double ANGLE_STD_DEG = 1.5;
  private static final double SNR_STD_DB = 3;

  /** These keep a body's range and speed, and take any angle. */
  private static final double SIDELOBE_SHARE = 0.1;

  /** The share of its points that a reflector keeps. */
  private static final double MIRRORED = 0.5;

  private static final double STANDING = 0.04;
  private static final double HIDDEN = 0.1;

  /** A nearer body hides what lies within this distance of its line of sight. */
  private static final double SHADOW_M = 0.3;

  private static final int POSTS = 8;
  private static final double POST_SEEN = 0.8;
  private static final double FALSE_ALARMS = 1.5;

  /** The firmware's grid: an angle FFT of 64 bins, and a usual Doppler bin. */
  private static final double SINE_STEP = 1.0 / 32;

  private static final double SPEED_STEP_MPS = 0.14;
  private static final double FIELD_DEG = 60;
  private static final double LEAST_SNR_DB = 6;

  /** Of eight channels. */
  private static final double ARRAY_GAIN_DB = 9;

  private final SeededRandom random;
  private final double noiseVariance;
  private final List<CloudPoint> points = new ArrayList<>();
  private final List<Scatterer> truth;

  public BoardCloud(
      StreetScene street, double seconds, int lanes, double noiseVariance, SeededRandom random) {
    this.random = random;
    this.noiseVariance = noiseVariance;
    truth = street.at(seconds, lanes, random);
    for (Scatterer reflector : truth) {
      addEchoes(reflector, isHidden(reflector) ? HIDDEN : 1);
    }
    for (Scatterer image : street.imagesAt(seconds, lanes, random)) {
      addEchoes(image, MIRRORED);
    }
    addPosts(new SeededRandom(street.seed(), street.sensor(), -3));
    for (int left = poisson(FALSE_ALARMS); left > 0; left--) {
      add(random.uniform(1, 40), anyAngle(random), random.uniform(-2, 2), random.uniform(6, 10));
    }
  }

  public List<CloudPoint> points() {
    return points;
  }

  /** The reflectors of the real bodies. */
  public List<Scatterer> truth() {
    return truth;
  }

  private boolean isHidden(Scatterer far) {
    return truth.stream()
        .filter(near -> near.targetId() != far.targetId() && near.rangeM() < far.rangeM())
        .anyMatch(
            near ->
                Math.toRadians(Math.abs(near.angleDeg() - far.angleDeg())) * near.rangeM()
                    < SHADOW_M);
  }

  private void addEchoes(Scatterer reflector, double share) {
    double speedMps = reflector.radialVelocityMps();
    double power = share * reflector.amplitude() * reflector.amplitude();
    double snrDb = 10 * StrictMath.log10(power / noiseVariance) + ARRAY_GAIN_DB;
    double spreadDeg = ANGLE_STD_DEG + Math.toDegrees(SPREAD_M / reflector.rangeM());
    double expected = POINTS_PER_REFLECTOR * share * (speedMps == 0 ? STANDING : 1);
    for (int left = poisson(expected); left > 0; left--) {
      add(
          reflector.rangeM() + SPREAD_M * random.gaussian(),
          random.uniform(0, 1) < SIDELOBE_SHARE
              ? anyAngle(random)
              : reflector.angleDeg() + spreadDeg * random.gaussian(),
          speedMps + SPEED_STEP_MPS * random.gaussian(),
          snrDb + SNR_STD_DB * random.gaussian());
    }
  }

  /** Their places are the same in every frame. Rounding makes some speeds one step either way. */
  private void addPosts(SeededRandom places) {
    for (int post = 0; post < POSTS; post++) {
      double rangeM = places.uniform(3, 30);
      double angleDeg = anyAngle(places);
      if (random.uniform(0, 1) < POST_SEEN) {
        add(
            rangeM + 0.02 * random.gaussian(),
            angleDeg,
            0.4 * SPEED_STEP_MPS * random.gaussian(),
            22 + random.gaussian());
      }
    }
  }

  private void add(double groundM, double angleDeg, double speedMps, double snrDb) {
    if (Math.abs(angleDeg) <= FIELD_DEG && snrDb >= LEAST_SNR_DB) {
      double sine = rounded(StrictMath.sin(Math.toRadians(angleDeg)), SINE_STEP);
      points.add(
          new CloudPoint(
              (float) (groundM * sine),
              (float) (groundM * Math.sqrt(1 - sine * sine)),
              (float) (HEIGHT_SPREAD_M * random.gaussian()),
              (float) rounded(speedMps, SPEED_STEP_MPS),
              (float) rounded(snrDb, 0.1)));
    }
  }

  /** Knuth's method: the count of uniform factors that keep their product above exp(-mean). */
  private int poisson(double mean) {
    double least = StrictMath.exp(-mean);
    int count = 0;
    for (double product = random.uniform(0, 1); product > least; product *= random.uniform(0, 1)) {
      count++;
    }
    return count;
  }

  private static double anyAngle(SeededRandom random) {
    return random.uniform(-FIELD_DEG, FIELD_DEG);
  }

  private static double rounded(double value, double step) {
    return Math.round(value / step) * step;
  }
}
