package io.srtl1.radar.internal;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;
import io.srtl1.formats.internal.ArrayFileReader;
import io.srtl1.formats.internal.Format;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.TextFiles;
import io.srtl1.radar.internal.points.CloudFormat;
import io.srtl1.radar.internal.points.CloudFrame;
import io.srtl1.radar.internal.points.CloudReader;
import io.srtl1.radar.internal.points.DemoConfig;
import io.srtl1.radar.internal.points.DemoStream;
import io.srtl1.radar.internal.points.NumberedParts;
import io.srtl1.radar.internal.points.PlyPoints;
import io.srtl1.radar.internal.points.PointLines;
import io.srtl1.radar.internal.points.PointTable;
import io.srtl1.radar.internal.points.Remarks;
import io.srtl1.radar.internal.points.Remarks.Loss;
import io.srtl1.radar.internal.points.ReplayJson;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A board's own points, from a file or a port: a record for each frame, counted from 0. */
public final class PointInput implements Closeable {
  /**
   * What the user says about a file. Null leaves a choice to the file.
   *
   * @param columns what a table's columns hold
   * @param config the board's .cfg
   * @param notices told of each assumption, and at the end of what was left out
   */
  public record Request(
      @Nullable String columns,
      @Nullable Path config,
      @Nullable String sensorId,
      Consumer<String> notices) {}

  /** If so many frames have one time, the times were lost: a burst is far shorter. */
  private static final int FRAMES_OF_ONE_TIME = 256;

  private static final int MOST_SENSORS = 10_000;
  private static final int MOST_CONFIG_BYTES = 1 << 20;

  private final CloudReader reader;
  private final String sensorId;
  private final Remarks remarks;
  private final DemoConfig config;
  private final Queue<CloudFrame> waiting = new ArrayDeque<>();
  private final Map<String, Long> framesOfSensor = new HashMap<>();
  private @Nullable Path copy;
  private boolean hasTimes;

  private long unresolved;

  private PointInput(CloudReader reader, String sensorId, DemoConfig config, Remarks remarks) {
    this.reader = reader;
    this.sensorId = sensorId;
    this.config = config;
    this.remarks = remarks;
  }

  /**
   * Reads the data port of one of TI's demos. Its frames have no times. {@link #next} waits for no
   * more than a frame, and may be called again after the stream has thrown.
   *
   * @param config the lines of the board's .cfg, or none. SDK 1 and 2 need them for speeds.
   */
  public static PointInput ofPort(
      InputStream port, String sensorId, List<String> config, Consumer<String> notices) {
    Remarks remarks = new Remarks(sensorId, notices);
    DemoConfig demo = DemoConfig.of(config);
    return new PointInput(new DemoStream(port, demo, remarks), sensorId, demo, remarks);
  }

  /** Whether a file, or a folder of numbered parts, is a point cloud. */
  public static boolean fits(Path file, @Nullable String columns) throws IOException {
    List<Path> parts = NumberedParts.of(file, new Remarks("", unused -> {}));
    if (!parts.equals(List.of(file))) {
      return !parts.isEmpty();
    } else if (!Files.isRegularFile(file) || Format.bySignature(file).isPresent()) {
      return false;
    }
    CloudFormat format = CloudFormat.of(parts);
    return format == CloudFormat.TABLE
        ? PointTable.fits(file, columns)
        : format != CloudFormat.NONE;
  }

  /** Whether a pipe is anything but JSON with no points. It is left at its start. */
  public static boolean fits(BufferedInputStream pipe) throws IOException {
    return CloudFormat.of(pipe) != CloudFormat.NONE;
  }

  /** Opens a file, all the parts of which it is one, or a folder of parts. */
  public static PointInput open(Path file, Request request) throws IOException {
    Remarks remarks = new Remarks(file.toString(), request.notices());
    List<Path> parts = NumberedParts.of(file, remarks);
    if (parts.isEmpty()) {
      throw Refusal.of(file, "is a folder with no replay_N.json or pHistBytes_N.bin in it.");
    }
    CloudFormat format = CloudFormat.of(parts);
    if (format == CloudFormat.TABLE && Format.of(parts.get(0)) != Format.TEXT) {
      throw Refusal.of(file, "is no board's point cloud. Give it to solve, track or replay.");
    }
    return open(format, parts, null, file, request, remarks);
  }

  /** Opens a pipe. A table or PLY is copied to its end first; a stream and JSON lines are not. */
  public static PointInput open(BufferedInputStream pipe, Path name, Request request)
      throws IOException {
    Remarks remarks = new Remarks(name.toString(), request.notices());
    CloudFormat format = CloudFormat.of(pipe);
    if (format == CloudFormat.DEMO_STREAM || format == CloudFormat.JSON_LINES) {
      return open(format, List.of(), pipe, name, request, remarks);
    }
    Path copy = Files.createTempFile("srtl1-", ".points");
    try (pipe) {
      Files.copy(pipe, copy, REPLACE_EXISTING);
      PointInput input = open(format, List.of(copy), null, name, request, remarks);
      input.copy = copy;
      return input;
    } catch (IOException | InvalidInputException e) {
      Files.delete(copy);
      throw e;
    }
  }

  private static PointInput open(
      CloudFormat format,
      List<Path> parts,
      @Nullable InputStream pipe,
      Path name,
      Request request,
      Remarks remarks)
      throws IOException {
    if (request.columns() != null && format != CloudFormat.TABLE) {
      throw Refusal.of(name, "is no table, so --columns does not apply.");
    }
    DemoConfig config = config(request.config());
    Supplier<InputStream> bytes = () -> pipe == null ? NumberedParts.join(parts) : pipe;
    CloudReader reader =
        switch (format) {
          case DEMO_STREAM -> new DemoStream(bytes.get(), config, remarks);
          case JSON_LINES -> new PointLines(bytes.get(), name);
          case REPLAY -> new ReplayJson(parts, remarks);
          case PLY -> new PlyPoints(parts.get(0), name);
          case TABLE -> PointTable.open(parts.get(0), name, request.columns(), config, remarks);
          case NONE ->
              throw Refusal.of(name, "holds no point cloud: it is empty, or JSON with no points.");
        };
    String stem = ArrayFileReader.stem(Files.isDirectory(name) ? name.toRealPath() : name);
    PointInput input =
        new PointInput(reader, requireNonNullElse(request.sensorId(), stem), config, remarks);
    try {
      input.findTimes();
      if (input.waiting.isEmpty() && input.damaged() > 0) {
        throw Refusal.of(
            name,
            "has no whole frame in a layout that is known; %s are damaged, or from other firmware.",
            input.damaged());
      }
      return input;
    } catch (IOException | InvalidInputException e) {
      reader.close();
      throw e;
    }
  }

  /** The next frame, or null after the last. With no time, it has 1970-01-01. */
  public @Nullable PointCloud next() throws IOException {
    CloudFrame frame = waiting.isEmpty() ? reader.next() : waiting.remove();
    if (frame == null) {
      conclude();
      return null;
    }
    String sensor = requireNonNullElse(frame.sensorId(), sensorId);
    long count = framesOfSensor.merge(sensor, 1L, Long::sum) - 1;
    Range.check("The length of sensorId", sensor.length(), 0, Limits.NAME_LENGTH);
    Range.check("The number of sensors", framesOfSensor.size(), 0, MOST_SENSORS);
    return new PointCloud(
        sensor,
        count,
        hasTimes ? requireNonNullElse(frame.time(), Instant.EPOCH) : Instant.EPOCH,
        requireNonNullElse(frame.number(), count),
        frame.points().stream().filter(this::isPoint).toList());
  }

  /** Whether the frames' times are known. They may count from 1970-01-01. */
  public boolean hasTimes() {
    return hasTimes;
  }

  /** As the board's .cfg says, if there is one. */
  public OptionalDouble framesPerSecond() {
    return Stream.of(config, reader.config())
        .mapToDouble(known -> 1 / known.periodS())
        .filter(Double::isFinite)
        .findFirst();
  }

  /** How many damaged frames have been skipped so far. */
  public long damaged() {
    return remarks.counted(Loss.DAMAGED_FRAME);
  }

  @Override
  public void close() throws IOException {
    reader.close();
    if (copy != null) {
      Files.deleteIfExists(copy);
    }
  }

  private static DemoConfig config(@Nullable Path file) throws IOException {
    if (file == null) {
      return DemoConfig.UNKNOWN;
    }
    DemoConfig config =
        DemoConfig.of(
            TextFiles.read(file, 0, Files.size(file), MOST_CONFIG_BYTES).lines().toList());
    if (Double.isNaN(config.periodS())) {
      throw Refusal.of(file, "has no frameCfg. With a point cloud, --radar is the board's .cfg.");
    }
    return config;
  }

  /** Reads ahead until the time changes. */
  private void findTimes() throws IOException {
    long points = 0;
    for (CloudFrame frame = reader.next(); frame != null; frame = reader.next()) {
      waiting.add(frame);
      Instant first = waiting.element().time();
      hasTimes = first != null && (waiting.size() == 1 || !first.equals(frame.time()));
      points += frame.points().size();
      if (first == null || (hasTimes && waiting.size() > 1)) {
        return;
      } else if (waiting.size() == FRAMES_OF_ONE_TIME || points > 32L * Limits.CLOUD_POINTS) {
        break;
      }
    }
    if (waiting.size() > 1 && !Instant.EPOCH.equals(waiting.element().time())) {
      remarks.say("has the same time in frame after frame, so its times are left out.");
    }
  }

  private boolean isPoint(CloudPoint point) {
    float size = Math.abs(point.getXM()) + Math.abs(point.getYM()) + Math.abs(point.getZM());
    if (size > 0 && Float.isFinite(size)) {
      unresolved += point.getYM() == 0 ? 1 : 0;
      return true;
    }
    remarks.count(size == 0 ? Loss.PLACEHOLDER : Loss.NO_PLACE);
    return false;
  }

  private void conclude() {
    remarks.sayLosses();
    if (unresolved > 0) {
      remarks.say(
          "has points exactly 0 m ahead, whose angle the board could not resolve; the tracker leaves out these %s."
              .formatted(unresolved));
    }
  }
}
