package io.srtl1.schemas.internal;

import static io.srtl1.schemas.internal.registry.Reply.SCHEMA_NOT_FOUND;
import static io.srtl1.schemas.internal.registry.Reply.SUBJECT_NOT_FOUND;

import io.srtl1.schemas.internal.registry.RegistryHttp;
import io.srtl1.schemas.internal.registry.RegistryProperties;
import io.srtl1.schemas.internal.registry.Reply;
import io.srtl1.schemas.internal.registry.SchemaFetcher;
import io.srtl1.schemas.internal.registry.Subjects;
import io.srtl1.schemas.internal.wire.BodyReader;
import io.srtl1.schemas.internal.wire.SchemaId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The calls of the Confluent Schema Registry's REST API that the wire format needs. An outage
 * throws {@link RegistryUnavailableException}. A failure that lasts until someone mends a setting
 * or a right throws a plain {@link UncheckedIOException}. Neither says anything about a record.
 */
public final class SchemaRegistry {
  public static final String URL_PROPERTY = "schema.registry.url";

  /** A schema, and its id under a topic's subject. */
  record Registered(Schema schema, int id) {}

  private final RegistryHttp http;

  private SchemaRegistry(RegistryHttp http) {
    this.http = http;
  }

  /**
   * The registry that a client's properties name, if any. It connects on first use.
   *
   * @throws IllegalArgumentException if one of its properties is wrong, or not supported
   */
  public static Optional<SchemaRegistry> from(Map<String, ?> properties) {
    return properties.get(URL_PROPERTY) == null
        ? Optional.empty()
        : Optional.of(new SchemaRegistry(new RegistryHttp(new RegistryProperties(properties))));
  }

  /** Whether a property is the registry's, and so of no use to Kafka's clients. */
  public static boolean owns(String property) {
    return RegistryProperties.isOwn(property);
  }

  /** Fails if the URL, the certificates or the credentials are wrong. An outage passes. */
  public void check() throws IOException {
    try {
      Reply reply = http.get("/schemas/types");
      if (!reply.provesRegistry() && reply.status() != 401) {
        // Old registries lack that call, and a gateway may not pass it on.
        reply = http.get(SchemaFetcher.PROBE);
      }
      // A user who is denied these calls may still be allowed those that matter.
      boolean passes = reply.provesRegistry() || reply.status() == 403;
      if (!passes || reply.status() == 401) {
        throw http.refusal(reply, "a first call");
      }
    } catch (RegistryUnavailableException down) {
      // Whoever needs a schema will wait for it, and say so.
    } catch (UncheckedIOException permanent) {
      throw new IOException(permanent.getMessage(), permanent);
    }
  }

  /** A reader for the schema with this id, or nothing if the registry has none. */
  <T> Optional<BodyReader<T>> reader(SchemaId id, @Nullable String topic, Schema wanted) {
    return new SchemaFetcher(http)
        .fetch(id, topic == null ? null : Subjects.ofValues(topic))
        .map(found -> reader(id, found, wanted));
  }

  /**
   * Looks before it registers, so that read access is enough once the schema is there.
   *
   * @param versions the one to write, and then those that will do if it may not be registered
   */
  Registered register(String topic, List<Schema> versions) {
    String subject = Subjects.ofValues(topic);
    Schema first = versions.get(0);
    Reply reply = post(Subjects.path(subject), first);
    if (reply.errorCode() == SUBJECT_NOT_FOUND || reply.errorCode() == SCHEMA_NOT_FOUND) {
      reply = post(Subjects.path(subject) + "/versions", first);
    }
    if (hasId(reply)) {
      return new Registered(first, reply.body().path("id").asInt());
    }
    String thing = "the %s schema for the subject %s".formatted(first.getName(), subject);
    UncheckedIOException refusal = http.refusal(reply, thing);
    if (refusal instanceof RegistryUnavailableException) {
      throw refusal;
    }
    for (Schema newer : versions.subList(1, versions.size())) {
      Reply found = post(Subjects.path(subject), newer);
      if (hasId(found)) {
        return new Registered(newer, found.body().path("id").asInt());
      }
    }
    // Registering makes the subject, so "not found" is how Karapace says "not allowed".
    throw reply.errorCode() == SUBJECT_NOT_FOUND
        ? RegistryHttp.permanent(
            "%s does not let this user register %s (%s).".formatted(this, thing, reply))
        : refusal;
  }

  private Reply post(String path, Schema schema) {
    return http.post(path, Map.of("schema", schema.toString()));
  }

  private static boolean hasId(Reply reply) {
    return reply.status() == 200 && reply.body().path("id").isInt();
  }

  private static <T> BodyReader<T> reader(SchemaId id, SchemaFetcher.Fetched found, Schema wanted) {
    String its = "The value is in the Confluent wire format, but its schema " + id;
    if (!found.format().equals("AVRO")) {
      return BodyReader.refusing(its + " is " + found.format() + ", not Avro.");
    } else if (found.texts().size() > SchemaFetcher.MOST_REFERENCES) {
      return BodyReader.refusing(
          its + " refers to " + SchemaFetcher.MOST_REFERENCES + " others or more.");
    }
    try {
      return BodyReader.of(WriterSchemas.parse(found.texts()), wanted);
    } catch (RuntimeException e) {
      // Avro's parser throws several kinds, NullPointerException among them.
      return BodyReader.refusing(its + " is not valid Avro.");
    }
  }

  @Override
  public String toString() {
    return http.toString();
  }
}
