package io.srtl1.cli.internal.option;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Workers;
import io.srtl1.formats.internal.ColumnMeaning;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.radar.internal.PointInput;
import io.srtl1.radar.internal.RadarInput;
import io.srtl1.recordings.internal.SnapshotFiles;
import io.srtl1.schemas.internal.Text;
import io.srtl1.simulator.internal.BuiltInArray;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A file of snapshots or points, and the flags that say how to read it. */
public final class InputOptions {
  /** For help. */
  public static final String POINT_COLUMNS =
      "What the columns of a point cloud hold, where its header does not say, such as 1=frame,X=ahead:mm,Y=left:mm.";

  private static final Path STANDARD_INPUT = Path.of("-");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description =
          "Snapshots: a recording, Avro, .npy, .npz, MAT, HDF5, SigMF, CSV or TSV."
              + " With --radar, raw frames: a DCA1000 file, pcap, or a cube."
              + " For replay, also a point cloud.")
  private Path file;

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description =
          "The variable to read, if several fit. A struct's field is name.field."
              + " With commas: the real and the imaginary part, or a vector for each channel.")
  private @Nullable String variable;

  @Option(
      names = "--snapshots-in",
      paramLabel = "rows|columns",
      description = "Where the table has its snapshots, if its shape does not tell.")
  private ReadRequest.@Nullable Layout layout;

  @Option(
      names = "--channel-axis",
      paramLabel = "N",
      description = "Which axis has the channels, counted from 0, if the shape does not tell.")
  private @Nullable Integer channelAxis;

  @Option(
      names = "--columns",
      paramLabel = "MEANING",
      description =
          "How two real columns make a sample: " + ColumnMeaning.CHOICES + ". " + POINT_COLUMNS)
  private @Nullable String columns;

  @Option(
      names = "--sensor-id",
      paramLabel = "ID",
      description = "The sensorId of the snapshots (default: the file's name).")
  private @Nullable String sensorId;

  @Mixin private RadarOptions radar;

  @Option(
      names = "--axes",
      paramLabel = "NAMES",
      description =
          "The axes of a cube of raw frames, such as frame,loop,channel,sample, if its shape does not tell.")
  private @Nullable String axes;

  public Path file() {
    return file;
  }

  public @Nullable String sensorId() {
    return sensorId;
  }

  public RadarOptions radar() {
    return radar;
  }

  public boolean isRecording() throws IOException {
    return !radar.isGiven() && SnapshotFiles.isRecording(file);
  }

  /**
   * Opens the file as taken by these arrays. With none, a table may have any width, and a radar has
   * its board's.
   */
  public SnapshotSource open(List<AntennaArray> arrays, Workers workers) throws IOException {
    if (radar.isGiven()) {
      return readRadar(arrays, workers).open(file, null);
    } else if (axes != null) {
      throw new InvalidInputException("--axes is for raw frames, and needs --radar.");
    }
    return SnapshotFiles.open(file, request(arrays));
  }

  /** Standard input for "-", or a named pipe; null for any other file. */
  public static @Nullable BufferedInputStream pipe(Path file) throws IOException {
    if (file.equals(STANDARD_INPUT)) {
      return new BufferedInputStream(System.in);
    }
    boolean isPipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    return isPipe ? new BufferedInputStream(new FileInputStream(file.toFile())) : null;
  }

  /** Whether the file, or else this {@link #pipe} of it, is a board's point cloud. */
  public boolean isCloud(@Nullable BufferedInputStream pipe) throws IOException {
    return pipe == null ? PointInput.fits(file, columns) : PointInput.fits(pipe);
  }

  public PointInput openCloud(@Nullable BufferedInputStream pipe) throws IOException {
    Path config = radar.isGiven() ? command.findOption("--radar").getValue() : null;
    if (config != null) {
      notice(
          file
              + " holds points and no raw frames, so --radar gives only their rate and Doppler step.");
    }
    PointInput.Request request = new PointInput.Request(columns, config, sensorId, this::notice);
    return pipe == null ? PointInput.open(file, request) : PointInput.open(pipe, file, request);
  }

  /** The radar of {@code --radar}, which opens the file. */
  public RadarInput readRadar(List<AntennaArray> arrays, Workers workers) throws IOException {
    return radar.read(request(arrays), axes, workers);
  }

  private ReadRequest request(List<AntennaArray> arrays) {
    int likelyChannels = (arrays.isEmpty() ? BuiltInArray.get() : arrays.get(0)).channels();
    ColumnMeaning meaning = columns == null ? null : ColumnMeaning.parse(columns);
    return new ReadRequest(
        arrays, likelyChannels, variable, layout, meaning, channelAxis, sensorId, this::notice);
  }

  /** Tells the user something about the input, on stderr. */
  public void notice(String sentence) {
    notice(command, sentence);
  }

  public static void notice(CommandSpec command, String sentence) {
    command.commandLine().getErr().println("srtl1: " + Text.printable(sentence));
  }
}
