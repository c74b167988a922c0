package io.srtl1.schemas.internal;

import io.srtl1.schemas.internal.wire.Resolution;
import java.util.List;
import java.util.Optional;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/** Parses and checks the schemas that others wrote with. */
public final class WriterSchemas {
  private WriterSchemas() {}

  /** Registries hold schemas with invalid defaults and names, and reading needs neither. */
  public static Schema.Parser parser() {
    return new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
  }

  /** Why no record that was written with one schema can be read with the other, if that is so. */
  public static Optional<String> clash(Schema written, Schema wanted) {
    return Resolution.clash(written, wanted);
  }

  /** The last of these, each of which may use the types of those before it. */
  static Schema parse(List<String> texts) {
    Schema.Parser parser = parser();
    texts.subList(0, texts.size() - 1).forEach(parser::parse);
    return parser.parse(texts.get(texts.size() - 1));
  }
}
