package io.srtl1.schemas.internal.registry;

import static io.srtl1.schemas.internal.registry.Reply.SCHEMA_NOT_FOUND;
import static io.srtl1.schemas.internal.registry.Reply.SUBJECT_NOT_FOUND;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.schemas.internal.Text;
import io.srtl1.schemas.internal.wire.SchemaId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fetches the text of a writer's schema, and of those that it refers to. */
public final class SchemaFetcher {
  /** An id that no registry gives out, so the answer shows what is there at no cost. */
  public static final String PROBE = "/schemas/ids/0";

  public static final int MOST_REFERENCES = 1000;

  /** Ids count up from 1, or in Confluent Cloud from 100,001. Above this is only stray bytes. */
  private static final int HIGHEST_LIKELY_ID = 10_000_000;

  /**
   * A registered schema.
   *
   * @param format AVRO, JSON or PROTOBUF
   * @param texts each after those that it refers to, so the schema itself is last
   */
  public record Fetched(String format, List<String> texts) {}

  private final RegistryHttp http;

  public SchemaFetcher(RegistryHttp http) {
    this.http = http;
  }

  /** Nothing, if the registry truly lacks it. The subject leads it to the right context. */
  public Optional<Fetched> fetch(SchemaId id, @Nullable String subject) {
    Reply reply = id instanceof SchemaId.Guid ? http.get("/schemas/guids/" + id) : get(id, subject);
    if (reply.errorCode() == SCHEMA_NOT_FOUND) {
      if (subject != null && mayBeDenied(id, reply) && isHidden(subject)) {
        throw RegistryHttp.permanent(
            ("%s shows this user neither schema %s nor the subject %s; give the user read access"
                    + " to that subject, or register it if it is missing.")
                .formatted(http, id, subject));
      }
      return Optional.empty();
    } else if (id instanceof SchemaId.Guid
        && reply.status() == 404
        && http.get(PROBE).provesRegistry()) {
      // It is up, and knows no GUIDs.
      return Optional.empty();
    }
    List<String> texts = new ArrayList<>();
    collect(reply, "schema " + id, texts, new HashSet<>());
    return Optional.of(new Fetched(reply.body().path("schemaType").asText("AVRO"), texts));
  }

  /** A producer may name its subjects in another way, so the id alone gets a try too. */
  private Reply get(SchemaId id, @Nullable String subject) {
    String path = "/schemas/ids/" + id;
    if (subject != null) {
      Reply reply = http.get(path + "?subject=" + Subjects.escape(subject));
      if (reply.status() == 200) {
        return reply;
      }
    }
    return http.get(path);
  }

  /**
   * Karapace tells a user without read access "Schema not found", just as for an id that it lacks.
   * Confluent's and Apicurio's messages name the id, and mean what they say.
   */
  private boolean mayBeDenied(SchemaId id, Reply notFound) {
    return id instanceof SchemaId.Serial serial
        && serial.number() > 0
        && serial.number() <= HIGHEST_LIKELY_ID
        && !http.isAnonymous()
        && !notFound.message().contains(id.toString());
  }

  private boolean isHidden(String subject) {
    Reply reply = http.get(Subjects.path(subject) + "/versions");
    return reply.errorCode() == SUBJECT_NOT_FOUND || reply.status() == 403;
  }

  /** A schema stays in use after a version that it refers to is soft-deleted. */
  private void collect(Reply reply, String name, List<String> texts, Set<String> seen) {
    if (reply.status() != 200 || !reply.body().hasNonNull("schema")) {
      throw http.refusal(reply, name);
    }
    String parent = reply.body().path("subject").asText("");
    for (JsonNode reference : reply.body().path("references")) {
      String subject = Subjects.inContextOf(parent, reference.path("subject").asText());
      int version = reference.path("version").asInt();
      String path = Subjects.path(subject) + "/versions/" + version + "?deleted=true";
      if (seen.size() < MOST_REFERENCES && seen.add(path)) {
        String referred = "version " + version + " of the subject " + Text.printable(subject);
        collect(http.get(path), referred, texts, seen);
      }
    }
    texts.add(reply.body().path("schema").asText());
  }
}
