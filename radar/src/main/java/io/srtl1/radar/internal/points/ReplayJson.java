package io.srtl1.radar.internal.points;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.srtl1.formats.internal.JsonRecords;
import io.srtl1.formats.internal.Timestamps;
import io.srtl1.radar.internal.points.Remarks.Loss;
import io.srtl1.schemas.CloudPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The replay_N.json files of TI's visualiser, one after another. */
public final class ReplayJson implements CloudReader {
  /** The visualiser's error for a frame that is not padded to 32 bytes, as some never are. */
  private static final int UNPADDED = 3;

  private static final int MOST_CONFIG_LINES = 10_000;

  /** x, y, z, speed, SNR and noise. A track's id follows. */
  private static final int COLUMNS = 6;

  private final Iterator<Path> parts;
  private final Remarks remarks;
  private Path part;
  private @Nullable JsonRecords json;
  private DemoConfig config = DemoConfig.UNKNOWN;
  private boolean isPlainDemo;
  private @Nullable Instant firstTime;
  private long entries;
  private long entriesOfPart;
  private long repeats;

  public ReplayJson(List<Path> parts, Remarks remarks) {
    this.parts = parts.iterator();
    this.remarks = remarks;
    part = parts.get(0);
  }

  @Override
  public @Nullable CloudFrame next() throws IOException {
    while (json != null || parts.hasNext()) {
      if (json == null) {
        part = parts.next();
        json = new JsonRecords(Files.newInputStream(part));
        entriesOfPart = -1;
      }
      JsonRecords open = json;
      try {
        if ((entriesOfPart >= 0 || findData(open)) && open.nextItem()) {
          CloudFrame frame = entry(open);
          if (frame != null) {
            return frame;
          }
          continue;
        }
      } catch (JsonProcessingException e) {
        if (!(e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input"))) {
          throw open.refusal(part, "part of a replay file", e);
        }
        remarks.say("has a part that is cut short: " + part.getFileName() + ".");
      }
      close();
    }
    return null;
  }

  @Override
  public DemoConfig config() {
    return config;
  }

  @Override
  public void close() throws IOException {
    if (json != null) {
      json.close();
      json = null;
    }
  }

  /** False for an empty file. */
  private boolean findData(JsonRecords in) throws IOException {
    if (!in.nextRecord()) {
      remarks.say("has a part that is empty: " + part.getFileName() + ".");
      return false;
    }
    for (String key = in.nextKey(); !"data".equals(key); key = in.nextKey()) {
      in.require(key != null, "it has no list named data.");
      switch (requireNonNull(key)) {
        case "cfg" -> config = DemoConfig.of(lines(in));
        case "demo" -> isPlainDemo = in.text().matches("(?i).*out.?of.?box.*");
        default -> in.skip();
      }
    }
    in.enterList("data");
    entriesOfPart = 0;
    return true;
  }

  /** The visualiser has an empty text here if it sent no .cfg. */
  private static List<String> lines(JsonRecords in) throws IOException {
    if (!in.isList()) {
      return in.text().lines().toList();
    }
    List<String> lines = new ArrayList<>();
    while (in.nextItem()) {
      in.require(lines.size() < MOST_CONFIG_LINES, "cfg has over " + MOST_CONFIG_LINES + " lines.");
      lines.add(in.text());
    }
    return lines;
  }

  /** Null if it is damaged, or has been given before. */
  private @Nullable CloudFrame entry(JsonRecords in) throws IOException {
    in.enterObject("a frame");
    Instant time = null;
    CloudFrame data = null;
    for (String key = in.nextKey(); key != null; key = in.nextKey()) {
      switch (key) {
        case "timestamp" -> time = Timestamps.ofSeconds(in.number() / 1000);
        case "frameData" -> data = frameData(in);
        default -> in.skip();
      }
    }
    // Some versions of the visualiser start each part with all the frames of the part before.
    if (entriesOfPart == 0) {
      repeats = time != null && time.equals(firstTime) ? entries : 0;
      firstTime = time;
    }
    entries = ++entriesOfPart;
    if (entries <= repeats) {
      remarks.say("has parts that repeat those before them. Each frame is read once.");
      return null;
    } else if (data == null) {
      remarks.count(Loss.DAMAGED_FRAME);
      return null;
    }
    return new CloudFrame(null, data.number(), time, data.points());
  }

  private @Nullable CloudFrame frameData(JsonRecords in) throws IOException {
    in.enterObject("frameData");
    Long number = null;
    long error = 0;
    List<CloudPoint> points = new ArrayList<>();
    for (String key = in.nextKey(); key != null; key = in.nextKey()) {
      switch (key) {
        case "frameNum" -> number = in.whole();
        case "error" -> error = in.whole();
        case "pointCloud" -> {
          in.enterList("pointCloud");
          while (in.nextItem()) {
            CloudFrame.add(points, point(in), part);
          }
        }
        default -> in.skip();
      }
    }
    boolean isSound = (error == 0 || error == UNPADDED) && !TlvPoints.areAbsurd(points);
    return number != null && isSound ? new CloudFrame(null, number, null, points) : null;
  }

  /** What the board did not send is 0. It sends no noise where its SNR is a ratio. */
  private CloudPoint point(JsonRecords in) throws IOException {
    in.enterList("a point");
    double[] row = {0, 0, 0, Double.NaN, 0, 0};
    int count = 0;
    for (; in.nextItem(); count++) {
      if (count < COLUMNS) {
        row[count] = in.number();
      }
      in.skip();
    }
    in.require(count >= 3, "a point lacks x, y or z.");
    double snr = row[4] == 0 ? Double.NaN : row[4];
    if (snr > 0 && row[5] == 0 && !isPlainDemo) {
      remarks.say("has SNRs with no noise, as the people tracker's ratios are. They become dB.");
      snr = CloudFrame.decibels(snr);
    }
    return CloudFrame.point(row[0], row[1], row[2], row[3], snr);
  }
}
