package io.srtl1.detector;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.detector.RejectedSnapshotException.Reason;
import io.srtl1.schemas.Snapshot;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that snapshots choose from, by their {@code arrayName} and {@code capturedAt}.
 * Versions may be added while a {@link Detector} uses it. Thread-safe.
 *
 * <pre>{@code
 * ArrayCatalogue catalogue = new ArrayCatalogue(List.of(roof));
 * Detector detector = new Detector(catalogue, Settings.defaults());
 * catalogue.add(new ArrayCatalogue.Version(recalibratedRoof, Instant.now().plusSeconds(5)));
 * }</pre>
 */
public final class ArrayCatalogue {
  private static final int MOST_VERSIONS = 10_000;

  /** Elements times angles, over all versions that were added: 256 MiB. */
  private static final long MOST_ENTRIES = 1 << 24;

  /** The simulator's array, which commands use only for want of another. */
  private static final String STAND_IN = "built-in";

  /** The simulated radar's cells name their array, so it is no rival for those that name none. */
  private static final Set<String> SIMULATED = Set.of(STAND_IN, "built-in-radar");

  /** An array, for the snapshots of its name from this time until its next version. */
  public record Version(AntennaArray array, Instant validFrom) {
    /** Whether it is one of the arrays that the catalogue began with, which have no start. */
    public boolean isInitial() {
      return validFrom.equals(Instant.MIN);
    }
  }

  private final @Nullable String onlyName;

  /** Replaced as a whole when a name is added, so that readers need no lock. */
  private volatile Map<String, NavigableMap<Instant, Version>> byName = Map.of();

  private int added;
  private long addedEntries;

  /**
   * Begins with these arrays, each valid until its first version.
   *
   * @throws InvalidInputException if two different arrays have one name
   */
  public ArrayCatalogue(List<AntennaArray> arrays) {
    for (AntennaArray array : arrays) {
      Version namesake =
          history(array.name()).putIfAbsent(Instant.MIN, new Version(array, Instant.MIN));
      if (namesake != null && !namesake.array().fingerprint().equals(array.fingerprint())) {
        throw new InvalidInputException(
            "Two different arrays are named '" + array.name() + "'; rename one.");
      }
    }
    onlyName =
        byName.size() == 1
            ? arrays.get(0).name()
            : byName.keySet().equals(SIMULATED) ? STAND_IN : null;
  }

  /**
   * Adds a version, in place of any that has the same name and time.
   *
   * @throws InvalidInputException past 10,000 versions, or 256 MiB of their manifolds
   */
  public synchronized void add(Version version) {
    if (version.isInitial()) {
      throw new InvalidInputException("A version needs a time from which it is valid.");
    }
    Version replaced = history(version.array().name()).get(version.validFrom());
    int count = added + (replaced == null ? 1 : 0);
    long entries = addedEntries + entries(version) - (replaced == null ? 0 : entries(replaced));
    if (count > MOST_VERSIONS || entries > MOST_ENTRIES) {
      throw new InvalidInputException(
          "The versions of the arrays would pass the limit of %s, or of %s MiB; remove old ones."
              .formatted(MOST_VERSIONS, (MOST_ENTRIES * 2 * Double.BYTES) >> 20));
    }
    history(version.array().name()).put(version.validFrom(), version);
    added = count;
    addedEntries = entries;
  }

  /** Removes a version that was added, if it is there. Its time falls to the one before. */
  public synchronized void remove(String name, Instant validFrom) {
    NavigableMap<Instant, Version> history = byName.get(name);
    Version removed =
        history == null || validFrom.equals(Instant.MIN) ? null : history.remove(validFrom);
    if (removed != null) {
      added--;
      addedEntries -= entries(removed);
    }
  }

  /** Name by name, and oldest first. The initial arrays are among them. */
  public List<Version> versions() {
    return byName.values().stream().flatMap(history -> history.values().stream()).toList();
  }

  /**
   * The version that was valid when the snapshot was taken. One that names no array means the only
   * initial one, or else the only one that was valid then.
   *
   * @throws RejectedSnapshotException if there is none
   */
  public Version versionFor(Snapshot snapshot) {
    String asked = snapshot.getArrayName();
    Instant time = snapshot.getCapturedAt();
    Version found = validAt(asked == null ? defaultName(time) : asked, time);
    if (found == null) {
      throw unknown(asked, time);
    }
    return found;
  }

  private @Nullable String defaultName(Instant time) {
    if (onlyName != null && (byName.size() == 1 || !onlyName.equals(STAND_IN))) {
      return onlyName;
    }
    List<String> names =
        validAt(time)
            .filter(version -> onlyName == null || !version.isInitial())
            .map(version -> version.array().name())
            .toList();
    return names.isEmpty() ? onlyName : names.size() == 1 ? names.get(0) : null;
  }

  private Stream<Version> validAt(Instant time) {
    return byName.keySet().stream().flatMap(name -> Stream.ofNullable(validAt(name, time)));
  }

  private @Nullable Version validAt(@Nullable String name, Instant time) {
    NavigableMap<Instant, Version> history = name == null ? null : byName.get(name);
    Map.Entry<Instant, Version> latest = history == null ? null : history.floorEntry(time);
    return latest == null ? null : latest.getValue();
  }

  private RejectedSnapshotException unknown(@Nullable String name, Instant time) {
    NavigableMap<Instant, Version> history = name == null ? null : byName.get(name);
    Instant first = history == null ? null : history.ceilingKey(time);
    String asked = name == null ? "no array" : "the unknown array '" + name + "'";
    List<String> names = validAt(time).map(version -> version.array().name()).toList();
    return new RejectedSnapshotException(
        Reason.UNKNOWN_ARRAY,
        first == null
            ? "The snapshot names " + asked + "; the arrays are " + names + "."
            : "The snapshot was taken at %s, and the array '%s' is valid only from %s."
                .formatted(time, name, first));
  }

  private NavigableMap<Instant, Version> history(String name) {
    NavigableMap<Instant, Version> history = byName.get(name);
    if (history == null) {
      history = new ConcurrentSkipListMap<>();
      Map<String, NavigableMap<Instant, Version>> longer = new LinkedHashMap<>(byName);
      longer.put(name, history);
      byName = longer;
    }
    return history;
  }

  private static long entries(Version version) {
    return (long) version.array().elements() * version.array().anglesDeg().length;
  }
}
