package org.prepago.server.api.http;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.prepago.server.reports.Export;
import org.prepago.server.reports.Period;
import org.prepago.server.reports.Reports;

/** Reports, as files to download. */
final class ReportRoutes {
    private ReportRoutes() {}

    static List<Route> of(Reports reports) {
        return List.of(
                Route.get(
                        "/v1/reports/:report",
                        Access.STAFF,
                        request -> download(
                                request, format -> reports.make(request.path("report"), period(request), format))),
                Route.get(
                        "/v1/meters/:meter/account-statement",
                        Access.STAFF,
                        request -> download(
                                request, format -> reports.statement(request.path("meter"), period(request), format))));
    }

    private static CompletableFuture<Reply> download(
            Request request, Function<Export, CompletableFuture<byte[]>> report) {
        Export format = request.query("format").map(Export::ofWord).orElse(Export.CSV);
        return report.apply(format).thenApply(bytes -> Reply.file(format.contentType(), () -> bytes));
    }

    private static Period period(Request request) {
        return Period.of(
                request.query("first_month").map(text -> Times.month("first_month", text)),
                request.query("last_month").map(text -> Times.month("last_month", text)));
    }
}
