package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.OPERATOR;
import static org.prepago.server.api.http.Access.STAFF;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.money.Energy;
import org.prepago.server.accounts.Language;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.About;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.api.http.Reply;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.api.http.Times;
import org.prepago.server.installation.Operations;
import org.prepago.server.sales.AccountName;
import org.prepago.server.sales.TypedReading;
import org.prepago.server.sales.TypedReadings;
import org.prepago.server.sales.receipts.Format;
import org.prepago.server.sales.receipts.StatementPrintout;

/** Typed readings, and the month-end statements that rest on them. */
@Section("Month ends")
record MonthEndRoutes(Operations on) {
    private static final String METER = "METER: The meter's number.\n";
    private static final String ACCOUNT = "ACCOUNT: The account's id.\n";
    private static final String MONTH = "MONTH: Such as 2026-03.\n";

    private static final String PRINTING = """
            [--format FORMAT]: text-58, text-80, escpos-58, escpos-80 or pdf.
            [--language es|en]: Default: the customer's.
            """;

    @Route(
            value = "PUT /v1/meters/{meter}/typed-readings/{month}",
            access = OPERATOR,
            summary = "Records or corrects what a meter's total register showed at the end of a month.")
    @Command(value = "readings set", takes = METER + MONTH + """
            KWH: All that the meter has ever registered, and not its remaining credit.
            [--reason TEXT]: Needed for a correction, and with --above-sold.
            [--above-sold]: Confirms a reading that is more than the account has bought.
            """)
    CompletableFuture<TypedReadingReply> type(Request request, NewTypedReading body) {
        return set(
                request,
                Optional.of(body.kwh()),
                body.reason(),
                body.aboveSold().orElse(false));
    }

    @Route(
            value = "DELETE /v1/meters/{meter}/typed-readings/{month}",
            access = OPERATOR,
            query = "reason",
            summary = "Withdraws a typed reading.")
    @Command(value = "readings withdraw", takes = METER + MONTH + "--reason TEXT: Why.")
    CompletableFuture<TypedReadingReply> withdraw(Request request) {
        return set(request, Optional.empty(), request.query("reason").filter(text -> !text.isBlank()), false);
    }

    @Route(
            value = "GET /v1/meters/{meter}/typed-readings",
            access = STAFF,
            summary = "Lists the readings typed for a meter's account, and their corrections, newest first.")
    @Command(value = "readings list", takes = METER, columns = "month meter kwh stands reason")
    CompletableFuture<List<TypedReadingRow>> list(Request request) {
        return on.typedReadings
                .list(request.path("meter"))
                .thenApply(entries -> entries.stream().map(TypedReadingRow::of).toList());
    }

    @Route(
            value = "POST /v1/meters/{meter}/statements/{month}/posting",
            access = OPERATOR,
            summary = "Makes a month-end statement final, and credits its surplus, without waiting for a sale.")
    @Command(value = "customers post-month-end", takes = METER + MONTH)
    CompletableFuture<CustomerRoutes.StatementReply> postByMeter(Request request) {
        return post(request, new AccountName.OfMeter(request.path("meter")));
    }

    @Route(
            value = "POST /v1/accounts/{account}/statements/{month}/posting",
            access = OPERATOR,
            summary = "Makes a month-end statement of any account final, even a closed one's.")
    @Command(value = "accounts post-month-end", takes = ACCOUNT + MONTH)
    CompletableFuture<CustomerRoutes.StatementReply> postByAccount(Request request) {
        return post(request, new AccountName.Id(request.path("account")));
    }

    @Route(
            value = "GET /v1/meters/{meter}/statements/{month}/printout",
            access = STAFF,
            query = "format language",
            downloads = {"text/plain", "application/octet-stream", "application/pdf"},
            summary = "Prints a month-end statement as an invoice.")
    @Command(value = "customers print-month-end", takes = METER + MONTH + PRINTING)
    CompletableFuture<Reply> printByMeter(Request request) {
        return print(request, new AccountName.OfMeter(request.path("meter")));
    }

    @Route(
            value = "GET /v1/accounts/{account}/statements/{month}/printout",
            access = STAFF,
            query = "format language",
            downloads = {"text/plain", "application/octet-stream", "application/pdf"},
            summary = "Prints a month-end statement of any account, even a closed one.")
    @Command(value = "accounts print-month-end", takes = ACCOUNT + MONTH + PRINTING)
    CompletableFuture<Reply> printByAccount(Request request) {
        return print(request, new AccountName.Id(request.path("account")));
    }

    private CompletableFuture<TypedReadingReply> set(
            Request request, Optional<Energy> register, Optional<String> reason, boolean aboveSold) {
        return on.typedReadings
                .set(
                        request.actor(),
                        new TypedReading(request.path("meter"), month(request), register, reason),
                        aboveSold)
                .thenApply(result -> new TypedReadingReply(
                        result.reading().meter(),
                        result.reading().month(),
                        register.orElse(null),
                        result.used().orElse(null)));
    }

    private CompletableFuture<CustomerRoutes.StatementReply> post(Request request, AccountName account) {
        return on.monthEnds.post(request.actor(), account, month(request)).thenApply(CustomerRoutes.StatementReply::of);
    }

    private CompletableFuture<Reply> print(Request request, AccountName account) {
        Format format = request.query("format").map(Format::ofWord).orElse(Format.TEXT_80);
        Optional<Language> language = request.query("language").map(Language::ofWord);
        return on.monthEnds
                .document(account, month(request))
                .thenApplyAsync(document -> StatementPrintout.render(document, format, language))
                .thenApply(bytes -> Reply.file(format.contentType(), () -> bytes));
    }

    private static YearMonth month(Request request) {
        return Times.month("month", request.path("month"));
    }

    record NewTypedReading(Energy kwh, @Words Optional<String> reason, Optional<Boolean> aboveSold) {}

    record TypedReadingReply(
            String meter,
            YearMonth month,
            @Nullable Energy kwh,

            @About("In that month. It is null until the reading before it is known too.") @Nullable
            Energy kwhUsed) {}

    record TypedReadingRow(
            String meter, YearMonth month, @Nullable Energy kwh, boolean stands, Optional<String> reason) {
        static TypedReadingRow of(TypedReadings.Entry entry) {
            TypedReading reading = entry.reading();
            return new TypedReadingRow(
                    reading.meter(),
                    reading.month(),
                    reading.register().orElse(null),
                    entry.stands(),
                    reading.reason());
        }
    }
}
