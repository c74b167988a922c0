package io.srtl1.simulator.internal.radar;

import io.srtl1.simulator.internal.SeededRandom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * People who cross a square in front of the radar, and cars on a road that runs slantwise behind
 * it. Each lane carries one body after another, and the scene is a function of time alone.
 *
 * @param haltSeconds how long each person stands still in the middle of the square
 */
public record StreetScene(long seed, int sensor, double haltSeconds) {
  /** Every third lane is a car's. With more, the cars would touch. */
  public static final int MOST_LANES = 12;

  private static final double SQUARE_X_M = -3;
  private static final double SQUARE_Y_M = 13;
  private static final double SQUARE_RADIUS_M = 8;
  private static final double STRIDE_M = 1.4;

  /** The road's middle, and its heading from +y towards +x. */
  private static final double ROAD_X_M = 7;

  private static final double ROAD_Y_M = 22;
  private static final double ROAD_HEADING_DEG = -50;
  private static final double ROAD_LENGTH_M = 36;
  private static final double ROAD_SIDE_M = 1.8;

  /** A house front runs along the left of the square, just beyond the people's reach. */
  private static final double WALL_X_M = -13.5;

  /** A body comes into view, and leaves it, over this much of its path. */
  private static final double FADE_M = 0.5;

  /** A point that is fainter than this is gone, from the signal and from the truth. */
  private static final double FAINTEST = 0.05;

  /** A body's straight way through the scene, and how far along it is. */
  private record Passage(
      RoadUser body,
      long number,
      double middleX,
      double middleY,
      double headingDeg,
      double lengthM,
      double speedMps,
      double goneM) {

    Passage mirrored() {
      return new Passage(
          body, number, 2 * WALL_X_M - middleX, middleY, -headingDeg, lengthM, speedMps, goneM);
    }
  }

  /** A street in which nobody stops. */
  public StreetScene(long seed, int sensor) {
    this(seed, sensor, 0);
  }

  /** The points at one time, by rising angle. The generator gives their phases and flicker. */
  public List<Scatterer> at(double seconds, int lanes, SeededRandom random) {
    return points(seconds, lanes, random, passage -> passage);
  }

  /** The same, as the house front mirrors them. */
  List<Scatterer> imagesAt(double seconds, int lanes, SeededRandom random) {
    return points(seconds, lanes, random, Passage::mirrored);
  }

  private List<Scatterer> points(
      double seconds, int lanes, SeededRandom random, UnaryOperator<Passage> view) {
    List<Scatterer> points = new ArrayList<>();
    for (int lane = 0; lane < lanes; lane++) {
      Passage passage = view.apply(lane % 3 == 1 ? car(lane / 3, seconds) : person(lane, seconds));
      long targetId = passage.number * MOST_LANES + lane + 1;
      for (RoadUser.Reflector part : passage.body.parts) {
        points.add(seen(passage, part, targetId, random));
      }
    }
    points.removeIf(point -> point.amplitude() < FAINTEST);
    points.sort(Comparator.comparingDouble(Scatterer::angleDeg));
    return points;
  }

  /** All paths pass near the middle of the square, so they cross. */
  private Passage person(int lane, double seconds) {
    SeededRandom ofLane = new SeededRandom(seed, sensor, lane, -1);
    double period = ofLane.uniform(15, 19) + haltSeconds;
    double periods = seconds / period + ofLane.uniform(0, 0.5);
    SeededRandom ofPerson = new SeededRandom(seed, sensor, lane, (long) periods);
    double speedMps = ofPerson.uniform(1.1, 1.6);
    double since = periods % 1 * period;
    double stood = Math.min(haltSeconds, Math.max(0, since - SQUARE_RADIUS_M / speedMps));
    return new Passage(
        RoadUser.PERSON,
        (long) periods,
        SQUARE_X_M + ofPerson.uniform(-2, 2),
        SQUARE_Y_M + ofPerson.uniform(-2, 2),
        ofPerson.uniform(-180, 180),
        2 * SQUARE_RADIUS_M,
        stood > 0 && stood < haltSeconds ? 0 : speedMps,
        (since - stood) * speedMps);
  }

  /** Cars take the two sides in turn. Those on one side have one speed, and keep their distance. */
  private Passage car(int car, double seconds) {
    int side = car % 2;
    SeededRandom ofSide = new SeededRandom(seed, sensor, side, -2);
    double speedMps = ofSide.uniform(6, 9);
    double roundM = ofSide.uniform(1.3, 1.7) * ROAD_LENGTH_M;
    double rounds = seconds * speedMps / roundM + ofSide.uniform(0, 0.5) + (car < 2 ? 0 : 0.5);
    double heading = Math.toRadians(ROAD_HEADING_DEG + 180 * side);
    return new Passage(
        RoadUser.CAR,
        (long) rounds,
        ROAD_X_M + ROAD_SIDE_M * StrictMath.cos(heading),
        ROAD_Y_M - ROAD_SIDE_M * StrictMath.sin(heading),
        Math.toDegrees(heading),
        ROAD_LENGTH_M,
        speedMps,
        rounds % 1 * roundM);
  }

  private static Scatterer seen(
      Passage passage, RoadUser.Reflector part, long targetId, SeededRandom random) {
    double gait = 2 * Math.PI * passage.goneM / STRIDE_M;
    double swungM = part.swing() * STRIDE_M / (2 * Math.PI) * StrictMath.sin(gait);
    double speedMps = passage.speedMps * (1 + part.swing() * StrictMath.cos(gait));
    double aheadM = passage.goneM - passage.lengthM / 2 + part.aheadM() + swungM;
    double headingX = StrictMath.sin(Math.toRadians(passage.headingDeg));
    double headingY = StrictMath.cos(Math.toRadians(passage.headingDeg));
    double x = passage.middleX + aheadM * headingX - part.leftM() * headingY;
    double y = passage.middleY + aheadM * headingY + part.leftM() * headingX;
    double rangeM = Math.sqrt(x * x + y * y);

    // An echo falls with the square of the range, and the receiver's high-pass filter gives one
    // power back. The antennas' gain falls with the cosine of the angle.
    double fade = Math.min(1, Math.min(passage.goneM, passage.lengthM - passage.goneM) / FADE_M);
    double gain = Math.max(0, fade) * 10 / rangeM * y / rangeM;
    return new Scatterer(
        targetId,
        Math.toDegrees(StrictMath.atan2(x, y)),
        rangeM,
        speedMps * (x * headingX + y * headingY) / rangeM,
        gain * part.amplitude() * random.uniform(0.6, 1.4),
        random.uniform(-180, 180));
  }
}
