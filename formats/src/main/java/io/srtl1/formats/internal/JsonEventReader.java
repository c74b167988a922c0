package io.srtl1.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Limits;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Reads where and when things were detected from JSON, as {@code solve} prints it. Only {@code
 * detections} and their {@code angleDeg} must be there. A missing deviation or SNR is NaN, and what
 * describes the solve is skipped.
 */
public final class JsonEventReader implements Closeable {
  private static final int START_BYTES = 4096;

  /** A detection, with whatever range and speed it has of its own. */
  private record Found(DetectedSource source, DetectionEvent own) {
    boolean isCell() {
      return own.getRangeM() != null || own.getRadialVelocityMps() != null;
    }
  }

  private final JsonRecords json;
  private final Path file;
  private final String sensorId;
  private final Queue<DetectionEvent> ready = new ArrayDeque<>();
  private long lines;

  /** The sensor's id is for lines that have none; null means the file's name. */
  public JsonEventReader(InputStream in, Path file, @Nullable String sensorId) throws IOException {
    json = new JsonRecords(in);
    this.file = file;
    this.sensorId = sensorId == null ? ArrayFileReader.stem(file) : sensorId;
  }

  /** Whether a file is JSON objects, in any of Unicode's encodings. */
  public static boolean fits(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return JsonRecords.startIn(new String(in.readNBytes(START_BYTES), ISO_8859_1))
          && Format.of(file) == Format.TEXT;
    }
  }

  /**
   * The next event, or null after the last.
   *
   * @throws InvalidInputException if this line is no event; those before it are good
   */
  public @Nullable DetectionEvent next() throws IOException {
    try {
      if (ready.isEmpty() && json.nextRecord()) {
        readLine();
      }
      return ready.poll();
    } catch (JsonProcessingException e) {
      throw json.refusal(file, "a detection event", e);
    }
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  private void readLine() throws IOException {
    DetectionEvent event = new DetectionEvent();
    event.setEventId(Long.toString(lines));
    event.setSensorId(sensorId);
    event.setSequence(lines++);
    event.setCapturedAt(Instant.EPOCH);
    List<Found> found = null;
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (key) {
        case "eventId" -> event.setEventId(json.text());
        case "sensorId" -> event.setSensorId(json.text());
        case "sequence" -> event.setSequence(json.whole());
        case "capturedAt" -> event.setCapturedAt(json.time());
        case "frame" -> event.setFrame(json.whole());
        case "cellCount" -> event.setCellCount(json.count());
        case "snapshotCount" -> event.setSnapshotCount(json.count());
        case "detections" -> found = detections();
        default -> readRangeOrSpeed(key, event);
      }
    }
    json.require(
        found != null || Objects.equals(event.getCellCount(), 0),
        "it has no list of detections. Give a JSON object a line, each with its own.");
    found = requireNonNullElse(found, List.of());
    if (found.stream().anyMatch(Found::isCell)) {
      splitIntoCells(event, found);
    } else {
      event.setDetections(found.stream().map(Found::source).toList());
      ready.add(event);
    }
  }

  /** An event has one range and speed, so a line whose detections have their own is a frame. */
  private void splitIntoCells(DetectionEvent line, List<Found> found) {
    for (Found detection : found) {
      DetectionEvent cell = detection.own();
      for (int field = 0; field < cell.getSchema().getFields().size(); field++) {
        if (cell.get(field) == null) {
          cell.put(field, line.get(field));
        }
      }
      cell.setEventId(line.getEventId() + "/" + ready.size());
      cell.setSequence(line.getSequence());
      cell.setDetections(List.of(detection.source()));
      if (line.getFrame() == null && line.getCapturedAt().equals(Instant.EPOCH)) {
        cell.setFrame(line.getSequence());
      }
      if (cell.getRangeM() != null) {
        cell.setCellCount(null);
      }
      ready.add(cell);
    }
  }

  private List<Found> detections() throws IOException {
    json.enterList("detections");
    List<Found> found = new ArrayList<>();
    while (json.nextItem()) {
      json.require(
          found.size() < Limits.SCAN_DETECTIONS,
          "it has over " + Limits.SCAN_DETECTIONS + " detections.");
      found.add(detection());
    }
    return found;
  }

  private Found detection() throws IOException {
    json.enterObject("a detection");
    DetectedSource source = new DetectedSource(Double.NaN, 0.0, 0f, Float.NaN, Float.NaN);
    DetectionEvent own = new DetectionEvent();
    boolean hasAngle = false;
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      hasAngle |= key.equals("angleDeg");
      switch (key) {
        case "angleDeg" -> source.setAngleDeg(json.number());
        case "angleStdDeg" -> source.setAngleStdDeg(json.single());
        case "snrDb" -> source.setSnrDb(json.single());
        case "elevationDeg" -> source.setElevationDeg(json.number());
        case "elevationStdDeg" -> source.setElevationStdDeg(json.single());
        default -> readRangeOrSpeed(key, own);
      }
    }
    json.require(hasAngle, "a detection has no angleDeg. Places in xM and yM go in points.");
    return new Found(source, own);
  }

  /** Any other key is passed over. */
  private void readRangeOrSpeed(String key, DetectionEvent event) throws IOException {
    switch (key) {
      case "rangeM" -> event.setRangeM(json.number());
      case "rangeStdM" -> event.setRangeStdM(json.single());
      case "radialVelocityMps" -> event.setRadialVelocityMps(json.number());
      case "radialVelocityStdMps" -> event.setRadialVelocityStdMps(json.single());
      default -> json.skip();
    }
  }
}
