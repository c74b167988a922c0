package io.srtl1.schemas.internal;

import static java.util.stream.Collectors.toUnmodifiableMap;

import io.srtl1.schemas.Alias;
import io.srtl1.schemas.ArrayVersion;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.SolveDiagnostics;
import io.srtl1.schemas.SolverStatus;
import io.srtl1.schemas.SpectrumLine;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions.TimestampMicrosConversion;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * Maps schemas to the generated classes from a fixed list. No class is loaded by name, so Avro's
 * process-wide list of trusted classes needs no change.
 */
public final class Model extends SpecificData {
  private static final Map<String, Class<?>> CLASSES =
      Stream.<Class<?>>of(
              Snapshot.class,
              DetectionEvent.class,
              DetectedSource.class,
              Alias.class,
              SolveDiagnostics.class,
              SpectrumLine.class,
              SolverStatus.class,
              ArrayVersion.class,
              TrackEvent.class,
              TrackedTarget.class,
              Truth.class,
              TrueSource.class,
              PointCloud.class,
              CloudPoint.class)
          .collect(toUnmodifiableMap(Class::getName, type -> type));

  public static final Model INSTANCE = new Model();

  private Model() {
    addLogicalTypeConversion(new TimestampMicrosConversion());
    setFastReaderEnabled(true);
    setCustomCoders(true);
  }

  @Override
  public @Nullable Class<?> getClass(Schema schema) {
    return switch (schema.getType()) {
      case RECORD, ENUM, FIXED -> CLASSES.get(schema.getFullName());
      default -> super.getClass(schema);
    };
  }
}
