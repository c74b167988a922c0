package io.srtl1.dashboard.internal.web;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.srtl1.dashboard.internal.ShownPoint;
import java.io.IOException;
import java.time.Instant;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** The JSON that the page gets. An Avro record is an object of the fields that have a value. */
final class PageJson {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .registerModule(
              new SimpleModule()
                  .addSerializer(Instant.class, ToStringSerializer.instance)
                  .addSerializer(IndexedRecord.class, new AvroRecords())
                  .addSerializer(ShownPoint.class, new Points()));

  private PageJson() {}

  static String of(Object data) throws IOException {
    return JSON.writeValueAsString(data);
  }

  private static final class AvroRecords extends JsonSerializer<IndexedRecord> {
    @Override
    public void serialize(IndexedRecord record, JsonGenerator json, SerializerProvider others)
        throws IOException {
      json.writeStartObject();
      writeFields(record, false, json);
      json.writeEndObject();
    }
  }

  /** A detection's own fields, and then those of its cell. */
  private static final class Points extends JsonSerializer<ShownPoint> {
    @Override
    public void serialize(ShownPoint point, JsonGenerator json, SerializerProvider others)
        throws IOException {
      json.writeStartObject();
      writeFields(point.source(), point.ofCloud(), json);
      ShownPoint.InCell cell = point.cell();
      if (cell != null) {
        write("sequence", Long.toString(cell.sequence()), json);
        write("poorFit", cell.poorFit(), json);
        write("rangeM", cell.rangeM(), json);
        write("radialVelocityMps", cell.radialVelocityMps(), json);
      }
      json.writeEndObject();
    }
  }

  private static void writeFields(IndexedRecord record, boolean withoutNan, JsonGenerator json)
      throws IOException {
    for (Schema.Field field : record.getSchema().getFields()) {
      Object value = record.get(field.pos());
      if (!(withoutNan && value instanceof Number number && Double.isNaN(number.doubleValue()))) {
        write(field.name(), value, json);
      }
    }
  }

  private static void write(String name, @Nullable Object value, JsonGenerator json)
      throws IOException {
    if (value != null) {
      json.writeObjectField(name, value);
    }
  }
}
