package io.srtl1.schemas.internal.registry;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.schemas.internal.Text;

/** An HTTP status, and the body if it was JSON. */
public record Reply(int status, JsonNode body) {
  public static final int SUBJECT_NOT_FOUND = 40401;
  public static final int SCHEMA_NOT_FOUND = 40403;

  private static final int LONGEST_MESSAGE = 200;

  public int errorCode() {
    return body.path("error_code").asInt();
  }

  public String message() {
    return body.path("message").asText();
  }

  /** Whether only a registry would say this. Its own error codes have five digits. */
  public boolean provesRegistry() {
    return status == 200
        ? body.isArray() || body.hasNonNull("schema") || body.hasNonNull("id")
        : errorCode() > 9999;
  }

  /** Whether the server asks for another try. */
  boolean isTransient() {
    return status >= 500 || status == 408 || status == 429;
  }

  /** Whether it is a decision on the request. A page of HTML, or an unknown path, is none. */
  boolean isDecision() {
    return switch (status) {
      case 401, 403, 409, 422 -> body.isObject();
      default -> provesRegistry() && !isTransient();
    };
  }

  /** Leaves out the message of a 401, which may quote the credentials. */
  @Override
  public String toString() {
    String message = status == 401 ? "" : message();
    String start = message.substring(0, Math.min(message.length(), LONGEST_MESSAGE));
    return "HTTP " + status + (start.isEmpty() ? "" : ": " + Text.printable(start));
  }
}
