package io.srtl1.schemas.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.srtl1.schemas.internal.RegistryUnavailableException;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * JSON over HTTP to a registry's nodes, which are tried in turn. It sorts failures into an outage,
 * which is {@link RegistryUnavailableException}, and those that last until someone mends a setting.
 */
public final class RegistryHttp {
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";

  private final List<Node> nodes;
  private final Transport transport;
  private final Login login;

  /** Once a registry has answered here, the URL is right, and a proxy's 404 is an outage. */
  private volatile boolean hasAnswered;

  public RegistryHttp(RegistryProperties properties) {
    nodes = Node.parseAll(properties.get("url").orElse(""));
    transport = new Transport(properties);
    login = new Login(properties, transport);
  }

  /** A failure that waiting will not end. */
  public static UncheckedIOException permanent(String sentence) {
    return new UncheckedIOException(sentence, new IOException(sentence));
  }

  static UncheckedIOException failure(String server, IOException thrown) {
    String detail = Text.printable(String.valueOf(thrown.getMessage()));
    if (Transport.isTlsRefusal(thrown)) {
      return permanent(
          "%s failed the TLS handshake (%s); check the URL and schema.registry.ssl.*."
              .formatted(server, detail));
    }
    return new RegistryUnavailableException(
        "%s is unavailable (%s: %s).".formatted(server, thrown.getClass().getSimpleName(), detail));
  }

  public Reply get(String path) {
    return call(path, null);
  }

  public Reply post(String path, Map<String, String> request) {
    return call(path, Transport.JSON.valueToTree(request).toString().getBytes(UTF_8));
  }

  public boolean isAnonymous() {
    return nodes.stream().allMatch(login::isAnonymous);
  }

  /** What to throw for a reply that lacks the thing asked for, such as "schema 7". */
  public UncheckedIOException refusal(Reply reply, String thing) {
    if (hasAnswered && !reply.isDecision()) {
      return unavailable(reply);
    } else if (reply.status() == 401) {
      return permanent(this + " " + login.rejection(nodes.get(0)) + ".");
    } else if (reply.status() == 403 || reply.isDecision()) {
      return permanent(this + " refused " + thing + " (" + reply + ").");
    }
    return permanent(
        ("%s does not answer as a schema registry (%s); check the URL and its path, which for"
                + " Apicurio is like /apis/ccompat/v7.")
            .formatted(this, reply));
  }

  /** The first verdict. Without one, a node that is down is the best hope, and so an outage. */
  private Reply call(String path, byte @Nullable [] body) {
    UncheckedIOException failure = null;
    Reply notFromRegistry = null;
    for (Node node : nodes) {
      try {
        Reply reply = transport.exchange(node.url() + path, headers(node, body != null), body);
        if (reply.provesRegistry()) {
          hasAnswered = true;
        }
        if (reply.isDecision()) {
          return reply;
        } else if (reply.isTransient()) {
          failure = unavailable(reply);
        } else {
          notFromRegistry = reply;
        }
      } catch (IOException e) {
        failure =
            failure instanceof RegistryUnavailableException ? failure : failure(toString(), e);
      }
    }
    if (failure != null) {
      throw failure;
    }
    return Objects.requireNonNull(notFromRegistry);
  }

  private Map<String, String> headers(Node node, boolean withBody) {
    Map<String, String> headers = new HashMap<>(login.headers(node));
    headers.put("Accept", MEDIA_TYPE + ", application/json");
    if (withBody) {
      headers.put("Content-Type", MEDIA_TYPE);
    }
    return headers;
  }

  private RegistryUnavailableException unavailable(Reply reply) {
    return new RegistryUnavailableException(this + " is unavailable (" + reply + ").");
  }

  @Override
  public String toString() {
    return nodes.stream().map(Node::url).collect(joining(",", "The schema registry at ", ""));
  }
}
