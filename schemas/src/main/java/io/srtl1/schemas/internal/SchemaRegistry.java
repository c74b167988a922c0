package io.srtl1.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.schemas.internal.BadRecordException.Reason;
import io.srtl1.schemas.internal.wire.RegistryHttp;
import io.srtl1.schemas.internal.wire.RegistryHttp.Reply;
import io.srtl1.schemas.internal.wire.SchemaId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The calls of the Confluent Schema Registry's REST API that the wire format needs. Only the
 * registry's own error codes count as a verdict; any other failure, a proxy's 404 included, throws
 * {@link RegistryUnavailableException}.
 */
public final class SchemaRegistry {
  public static final String URL_PROPERTY = "schema.registry.url";
  public static final String LOGIN_PROPERTY = "basic.auth.user.info";

  private static final int SUBJECT_NOT_FOUND = 40401;
  private static final int SCHEMA_NOT_FOUND = 40403;
  private static final Set<Integer> REFUSALS = Set.of(403, 409, 422);

  private final RegistryHttp http;

  /**
   * Connects on first use.
   *
   * @param urls one URL, or several with commas between that are tried in turn
   * @param login {@code user:password}, for the URLs that hold none
   * @throws IllegalArgumentException if a URL is malformed
   */
  public SchemaRegistry(String urls, @Nullable String login) {
    http = new RegistryHttp(urls, login);
  }

  /** Fails if the registry is up and rejects the credentials. One that is down passes. */
  public void checkLogin() throws IOException {
    try {
      if (http.get("/schemas/types").status() == 401) {
        throw new IOException(this + " rejected the user name or password.");
      }
    } catch (RegistryUnavailableException down) {
      // Whoever needs a schema will wait for it, and say so.
    }
  }

  /** The schema with this id, or nothing if the registry says that there is none. */
  Optional<Schema> schema(SchemaId id) {
    Reply reply =
        http.get((id instanceof SchemaId.Guid ? "/schemas/guids/" : "/schemas/ids/") + id);
    if (reply.errorCode() == SCHEMA_NOT_FOUND) {
      return Optional.empty();
    }
    String format = reply.body().path("schemaType").asText("AVRO");
    if (!format.equals("AVRO")) {
      throw unusable(id, format + ", not Avro");
    }
    try {
      return Optional.of(parse(reply, new Schema.Parser(), new HashSet<>()));
    } catch (RegistryUnavailableException e) {
      throw e;
    } catch (RuntimeException e) {
      // Avro's parser throws several kinds, NullPointerException among them.
      throw unusable(id, "not valid Avro");
    }
  }

  /** Looks before it registers, so that read access is enough once the schema is there. */
  int id(String subject, Schema schema) {
    Map<String, String> request = Map.of("schema", schema.toString());
    Reply reply = http.post(path(subject), request);
    if (reply.errorCode() == SUBJECT_NOT_FOUND || reply.errorCode() == SCHEMA_NOT_FOUND) {
      reply = http.post(path(subject) + "/versions", request);
    }
    if (REFUSALS.contains(reply.status()) && reply.errorCode() != 0) {
      throw new UncheckedIOException(
          new IOException(
              "%s refused the %s schema for the subject %s (%s)."
                  .formatted(this, schema.getName(), subject, reply)));
    }
    return field(reply, "id").asInt();
  }

  /** The parser learns the schemas that this one refers to first. */
  private Schema parse(Reply reply, Schema.Parser parser, Set<String> seen) {
    String text = field(reply, "schema").asText();
    for (JsonNode reference : reply.body().path("references")) {
      String subject = path(reference.path("subject").asText());
      String version = subject + "/versions/" + reference.path("version").asInt();
      if (seen.add(version)) {
        parse(http.get(version), parser, seen);
      }
    }
    return parser.parse(text);
  }

  private JsonNode field(Reply reply, String name) {
    if (reply.status() != 200 || !reply.body().hasNonNull(name)) {
      throw new RegistryUnavailableException(this + " gave no " + name + " (" + reply + ").");
    }
    return reply.body().path(name);
  }

  private static String path(String subject) {
    return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
  }

  private static BadRecordException unusable(SchemaId id, String what) {
    return new BadRecordException(
        Reason.INCOMPATIBLE_SCHEMA,
        "The value is in the Confluent wire format, but its schema " + id + " is " + what + ".");
  }

  @Override
  public String toString() {
    return http.toString();
  }
}
