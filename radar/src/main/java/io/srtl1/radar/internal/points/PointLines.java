package io.srtl1.radar.internal.points;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.srtl1.formats.internal.JsonRecords;
import io.srtl1.schemas.CloudPoint;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON object for each frame, as {@code points} prints it. */
public final class PointLines implements CloudReader {
  private final Path file;
  private final JsonRecords json;

  public PointLines(InputStream in, Path file) throws IOException {
    this.file = file;
    json = new JsonRecords(in);
  }

  @Override
  public @Nullable CloudFrame next() throws IOException {
    try {
      return json.nextRecord() ? frame() : null;
    } catch (JsonProcessingException e) {
      throw json.refusal(file, "a frame of points", e);
    }
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  private CloudFrame frame() throws IOException {
    String sensorId = null;
    Long number = null;
    Instant time = null;
    List<CloudPoint> points = null;
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (key) {
        case "sensorId" -> sensorId = json.text();
        case "frame" -> number = json.whole();
        case "capturedAt" -> time = json.time();
        case "points" -> points = points();
        default -> json.skip();
      }
    }
    json.require(points != null, "it has no list of points. Give a JSON object for each frame.");
    return new CloudFrame(sensorId, number, time, requireNonNull(points));
  }

  private List<CloudPoint> points() throws IOException {
    json.enterList("points");
    List<CloudPoint> points = new ArrayList<>();
    while (json.nextItem()) {
      CloudFrame.add(points, point(), file);
    }
    return points;
  }

  private CloudPoint point() throws IOException {
    json.enterObject("a point");
    float x = Float.NaN;
    float y = Float.NaN;
    boolean hasOtherKeys = false;
    float z = 0;
    float speed = Float.NaN;
    float snrDb = Float.NaN;
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (key) {
        case "xM" -> x = json.single();
        case "yM" -> y = json.single();
        case "zM" -> z = json.single();
        case "radialVelocityMps" -> speed = json.single();
        case "snrDb" -> snrDb = json.single();
        default -> {
          hasOtherKeys = true;
          json.skip();
        }
      }
    }
    // A lost value may be null, but a place under other names is a mistake.
    json.require(!(hasOtherKeys && Float.isNaN(x) && Float.isNaN(y)), "a point has no xM and yM.");
    return CloudFrame.point(x, y, z, speed, snrDb);
  }
}
