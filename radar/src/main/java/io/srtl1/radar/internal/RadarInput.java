package io.srtl1.radar.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Workers;
import io.srtl1.fmcw.internal.AntennaPositions;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.fmcw.internal.FrameCells;
import io.srtl1.fmcw.internal.FrameSource;
import io.srtl1.fmcw.internal.FrontEnd;
import io.srtl1.fmcw.internal.Processing;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.SampleLayout;
import io.srtl1.formats.internal.ArrayFileReader;
import io.srtl1.formats.internal.Format;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.radar.internal.capture.CaptureFiles;
import io.srtl1.radar.internal.capture.CubeFrames;
import io.srtl1.radar.internal.packet.FrameDecoder;
import io.srtl1.radar.internal.packet.WarmUp;
import io.srtl1.radar.internal.settings.RadarSettings;
import io.srtl1.radar.internal.settings.SettingsFiles;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A radar whose raw frames are read as snapshots, one for each range-Doppler cell. */
public final class RadarInput {
  /** A file with such a name is never taken for raw samples. */
  private static final Pattern OTHER_NAME =
      Pattern.compile(
          "(?is).*\\.(gz|xz|bz2|zst|7z|rar|tar|pkl|pickle|wav|npy|npz|mat|h5|hdf5|avro)");

  /**
   * What the user says about the radar. Null leaves a choice to its settings.
   *
   * @param workers those that find the cells
   */
  public record Request(
      Path settings,
      @Nullable Board board,
      LayoutFlags layout,
      @Nullable String axes,
      Processing processing,
      Workers workers) {}

  private final Request request;
  private final ReadRequest read;
  private final RadarSettings settings;
  private final Radar radar;
  private final @Nullable AntennaArray array;

  /** Reads the settings. An array in the read request replaces that of the board. */
  public RadarInput(Request request, ReadRequest read) throws IOException {
    this.request = request;
    this.read = read;
    settings = SettingsFiles.read(request.settings, request.board, read.notices());
    Board board = board();
    radar = board == null ? settings.radar() : settings.radar().on(board);
    array = chooseArray();
  }

  public Radar radar() {
    return radar;
  }

  /** Empty for a radar of one channel, which measures no angle. */
  public Optional<AntennaArray> array() {
    return Optional.ofNullable(array);
  }

  /** The cells of a capture file. A plot sees each frame, with its map, before its snapshots. */
  public SnapshotSource open(Path file, @Nullable Consumer<FrameCells> plot) throws IOException {
    String sensorId = requireNonNullElse(read.sensorId(), ArrayFileReader.stem(file));
    FrameSource frames = frames(file);
    // A cube's samples are complex already, so the settings' order of I and Q does not apply.
    boolean qFirst =
        frames instanceof CubeFrames ? Boolean.TRUE.equals(request.layout.qFirst()) : qFirst();
    return cells(frames, sensorId, qFirst, plot == null ? frame -> {} : plot, plot != null);
  }

  /** The raw frames of a capture file. */
  public FrameSource frames(Path file) throws IOException {
    if (read.layout() != null || read.columns() != null || read.channelAxis() != null) {
      throw Refusal.of(
          file, "is read as raw frames, and not as a table; name a cube's axes with --axes.");
    }
    // Raw samples have no signature, and may start like text or like any file that is refused.
    Optional<Format> format =
        OTHER_NAME.matcher(file.toString()).matches()
            ? Optional.of(Format.of(file))
            : Format.bySignature(file);
    if (format.isEmpty()) {
      return CaptureFiles.open(file, layout(), request.layout, read.notices());
    }
    if (request.layout.reordered() != null || request.layout.skipBytes() != null) {
      throw Refusal.of(
          file, "is no file of a DCA1000's words; leave out --word-order and --skip-bytes.");
    }
    return switch (format.get()) {
      case NPY, NPZ, MAT4, MAT, HDF5 ->
          CubeFrames.open(
              file,
              radar,
              request.axes == null ? settings.axes() : request.axes,
              Boolean.TRUE.equals(request.layout.qFirst()),
              read);
      default -> throw Refusal.of(file, "holds snapshots, not raw frames; leave out --radar.");
    };
  }

  /** Warms up, and starts to listen for the packets of this radar's DCA1000. */
  public LiveFrames listen(InetSocketAddress address) throws IOException {
    SampleLayout layout = layout();
    WarmUp.run(radar, layout);
    FrameDecoder decoder = new FrameDecoder(layout, read.notices());
    LiveFrames frames = new LiveFrames(address, decoder, radar.schedule());
    if (frames.socketBufferBytes() < Math.min(decoder.frameBytes(), 4 << 20)) {
      read.notices()
          .accept(
              "The system allows a UDP buffer of only %s bytes, and a frame has %s. If packets are lost, raise net.core.rmem_max."
                  .formatted(frames.socketBufferBytes(), decoder.frameBytes()));
    }
    return frames;
  }

  /** The cells of the frames that {@link #listen} gives. */
  public SnapshotSource open(LiveFrames frames, String sensorId, Consumer<FrameCells> watcher)
      throws IOException {
    return cells(frames, sensorId, qFirst(), watcher, false);
  }

  /** How a DCA1000 lays out this radar's samples. */
  private SampleLayout layout() {
    RadarSettings.Lvds lvds = settings.lvds();
    if (lvds.whyUnreadable() != null) {
      throw new InvalidInputException(request.settings + ": " + lvds.whyUnreadable());
    } else if (request.layout.qFirst() == null
        && lvds.qFirst() == null
        && !radar.chirp().isReal()) {
      read.notices()
          .accept(
              "The settings do not say whether I or Q comes first; I is assumed. See --iq-order.");
    }
    Integer lanes = request.layout.lanes();
    SampleLayout plain = new SampleLayout(radar, lanes == null ? lanes(lvds) : lanes, qFirst());
    return Boolean.TRUE.equals(request.layout.reordered()) ? plain.reordered() : plain;
  }

  /** The xWR12 and xWR14 have four lanes and interleave their receivers. The others do neither. */
  private int lanes(RadarSettings.Lvds lvds) {
    Integer stated = lvds.lanes();
    int likely = request.board == null && lvds.interleaved() ? 4 : 2;
    int lanes = request.board == Board.XWR1443BOOST ? 4 : requireNonNullElse(stated, likely);
    if (lanes == 2 && lvds.interleaved() && radar.schedule().receivers().length > 1) {
      throw Refusal.of(
          request.settings,
          "interleaves the receivers, which is not supported on two LVDS lanes. Give --lanes 4 if the capture has four, or"
              + " --lanes 2 if it is receiver after receiver.");
    }
    return lanes;
  }

  private boolean qFirst() {
    return Boolean.TRUE.equals(
        request.layout.qFirst() == null ? settings.lvds().qFirst() : request.layout.qFirst());
  }

  private @Nullable Board board() {
    Board usual = settings.board();
    if (request.board != null || usual == null || !read.arrays().isEmpty()) {
      return request.board;
    }
    read.notices()
        .accept(
            "No --board or --array is given, so the antennas are taken to be those of the "
                + usual
                + ".");
    return usual;
  }

  private @Nullable AntennaArray chooseArray() {
    AntennaPositions antennas = radar.antennas();
    if (read.arrays().size() > 1) {
      throw new InvalidInputException("A radar has one array, so give just one --array.");
    } else if (radar.channels() == 1) {
      read.notices()
          .accept(
              "The radar has one channel, so its cells have a range and a speed, but no angle.");
      return null;
    } else if (read.arrays().isEmpty() && antennas == null) {
      throw Refusal.of(
          request.settings,
          "does not say where the antennas are. Give --board (%s), or an --array.",
          Board.names());
    }
    AntennaArray chosen =
        read.arrays().isEmpty()
            ? requireNonNull(antennas).array(radar.schedule())
            : read.arrays().get(0);
    if (chosen.channels() != radar.channels()) {
      throw Refusal.of(
          request.settings,
          "gives %s channels (%s), but the array '%s' has %s.",
          radar.channels(),
          radar.shape(),
          chosen.name(),
          chosen.channels());
    } else if (request.board != null
        && requireNonNull(antennas).isUpsideDown(chosen, radar.schedule())) {
      read.notices()
          .accept(
              "Warning: the array '%s' has the opposite sign of elevation to the %s. Versions before 1.1 saved it so; save or calibrate it again."
                  .formatted(chosen.name(), request.board));
    }
    return chosen;
  }

  private SnapshotSource cells(
      FrameSource frames,
      String sensorId,
      boolean qFirst,
      Consumer<FrameCells> watcher,
      boolean withMaps)
      throws IOException {
    try {
      FrontEnd frontEnd =
          new FrontEnd(frames, radar, array, request.processing, withMaps, request.workers);
      return new CellSnapshots(
          frontEnd,
          frames.expected(),
          array,
          sensorId,
          new FrameWarnings(read.notices(), qFirst),
          watcher);
    } catch (RuntimeException e) {
      frames.close();
      throw e;
    }
  }
}
