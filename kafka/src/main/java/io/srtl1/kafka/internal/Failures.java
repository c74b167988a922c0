package io.srtl1.kafka.internal;

import io.srtl1.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** Puts what Kafka's clients throw into one sentence, with no secret and no cause attached. */
final class Failures {
  private static final int LONGEST_CHAIN = 16;

  /** How Kafka and JAAS say it, with no cause attached. */
  private static final Pattern MISSING_CLASS =
      Pattern.compile("Class \\S+ could not be found|No LoginModule found");

  private final String broker;
  private final Secrets secrets;

  Failures(String bootstrapServers, Map<String, String> properties) {
    broker = "The Kafka broker at " + bootstrapServers;
    secrets = new Secrets(properties);
  }

  /** For a client that was running. */
  IOException explain(Throwable thrown) {
    String detail = detail(thrown);
    return ofBroker(
        find(thrown, SslAuthenticationException.class)
            .map(e -> "failed the TLS handshake (" + detail + ")")
            .or(
                () ->
                    find(thrown, AuthenticationException.class)
                        .map(e -> "rejected the credentials (" + detail + ")"))
            .or(
                () ->
                    find(thrown, TopicAuthorizationException.class)
                        .map(e -> String.join(", ", e.unauthorizedTopics()))
                        .map(topics -> "denies this user access to the topic " + topics))
            .or(
                () ->
                    find(thrown, GroupAuthorizationException.class)
                        .map(e -> "denies this user access to the group " + e.groupId()))
            .or(
                () ->
                    find(thrown, TimeoutException.class)
                        .map(e -> "stopped answering (" + detail + ")"))
            .orElse("could not be used (" + detail + ")"));
  }

  /** For a client that could not be made. */
  InvalidInputException badSettings(Throwable thrown) {
    String problem;
    if (thrownByJaasParser(thrown)) {
      // The parser quotes the words that it trips on, which may be part of a password.
      problem = "sasl.jaas.config must be like 'MODULE required username=\"U\" password=\"P\";'";
    } else {
      problem =
          find(thrown, NoSuchFileException.class)
              .map(missing -> "there is no file " + missing.getFile())
              .orElseGet(() -> detail(thrown));
    }
    if (find(thrown, ClassNotFoundException.class).isPresent()
        || MISSING_CLASS.matcher(problem).find()) {
      problem += "; put the plug-in's jar in CLASSPATH";
    }
    return new InvalidInputException("The Kafka settings cannot be used: " + problem + ".");
  }

  IOException ofBroker(String predicate) {
    return new IOException(broker + " " + predicate + ".");
  }

  /** The innermost message, unless an I/O error further out says it better. */
  String detail(Throwable thrown) {
    List<Throwable> chain = chain(thrown).filter(e -> e.getMessage() != null).toList();
    Throwable cause =
        find(thrown, IOException.class)
            .map(Throwable.class::cast)
            .orElse(chain.isEmpty() ? thrown : chain.get(chain.size() - 1));
    String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    return secrets.hide(message).strip().replaceAll("\\s+", " ").replaceAll("\\.$", "");
  }

  private static boolean thrownByJaasParser(Throwable thrown) {
    return chain(thrown)
        .flatMap(cause -> Arrays.stream(cause.getStackTrace()))
        .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"));
  }

  private static <E> Optional<E> find(Throwable thrown, Class<E> type) {
    return chain(thrown).filter(type::isInstance).map(type::cast).findFirst();
  }

  private static Stream<Throwable> chain(Throwable thrown) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause).limit(LONGEST_CHAIN);
  }
}
