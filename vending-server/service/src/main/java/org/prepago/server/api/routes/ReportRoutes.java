package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.STAFF;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Reply;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.api.http.Times;
import org.prepago.server.installation.Operations;
import org.prepago.server.reports.Export;
import org.prepago.server.reports.Period;

/** Reports, as files to download. */
@Section("Reports")
record ReportRoutes(Operations on) {
    static final String XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    static final String FORMAT = "[--format csv|xlsx]: Default: csv.";
    static final String MONTHS = """
            [--first-month MONTH]: Such as 2026-01. Default: the first there is.
            [--last-month MONTH]: It is included. Default: the last there is.
            """ + FORMAT;

    @Route(
            value = "GET /v1/reports/{report}",
            access = STAFF,
            downloads = {"text/csv", XLSX},
            query = "first_month last_month format",
            summary = "Makes a report: sales, energy, third-parties, payees, regulator or ledger.")
    @Command(value = "reports sales", does = "Sales by month, tariff and item.", sets = "report=sales", takes = MONTHS)
    @Command(
            value = "reports energy",
            does = "Energy by the month in which it was billed.",
            sets = "report=energy",
            takes = MONTHS)
    @Command(
            value = "reports third-parties",
            does = "What is owed to third parties, and claimed as subsidy.",
            sets = "report=third-parties",
            takes = MONTHS)
    @Command(
            value = "reports payees",
            does = "Levies, taxes and subsidies, for each payee.",
            sets = "report=payees",
            takes = MONTHS)
    @Command(value = "reports regulator", does = "The regulator's summary.", sets = "report=regulator", takes = MONTHS)
    @Command(
            value = "reports ledger",
            does = "Each ledger account, as it stands now.",
            sets = "report=ledger",
            takes = FORMAT)
    CompletableFuture<Reply> report(Request request) {
        return download(request, format -> on.reports.make(request.path("report"), period(request), format));
    }

    @Route(
            value = "GET /v1/meters/{meter}/account-statement",
            access = STAFF,
            downloads = {"text/csv", XLSX},
            query = "first_month last_month format",
            summary = "A customer's statement, with each line of each invoice.")
    @Command(value = "reports statement", takes = "METER: The meter's number.\n" + MONTHS)
    CompletableFuture<Reply> statement(Request request) {
        return download(request, format -> on.reports.statement(request.path("meter"), period(request), format));
    }

    @Route(
            value = "GET /v1/accounts/{account}/statement",
            access = STAFF,
            downloads = {"text/csv", XLSX},
            query = "first_month last_month format",
            summary = "An account's statement, with each line of each invoice.")
    @Command(value = "accounts statement", takes = "ACCOUNT: The account's id.\n" + MONTHS)
    CompletableFuture<Reply> statementOfAccount(Request request) {
        return download(
                request, format -> on.reports.statementOfAccount(request.path("account"), period(request), format));
    }

    static CompletableFuture<Reply> download(Request request, Function<Export, CompletableFuture<byte[]>> report) {
        Export format = request.query("format").map(Export::ofWord).orElse(Export.CSV);
        return report.apply(format).thenApply(bytes -> Reply.file(format.contentType(), () -> bytes));
    }

    static Period period(Request request) {
        return Period.of(
                request.query("first_month").map(text -> Times.month("first_month", text)),
                request.query("last_month").map(text -> Times.month("last_month", text)));
    }
}
