package io.srtl1.detector.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.schemas.ArrayVersion;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.ejml.data.ZMatrixRMaj;

/**
 * Arrays to and from Avro, with the same fingerprint. Topics and recordings use the same fields.
 */
public final class ArrayRecords {
  private ArrayRecords() {}

  public static ArrayVersion of(Version version) {
    ArrayVersion record = fill(new ArrayVersion(), version.array());
    record.setValidFrom(version.validFrom());
    if (version.array().isIdeal()) {
      record.setManifold(List.of());
    }
    return record;
  }

  /** See {@link #array}. */
  public static Version version(ArrayVersion record) {
    return new Version(array(record), record.getValidFrom());
  }

  /** Sets the fields that define an array, and returns the record. */
  public static <R extends GenericRecord> R fill(R record, AntennaArray array) {
    int reach = Arrays.stream(array.channelMap()).max().orElseThrow() + 1;
    double[] elevations = array.elevationsDeg();
    record.put("name", array.name());
    record.put("positions", boxed(array.positions().orElse(new double[0])));
    record.put("phaseSign", array.phaseSign());
    record.put("anglesDeg", boxed(array.anglesDeg()));
    record.put("manifold", boxed(array.manifold().data));
    record.put("ideal", array.isIdeal());
    record.put("channelMap", Arrays.stream(array.channelMap()).boxed().toList());
    record.put("masked", Arrays.stream(array.masked()).boxed().toList());
    record.put("coordinates", array.coordinates().map(ArrayRecords::flat).orElse(null));
    record.put("elevationsDeg", elevations.length == 0 ? null : boxed(elevations));
    record.put("channels", array.channels() > reach ? array.channels() : null);
    record.put("modelErrorDb", array.modelErrorDb().stream().boxed().findFirst().orElse(null));
    return record;
  }

  /**
   * The array of a record that {@link #fill} could have made.
   *
   * @throws InvalidInputException if it is no valid array
   */
  public static AntennaArray array(GenericRecord recorded) {
    double[] positions = doubles(recorded, "positions");
    double[] angles = doubles(recorded, "anglesDeg");
    int[] channelMap = ints(recorded, "channelMap");
    AntennaArray.Builder array =
        AntennaArray.builder(recorded.get("name").toString())
            .phaseSign((Integer) recorded.get("phaseSign"))
            .anglesDeg(angles)
            .channelMap(channelMap)
            .masked(ints(recorded, "masked"));
    if (positions.length > 0) {
      array.positions(positions);
    }
    addLaterFields(recorded, array);
    if (!(Boolean) recorded.get("ideal")) {
      double[] values = doubles(recorded, "manifold");
      if (values.length != 2L * channelMap.length * angles.length) {
        throw new InvalidInputException("A manifold does not fit its elements and angles.");
      }
      array.manifold(new ZMatrixRMaj(channelMap.length, angles.length, true, values));
    }
    return array.build();
  }

  private static void addLaterFields(GenericRecord recorded, AntennaArray.Builder array) {
    if (recorded.get("coordinates") != null) {
      double[] flat = doubles(recorded, "coordinates");
      if (flat.length % 3 != 0) {
        throw new InvalidInputException("The coordinates are not three for each element.");
      }
      array.coordinates(
          IntStream.range(0, flat.length / 3)
              .mapToObj(m -> Arrays.copyOfRange(flat, 3 * m, 3 * m + 3))
              .toArray(double[][]::new));
    }
    if (recorded.get("elevationsDeg") != null) {
      array.elevationsDeg(doubles(recorded, "elevationsDeg"));
    }
    if (recorded.get("channels") instanceof Integer channels) {
      array.channels(channels);
    }
    if (recorded.get("modelErrorDb") instanceof Double db) {
      array.modelErrorDb(db);
    }
  }

  private static List<Double> flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).boxed().toList();
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static double[] doubles(GenericRecord record, String field) {
    return numbers(record, field).mapToDouble(Number::doubleValue).toArray();
  }

  private static int[] ints(GenericRecord record, String field) {
    return numbers(record, field).mapToInt(Number::intValue).toArray();
  }

  private static Stream<Number> numbers(GenericRecord record, String field) {
    return ((List<?>) record.get(field)).stream().map(Number.class::cast);
  }
}
