package io.srtl1.schemas.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.srtl1.schemas.internal.RegistryUnavailableException;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** JSON over HTTP to a registry's nodes. Credentials leave this class in one header only. */
public final class RegistryHttp {
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final int TIMEOUT_MS = 5000;
  private static final int LONGEST_REPLY = 4 << 20;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Laxer than {@link URI} about the password, which people do not escape. */
  private static final Pattern URL =
      Pattern.compile(
          "(https?://)(?:(.*)@)?((?:[\\w.-]+|\\[[\\w:.]+])(?::\\d{1,5})?(?:/[\\w.~:-]+)*)/*");

  /** A status below 500, and the body if it was JSON. */
  public record Reply(int status, JsonNode body) {
    public int errorCode() {
      return body.path("error_code").asInt();
    }

    @Override
    public String toString() {
      String message = body.path("message").asText();
      String start = Text.printable(message.substring(0, Math.min(message.length(), 200)));
      return "HTTP " + status + (start.isEmpty() ? "" : ": " + start);
    }
  }

  private record Node(String url, @Nullable String login) {
    @Override
    public String toString() {
      return url;
    }
  }

  private final List<Node> nodes;

  public RegistryHttp(String urls, @Nullable String login) {
    nodes = Arrays.stream(urls.split(",\\s*(?=https?://)")).map(url -> node(url, login)).toList();
  }

  public Reply get(String path) {
    return call(path, null);
  }

  public Reply post(String path, Map<String, String> request) {
    return call(path, request);
  }

  private Reply call(String path, @Nullable Map<String, String> request) {
    String trouble = "";
    for (Node node : nodes) {
      try {
        Reply reply = exchange(node, path, request);
        if (reply.status() < 500) {
          return reply;
        }
        trouble = reply.toString();
      } catch (IOException e) {
        trouble = Text.printable(e.getClass().getSimpleName() + ": " + e.getMessage());
      }
    }
    throw new RegistryUnavailableException(this + " is unavailable (" + trouble + ").");
  }

  private static Reply exchange(Node node, String path, @Nullable Map<String, String> request)
      throws IOException {
    HttpURLConnection http =
        (HttpURLConnection) URI.create(node.url() + path).toURL().openConnection();
    http.setConnectTimeout(TIMEOUT_MS);
    http.setReadTimeout(TIMEOUT_MS);
    http.setInstanceFollowRedirects(false);
    http.setRequestProperty("Accept", MEDIA_TYPE + ", application/json");
    if (node.login() != null) {
      String token = Base64.getEncoder().encodeToString(node.login().getBytes(UTF_8));
      http.setRequestProperty("Authorization", "Basic " + token);
    }
    if (request != null) {
      http.setRequestProperty("Content-Type", MEDIA_TYPE);
      http.setDoOutput(true);
      try (OutputStream out = http.getOutputStream()) {
        out.write(JSON.writeValueAsBytes(request));
      }
    }
    int status = http.getResponseCode();
    try (InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream()) {
      return new Reply(
          status, in == null ? JSON.missingNode() : JSON.readTree(in.readNBytes(LONGEST_REPLY)));
    } catch (JacksonException notJson) {
      return new Reply(status, JSON.missingNode());
    }
  }

  private static Node node(String url, @Nullable String login) {
    Matcher parts = URL.matcher(url.strip());
    try {
      if (parts.matches() && URI.create(parts.group(1) + parts.group(3)).getPort() <= 0xFFFF) {
        String own = parts.group(2);
        return new Node(
            parts.group(1) + parts.group(3),
            own == null ? login : URLDecoder.decode(own.replace("+", "%2B"), UTF_8));
      }
    } catch (IllegalArgumentException e) {
      // Its message may quote the password.
    }
    throw new IllegalArgumentException(
        "The schema registry's URL must have the form http[s]://[USER:PASSWORD@]HOST[:PORT][/PATH],"
            + " with any % in the password written as %25.");
  }

  @Override
  public String toString() {
    return nodes.stream().map(Node::url).collect(joining(",", "The schema registry at ", ""));
  }
}
