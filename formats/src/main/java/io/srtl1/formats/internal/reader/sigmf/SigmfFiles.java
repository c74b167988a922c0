package io.srtl1.formats.internal.reader.sigmf;

import static io.srtl1.formats.internal.reader.sigmf.SigmfRecording.META;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.core.internal.Limits;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.DataFile;
import io.srtl1.formats.internal.reader.Timeline;
import io.srtl1.formats.internal.reader.sigmf.SigmfFolder.ArchiveMember;
import io.srtl1.formats.internal.table.Joins;
import io.srtl1.formats.internal.table.Variable.Numeric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads SigMF: a recording, a collection with a recording for each channel, or an archive. */
public final class SigmfFiles {
  private static final String COLLECTION = ".sigmf-collection";
  private static final String ARCHIVE = ".sigmf";

  private final Path file;
  private final SigmfFolder folder;
  private final Consumer<String> notices;

  private SigmfFiles(Path file, SigmfFolder folder, Consumer<String> notices) {
    this.file = file;
    this.folder = folder;
    this.notices = notices;
  }

  public static boolean hasItsName(Path file) {
    return Stream.of(META, ".sigmf-data", COLLECTION, ARCHIVE)
        .anyMatch(end -> ends(file.toString(), end));
  }

  /** Of a recording, either file may be given. */
  public static DataFile read(Path file, Consumer<String> notices) throws IOException {
    String name = String.valueOf(file.getFileName());
    if (!ends(name, ARCHIVE)) {
      return new SigmfFiles(file, SigmfFolder.around(file), notices).read(name);
    }
    Map<String, ArchiveMember> members = SigmfFolder.members(file);
    List<String> collections =
        members.keySet().stream().filter(key -> ends(key, COLLECTION)).toList();
    List<String> choices =
        collections.isEmpty()
            ? members.keySet().stream().filter(key -> ends(key, META)).toList()
            : collections;
    if (choices.size() != 1) {
      throw Refusal.of(
          file,
          "holds %s recordings or collections, where one is needed; unpack it with tar.",
          choices.size());
    }
    return new SigmfFiles(file, key -> Optional.ofNullable(members.get(key)), notices)
        .read(choices.get(0));
  }

  private DataFile read(String name) throws IOException {
    if (ends(name, COLLECTION)) {
      return collection(
          member(name).json("a SigMF collection").path("collection").path("core:streams"));
    }
    SigmfRecording recording = recording(name.substring(0, name.lastIndexOf('.')));
    recording
        .collection()
        .filter(collection -> recording.samples().shape()[1] == 1)
        .ifPresent(
            collection ->
                notices.accept(
                    "%s is one channel of %s%s; give that file to read them all."
                        .formatted(file, collection, COLLECTION)));
    return new DataFile(file, List.of(recording.samples()), recording.timeline());
  }

  /** A stream is an object with a name, or in early versions a list that starts with the name. */
  private DataFile collection(JsonNode streams) throws IOException {
    if (streams.isEmpty() || streams.size() > Limits.CHANNELS) {
      throw Refusal.of(
          file,
          "lists %s recordings in core:streams; the limits are 1 and %s.",
          streams.size(),
          Limits.CHANNELS);
    }
    SigmfRecording first = null;
    List<Numeric> channels = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (JsonNode stream : streams) {
      String name =
          (stream.isArray() ? stream.path(0) : stream.isObject() ? stream.path("name") : stream)
              .asText()
              .replaceFirst("\\.sigmf-(meta|data)$", "");
      if (!names.add(name)) {
        throw Refusal.of(file, "lists the recording %s twice.", Refusal.quote(name));
      }
      SigmfRecording recording = recording(name);
      first = first == null ? recording : first;
      checkInStep(first, recording, name);
      channels.add(recording.samples());
    }
    LongSummaryStatistics lengths =
        channels.stream().mapToLong(part -> part.shape()[0]).summaryStatistics();
    if (lengths.getMin() < lengths.getMax()) {
      notices.accept(
          "%s has recordings of %s to %s samples; the first %2$s of each are read."
              .formatted(file, lengths.getMin(), lengths.getMax()));
    }
    return new DataFile(
        file,
        List.of(Joins.sideBySide("", channels, lengths.getMin())),
        requireNonNull(first).timeline());
  }

  /** Samples that were not taken together give a wrong angle. */
  private void checkInStep(SigmfRecording first, SigmfRecording other, String name) {
    Timeline expected = first.timeline();
    Timeline found = other.timeline();
    boolean bothRated = Double.isFinite(expected.rateHz() + found.rateHz());
    if ((bothRated && expected.rateHz() != found.rateHz())
        || !first.gaps().equals(other.gaps())
        || first.samples().type() != other.samples().type()) {
      throw Refusal.of(
          file,
          "lists %s, whose core:datatype, core:sample_rate or core:global_index differs from the first recording's; the channels must be sampled together.",
          Refusal.quote(name));
    } else if (!expected.at(0).equals(found.at(0))) {
      notices.accept(
          "%s: %s starts at %s, and the first recording at %s. Their samples are paired by number, which is right only if they were taken together."
              .formatted(file, name, found.at(0), expected.at(0)));
    }
  }

  private SigmfRecording recording(String stem) throws IOException {
    return new SigmfRecording(folder, member(stem + META), stem);
  }

  private ArchiveMember member(String name) throws IOException {
    return folder
        .find(name)
        .orElseThrow(() -> Refusal.of(file, "needs the file %s beside it.", Refusal.quote(name)));
  }

  private static boolean ends(String name, String end) {
    return name.toLowerCase(Locale.ROOT).endsWith(end);
  }
}
