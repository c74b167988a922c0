package io.srtl1.dashboard.internal.web;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.srtl1.core.InvalidInputException;
import io.srtl1.dashboard.internal.SimulatorControls;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Moves the simulator's controls, for the dashboard's own page and no other. */
final class ControlRoute {
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");
  private static final int LONGEST_BODY = 1024;

  record Change(
      @Nullable Double noiseVariance,
      @Nullable Integer targets,
      @Nullable Double rate,
      @Nullable Double driftDeg) {
    SimulatorControls.Setting over(SimulatorControls.Setting old) {
      return new SimulatorControls.Setting(
          noiseVariance == null ? old.noiseVariance() : noiseVariance,
          targets == null ? old.targets() : targets,
          rate == null ? old.rate() : rate,
          driftDeg == null ? old.driftDeg() : driftDeg);
    }
  }

  private final SimulatorControls controls;

  ControlRoute(SimulatorControls controls) {
    this.controls = controls;
  }

  void change(Context request) throws IOException {
    if (!admit(request)) {
      return;
    }
    try {
      apply(parse(request.bodyInputStream().readNBytes(LONGEST_BODY)));
      request.status(HttpStatus.NO_CONTENT);
    } catch (InvalidInputException e) {
      request.status(HttpStatus.BAD_REQUEST).result(String.valueOf(e.getMessage()));
    }
  }

  void recalibrate(Context request) {
    if (admit(request)) {
      controls.recalibrate();
      request.status(HttpStatus.ACCEPTED);
    }
  }

  /** Answers a request that is not admitted. */
  private static boolean admit(Context request) {
    if (isForOwnHost(request) && isFromOwnOrigin(request)) {
      return true;
    }
    request.status(HttpStatus.FORBIDDEN);
    request.result("The controls work only from this page, opened by its address or localhost.");
    return false;
  }

  private synchronized void apply(Change change) {
    controls.set(change.over(controls.get()));
  }

  private static Change parse(byte[] body) {
    String expected = "Send a JSON object with any of noiseVariance, targets, rate and driftDeg.";
    try {
      Change change = JSON.readValue(body, Change.class);
      if (change == null) {
        throw new InvalidInputException(expected);
      }
      return change;
    } catch (IOException e) {
      throw new InvalidInputException(expected, e);
    }
  }

  /** Any other name could be a stranger's, pointed at this machine (DNS rebinding). */
  private static boolean isForOwnHost(Context request) {
    String name = String.valueOf(request.header("Host")).replaceFirst(":\\d+$", "");
    return LOOPBACK.contains(name) || name.equals(request.req().getLocalAddr());
  }

  /** A browser names the origin of every POST. A request without one is from a program. */
  private static boolean isFromOwnOrigin(Context request) {
    String origin = request.header("Origin");
    return origin == null || origin.equals("http://" + request.header("Host"));
  }
}
