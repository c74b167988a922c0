package io.srtl1.simulator.internal.radar;

import java.util.List;

/** The kinds of road user, as points that reflect. */
enum RoadUser {
  /** A torso, two legs and two arms. A foot rests, and then moves at twice the body's speed. */
  PERSON(
      new Reflector(0, 0, 1, 0),
      new Reflector(0, 0.1, 0.3, 1),
      new Reflector(0, -0.1, 0.3, -1),
      new Reflector(0, 0.25, 0.2, -0.5),
      new Reflector(0, -0.25, 0.2, 0.5)),

  /** The corners and the sides of 4.4 by 1.8 m. */
  CAR(
      new Reflector(2.2, 0.8, 3, 0),
      new Reflector(2.2, -0.8, 3, 0),
      new Reflector(0.6, 0.9, 2, 0),
      new Reflector(-0.6, -0.9, 2, 0),
      new Reflector(-2.2, 0.8, 3, 0),
      new Reflector(-2.2, -0.8, 3, 0));

  /**
   * One point, placed from the body's centre.
   *
   * @param amplitude of its echo from 10 m, straight ahead
   * @param swing how far its speed swings about the body's, as a share of that
   */
  record Reflector(double aheadM, double leftM, double amplitude, double swing) {}

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<Reflector> parts;

  RoadUser(Reflector... parts) {
    this.parts = List.of(parts);
  }
}
