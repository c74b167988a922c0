package io.srtl1.cli.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The part of the Confluent Schema Registry that srtl1 calls, written from its API reference. */
final class StandInRegistry implements AutoCloseable {
  static final String PASSWORD = "r3g/s@cret";

  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final String LOGIN = "radar:" + PASSWORD;
  private static final ObjectMapper JSON = new ObjectMapper();

  private record Answer(int status, Object body) {
    static Answer error(int code, String message) {
      return new Answer(
          code > 999 ? code / 100 : code, Map.of("error_code", code, "message", message));
    }
  }

  private final List<JsonNode> schemas = new ArrayList<>();
  private final Map<String, List<Integer>> subjects = new HashMap<>();
  private final List<String> calls = new ArrayList<>();
  private final HttpServer server;
  private Answer outage;
  private boolean refusing;

  StandInRegistry() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::serve);
    server.start();
  }

  /** With the user name and password in it. */
  String url() {
    return "http://" + LOGIN + "@localhost:" + server.getAddress().getPort();
  }

  /** Registers a request's body, as another producer would. Returns the schema's id. */
  synchronized int register(String subject, Object request) {
    JsonNode schema = JSON.valueToTree(request);
    if (!schemas.contains(schema)) {
      schemas.add(schema);
    }
    int id = schemas.indexOf(schema) + 1;
    subjects.computeIfAbsent(subject, unused -> new ArrayList<>()).add(id);
    return id;
  }

  /** Answers every call with this status and a page of HTML, as a proxy would. */
  synchronized void fail(int status) {
    outage = new Answer(status, "<html>No upstream</html>");
  }

  synchronized void recover() {
    outage = null;
  }

  /** Finds every new schema incompatible. */
  synchronized void refuse() {
    refusing = true;
  }

  synchronized List<String> calls() {
    return List.copyOf(calls);
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private synchronized void serve(HttpExchange exchange) throws IOException {
    String call = exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
    calls.add(call);
    Answer answer = outage != null ? outage : answer(call, exchange);
    byte[] body =
        answer.body() instanceof String page
            ? page.getBytes(UTF_8)
            : JSON.writeValueAsBytes(answer.body());
    exchange.getResponseHeaders().add("Content-Type", outage == null ? MEDIA_TYPE : "text/html");
    exchange.sendResponseHeaders(answer.status(), body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  private Answer answer(String call, HttpExchange exchange) throws IOException {
    String basic = "Basic " + Base64.getEncoder().encodeToString(LOGIN.getBytes(UTF_8));
    List<String> path = List.of(call.split("/"));
    if (!basic.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      return Answer.error(401, "Unauthorized");
    } else if (call.equals("GET /schemas/types")) {
      return new Answer(200, List.of("AVRO", "JSON", "PROTOBUF"));
    } else if (call.matches("GET /schemas/ids/\\d+")) {
      return schema(Integer.parseInt(path.get(3)));
    } else if (call.matches("GET /schemas/guids/[-0-9a-f]{36}")) {
      return schema((int) UUID.fromString(path.get(3)).getLeastSignificantBits());
    } else if (call.matches("GET /subjects/[^/]+/versions/\\d+")) {
      return schema(subjects.get(path.get(2)).get(Integer.parseInt(path.get(4)) - 1));
    } else if (!call.matches("POST /subjects/[^/]+(/versions)?")) {
      return Answer.error(404, "HTTP 404 Not Found");
    } else if (!MEDIA_TYPE.equals(exchange.getRequestHeaders().getFirst("Content-Type"))) {
      return Answer.error(415, "HTTP 415 Unsupported Media Type");
    }
    JsonNode request = JSON.readTree(exchange.getRequestBody());
    if (path.size() == 3) {
      return lookUp(path.get(2), request);
    }
    return refusing
        ? Answer.error(409, "Schema being registered is incompatible with an earlier schema")
        : new Answer(200, Map.of("id", register(path.get(2), request)));
  }

  private Answer schema(int id) {
    return id >= 1 && id <= schemas.size()
        ? new Answer(200, schemas.get(id - 1))
        : Answer.error(40403, "Schema not found");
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
