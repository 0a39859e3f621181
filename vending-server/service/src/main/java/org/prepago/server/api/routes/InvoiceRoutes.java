package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.ADMIN;
import static org.prepago.server.api.http.Access.ANYONE;
import static org.prepago.server.api.http.Access.STAFF;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.prepago.server.accounts.Language;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.api.http.Reply;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.books.Utility;
import org.prepago.server.books.UtilityHistory;
import org.prepago.server.installation.Operations;
import org.prepago.server.reports.Export;
import org.prepago.server.reports.Period;
import org.prepago.server.sales.receipts.Format;
import org.prepago.server.sales.receipts.InvoiceView;

/** The utility that issues invoices, and invoices of every kind. */
@Section("Invoices")
record InvoiceRoutes(Operations on) {
    private static final String INVOICE = "INVOICE: Its number, such as 001-000000042, or its id.\n";

    @Route(value = "PUT /v1/utility", access = ADMIN, summary = "Sets who issues the invoices from now on.")
    @Command(value = "utility set", note = "Invoices that are issued already stay as they are.", takes = """
            --name TEXT: The utility's legal name.
            --tax-id TEXT: Its tax id.
            [--address TEXT]: Its address.
            """)
    CompletableFuture<UtilityVersionReply> setUtility(Request request, NewUtility body) {
        return on.utility
                .set(request.actor(), new Utility(body.name(), body.taxId(), body.address()))
                .thenApply(UtilityVersionReply::of);
    }

    @Route(value = "GET /v1/utility", access = ANYONE, summary = "Shows who issues the invoices.")
    @Command("utility show")
    CompletableFuture<UtilityVersionReply> utility(Request request) {
        return on.utility.current().thenApply(UtilityVersionReply::of);
    }

    @Route(
            value = "GET /v1/utility/versions",
            access = STAFF,
            summary = "Lists the details that the utility has had, newest first.")
    @Command(value = "utility history", columns = "version since name tax_id address")
    CompletableFuture<List<UtilityVersionReply>> history(Request request) {
        return on.utility
                .versions()
                .thenApply(versions ->
                        versions.stream().map(UtilityVersionReply::of).toList());
    }

    @Route(
            value = "GET /v1/invoices/{invoice}",
            access = STAFF,
            summary = "Shows an invoice of any kind as it was issued, with what it corrects.")
    @Command(value = "invoices show", takes = INVOICE)
    CompletableFuture<InvoiceView> show(Request request) {
        return on.invoices.find(request.path("invoice")).thenApply(InvoiceView::of);
    }

    @Route(
            value = "GET /v1/invoices/{invoice}/printout",
            access = STAFF,
            query = "format language",
            exactQuery = true,
            downloads = {"text/plain", "application/octet-stream", "application/pdf"},
            summary = "Prints an invoice of any kind. A sale's tokens are only on its receipt.")
    @Command(value = "invoices print", takes = INVOICE + """
            [--format FORMAT]: text-58, text-80, escpos-58, escpos-80 or pdf.
            [--language es|en]: Default: the customer's.
            """)
    CompletableFuture<Reply> print(Request request) {
        Format format = request.query("format").map(Format::ofWord).orElse(Format.TEXT_58);
        Optional<Language> language = request.query("language").map(Language::ofWord);
        return on.invoices
                .find(request.path("invoice"))
                .thenApplyAsync(invoice -> invoice.render(format, language))
                .thenApply(bytes -> Reply.file(format.contentType(), () -> bytes));
    }

    @Route(
            value = "GET /v1/reports/invoices",
            access = STAFF,
            downloads = {"text/csv", ReportRoutes.XLSX},
            query = "first_month last_month format",
            exactQuery = true,
            summary = "The invoice register: each invoice, credit note and adjustment, by month and number.")
    @Command(value = "reports invoices", takes = ReportRoutes.MONTHS)
    CompletableFuture<Reply> register(Request request) {
        Period period = ReportRoutes.period(request);
        if (request.query("format").map(Export::ofWord).orElse(Export.CSV) == Export.XLSX)
            return ReportRoutes.download(request, format -> on.invoiceRegister.workbook(period));
        return on.invoiceRegister.csv(period).thenApply(file -> Reply.largeFile(Export.CSV.contentType(), file));
    }

    record NewUtility(
            @Words String name, @Words String taxId, @Words Optional<String> address) {}

    record UtilityVersionReply(
            String name, String taxId, @Nullable String address, long version, Instant since) {
        static UtilityVersionReply of(UtilityHistory.Version version) {
            Utility utility = version.utility();
            return new UtilityVersionReply(
                    utility.name(), utility.taxId(), utility.address().orElse(null), version.serial(), version.since());
        }
    }
}
