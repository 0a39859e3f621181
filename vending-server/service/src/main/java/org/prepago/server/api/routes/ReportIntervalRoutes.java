package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.OPERATOR;
import static org.prepago.server.api.http.Access.STAFF;

import java.util.concurrent.CompletableFuture;
import org.prepago.protocol.link.ReportSeconds;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.Range;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.installation.Operations;

/** How often linked meters report. */
@Section("Meters")
record ReportIntervalRoutes(Operations on) {
    @Route(value = "GET /v1/report-interval", access = STAFF, summary = "Shows how often meters are told to report.")
    @Command("meters report-interval")
    CompletableFuture<ReportEvery> show() {
        return on.reportInterval.seconds().thenApply(ReportEvery::new);
    }

    @Route(value = "PUT /v1/report-interval", access = OPERATOR, summary = "Sets how often meters report.")
    @Command(
            value = "meters set-report-interval",
            note = "A cut, an alarm or tampering is still reported at once.",
            takes = "SECONDS: From 10 to 86400. It is 60 until it is set.")
    CompletableFuture<ReportEvery> set(Request request, ReportEvery body) {
        return on.reportInterval.set(request.actor(), body.seconds()).thenApply(ReportEvery::new);
    }

    record ReportEvery(
            @Range(least = ReportSeconds.LEAST, most = ReportSeconds.MOST)
            Integer seconds) {}
}
