package io.srtl1.dashboard.internal.web;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;

/** Writes an Avro record as a JSON object, so the page gets each field that has a value. */
final class AvroFields extends JsonSerializer<IndexedRecord> {
  @Override
  public void serialize(IndexedRecord record, JsonGenerator json, SerializerProvider others)
      throws IOException {
    json.writeStartObject();
    for (Schema.Field field : record.getSchema().getFields()) {
      Object value = record.get(field.pos());
      if (value != null) {
        others.defaultSerializeField(field.name(), value, json);
      }
    }
    json.writeEndObject();
  }
}
