package io.srtl1.cli.internal.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.srtl1.processor.internal.Health;
import io.srtl1.processor.internal.Monitored;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A program's {@code /healthz}, {@code /readyz} and {@code /metrics}. */
public final class StatusRoutes {
  private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

  private final Supplier<@Nullable Monitored> program;

  private StatusRoutes(Supplier<@Nullable Monitored> program) {
    this.program = program;
  }

  /** The supplier gives null until the program has started. */
  public static void mount(RoutesConfig routes, Supplier<@Nullable Monitored> program) {
    StatusRoutes status = new StatusRoutes(program);
    routes.get("/healthz", request -> status.probe(request, Health::alive));
    routes.get("/readyz", request -> status.probe(request, Health::ready));
    routes.get("/metrics", status::metrics);
    // Left to itself, Javalin answers HEAD with 200 and never asks the handler.
    routes.head("/healthz", request -> status.probe(request, Health::alive));
    routes.head("/readyz", request -> status.probe(request, Health::ready));
  }

  private void probe(Context request, Predicate<Health> passes) {
    Monitored running = program.get();
    Health health = running == null ? Health.STARTING : running.health();
    request.status(passes.test(health) ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE);
    request.result(health + "\n");
  }

  private void metrics(Context request) {
    Monitored running = program.get();
    if (running == null) {
      probe(request, Health::ready);
    } else {
      request.contentType(PROMETHEUS_TEXT).result(running.metricsText());
    }
  }
}
