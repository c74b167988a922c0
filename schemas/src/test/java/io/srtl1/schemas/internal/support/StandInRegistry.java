package io.srtl1.schemas.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/**
 * The part of the Confluent Schema Registry that srtl1 calls, for what the real registry of {@link
 * ApicurioIT} cannot show: outages, logins, GUIDs, and other makers' answers. It also issues
 * tokens.
 */
public final class StandInRegistry implements AutoCloseable {
  public static final String PASSWORD = "r3g/s@cret";
  public static final String LOGIN = "radar:" + PASSWORD;
  public static final String TOKEN = "t0ken.s@cret";

  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final String BASIC =
      "Basic " + Base64.getEncoder().encodeToString(LOGIN.getBytes(UTF_8));
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private record Answer(int status, Object body) {
    static Answer error(int code, String message) {
      return new Answer(
          code > 999 ? code / 100 : code, Map.of("error_code", code, "message", message));
    }
  }

  private final List<JsonNode> schemas = new ArrayList<>();
  private final Map<String, List<Integer>> subjects = new HashMap<>();
  private final Map<String, Answer> scripted = new HashMap<>();
  private final List<String> calls = new ArrayList<>();
  private final HttpServer server;
  private Headers lastHeaders;
  private Answer outage;
  private boolean refusing;

  public StandInRegistry() throws IOException {
    this(HttpServer.create(ANY_PORT, 0));
  }

  private StandInRegistry(HttpServer server) {
    this.server = server;
    server.createContext("/", this::serve);
    server.start();
  }

  public static StandInRegistry withTls(SSLContext tls, boolean needsClientCertificate)
      throws IOException {
    HttpsServer server = HttpsServer.create(ANY_PORT, 0);
    server.setHttpsConfigurator(
        new HttpsConfigurator(tls) {
          @Override
          public void configure(HttpsParameters connection) {
            SSLParameters parameters = tls.getDefaultSSLParameters();
            parameters.setNeedClientAuth(needsClientCertificate);
            connection.setSSLParameters(parameters);
          }
        });
    return new StandInRegistry(server);
  }

  /** With the user name and password in it. */
  public String url() {
    return bareUrl().replace("//", "//" + LOGIN + "@");
  }

  public String bareUrl() {
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return scheme + "://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Registers a request's body, as another producer would. Returns the schema's id. */
  public synchronized int register(String subject, Object request) {
    JsonNode schema = JSON.valueToTree(request);
    if (!schemas.contains(schema)) {
      schemas.add(schema);
    }
    int id = schemas.indexOf(schema) + 1;
    subjects.computeIfAbsent(subject, unused -> new ArrayList<>()).add(id);
    return id;
  }

  /** Answers every call with this status and a page of HTML, as a proxy would. */
  public synchronized void fail(int status) {
    outage = new Answer(status, "<html>No upstream</html>");
  }

  public synchronized void recover() {
    outage = null;
    scripted.clear();
  }

  /** Finds every new schema incompatible. */
  public synchronized void refuse() {
    refusing = true;
  }

  /** Answers the calls that match this pattern, query included, with this body. */
  public synchronized void answer(String call, Object body) {
    scripted.put(call, new Answer(200, body));
  }

  public synchronized void answer(String call, int errorCode, String message) {
    scripted.put(call, Answer.error(errorCode, message));
  }

  /** Answers as Karapace does to a user who may read nothing. */
  public void hideEverything() {
    answer("GET /schemas/ids/.*", 40403, "Schema not found");
    answer("\\w+ /subjects/.*", 40401, "Subject not found.");
  }

  public synchronized List<String> calls() {
    return List.copyOf(calls);
  }

  public synchronized String lastHeader(String name) {
    return lastHeaders.getFirst(name);
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private synchronized void serve(HttpExchange exchange) throws IOException {
    String call = exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
    String query = exchange.getRequestURI().getQuery();
    String whole = query == null ? call : call + "?" + query;
    calls.add(whole);
    lastHeaders = exchange.getRequestHeaders();
    Answer answer =
        scripted.keySet().stream()
            .filter(whole::matches)
            .map(scripted::get)
            .findAny()
            .orElse(outage);
    if (answer == null) {
      answer = answer(call, new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    }
    byte[] body =
        answer.body() instanceof String page
            ? page.getBytes(UTF_8)
            : JSON.writeValueAsBytes(answer.body());
    exchange.getResponseHeaders().add("Content-Type", outage == null ? MEDIA_TYPE : "text/html");
    exchange.sendResponseHeaders(answer.status(), body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  private Answer answer(String call, String body) throws IOException {
    String login = String.valueOf(lastHeader("Authorization"));
    List<String> path = List.of(call.split("/"));
    if (call.equals("POST /token")) {
      return login.equals(BASIC) && body.equals("grant_type=client_credentials&scope=read+write")
          ? new Answer(200, Map.of("access_token", TOKEN, "expires_in", 3600))
          : new Answer(401, Map.of("error", "invalid_client", "error_description", login));
    } else if (!Set.of(BASIC, "Bearer " + TOKEN).contains(login)) {
      return Answer.error(401, "Unauthorized: " + login);
    } else if (call.equals("GET /schemas/types")) {
      return new Answer(200, List.of("AVRO", "JSON", "PROTOBUF"));
    } else if (call.matches("GET /schemas/ids/\\d+")) {
      return schema(Integer.parseInt(path.get(3)), path.get(3));
    } else if (call.matches("GET /schemas/guids/[-0-9a-f]{36}")) {
      return schema((int) UUID.fromString(path.get(3)).getLeastSignificantBits(), path.get(3));
    } else if (call.matches("GET /subjects/[^/]+/versions/\\d+")) {
      return schema(subjects.get(path.get(2)).get(Integer.parseInt(path.get(4)) - 1), "");
    } else if (call.matches("GET /subjects/[^/]+/versions")) {
      return subjects.containsKey(path.get(2))
          ? new Answer(200, List.of(1))
          : Answer.error(40401, "Subject not found");
    } else if (!call.matches("POST /subjects/[^/]+(/versions)?")) {
      return Answer.error(404, "HTTP 404 Not Found");
    } else if (!MEDIA_TYPE.equals(lastHeader("Content-Type"))) {
      return Answer.error(415, "HTTP 415 Unsupported Media Type");
    }
    JsonNode request = JSON.readTree(body);
    if (path.size() == 3) {
      return lookUp(path.get(2), request);
    }
    return refusing
        ? Answer.error(409, "Schema being registered is incompatible with an earlier schema")
        : new Answer(200, Map.of("id", register(path.get(2), request)));
  }

  private Answer schema(int id, String name) {
    return id >= 1 && id <= schemas.size()
        ? new Answer(200, schemas.get(id - 1))
        : Answer.error(40403, "Schema " + name + " not found");
  }

  private Answer lookUp(String subject, JsonNode request) {
    if (!subjects.containsKey(subject)) {
      return Answer.error(40401, "Subject not found");
    }
    int id = schemas.indexOf(request) + 1;
    int version = subjects.get(subject).indexOf(id) + 1;
    return version == 0
        ? Answer.error(40403, "Schema not found")
        : new Answer(
            200,
            Map.of(
                "subject", subject, "id", id, "version", version, "schema", request.get("schema")));
  }
}
