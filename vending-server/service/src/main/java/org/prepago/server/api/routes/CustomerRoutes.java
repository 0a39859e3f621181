package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.OPERATOR;
import static org.prepago.server.api.http.Access.STAFF;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.MonthEnd;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Language;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.Positive;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.api.http.Times;
import org.prepago.server.books.Debts;
import org.prepago.server.installation.Operations;
import org.prepago.server.sales.Customers;
import org.prepago.server.sales.Statement;

/** A meter's customer: details, blocks on selling, debts and month-end statements. */
@Section("Customers")
record CustomerRoutes(Operations on) {
    private static final String DEBTS = "debts of {meter}";

    @Route(
            value = "GET /v1/meters/{meter}/customer",
            access = STAFF,
            summary = "Shows a meter's customer, with their credit and debt.")
    @Command(value = "customers show", takes = "METER: The meter's number.")
    CompletableFuture<CustomerReply> show(Request request) {
        return on.customers.get(request.path("meter")).thenApply(CustomerReply::of);
    }

    @Route(value = "PUT /v1/meters/{meter}/customer", access = OPERATOR, summary = "Replaces the customer's details.")
    @Command(
            value = "customers set",
            does = "Changes a customer's details.",
            note = "Those left out stay as they are, and an empty one is removed.",
            keeps = "name address phone language",
            takes = "METER: The meter's number.\n" + CustomerDetails.CHANGES)
    CompletableFuture<CustomerReply> replace(Request request, CustomerDetails body) {
        return on.customers
                .set(request.actor(), request.path("meter"), body.toReplacement())
                .thenApply(CustomerReply::of);
    }

    @Route(value = "PUT /v1/meters/{meter}/block", access = OPERATOR, summary = "Stops sales to a meter.")
    @Command(value = "customers block", takes = """
            METER: The meter's number.
            --reason TEXT: What cashiers will see.
            """)
    CompletableFuture<CustomerReply> block(Request request, NewBlock body) {
        return on.customers
                .setBlock(request.actor(), request.path("meter"), Optional.of(body.reason()))
                .thenApply(CustomerReply::of);
    }

    @Route(value = "DELETE /v1/meters/{meter}/block", access = OPERATOR, summary = "Allows sales to a meter again.")
    @Command(value = "customers unblock", takes = "METER: The meter's number.")
    CompletableFuture<CustomerReply> unblock(Request request) {
        return on.customers
                .setBlock(request.actor(), request.path("meter"), Optional.empty())
                .thenApply(CustomerReply::of);
    }

    @Route(
            value = "POST /v1/meters/{meter}/debts",
            access = OPERATOR,
            status = 201,
            keyScope = DEBTS,
            needsKey = true,
            summary = "Charges a debt, on an invoice of its own.")
    @Command(value = "customers charge-debt", takes = """
            METER: The meter's number.
            AMOUNT: Such as 25.00.
            --reason TEXT: What it is for.
            [--recover]: Takes it from later tenders, if the tariff allows that.
            """)
    CompletableFuture<DebtReply> chargeDebt(Request request, NewDebt body) {
        Debts.Entry entry = new Debts.Entry(
                request.path("meter"), request.requiredKey(), body.amount(), Optional.of(body.reason()));
        return on.debts.charge(request.actor(), entry, body.recover()).thenApply(DebtReply::of);
    }

    @Route(
            value = "POST /v1/meters/{meter}/debt-payments",
            access = OPERATOR,
            status = 201,
            keyScope = DEBTS,
            needsKey = true,
            summary = "Records a payment of debt.")
    @Command(value = "customers pay-debt", takes = """
            METER: The meter's number.
            AMOUNT: Such as 25.00.
            [--reason TEXT]: Your own note.
            """)
    CompletableFuture<DebtReply> payDebt(Request request, DebtPayment body) {
        Debts.Entry entry = new Debts.Entry(request.path("meter"), request.requiredKey(), body.amount(), body.reason());
        return on.debts.pay(request.actor(), entry).thenApply(DebtReply::of);
    }

    @Route(
            value = "GET /v1/meters/{meter}/statements/{month}",
            access = STAFF,
            summary = "Shows a month-end statement, where the tariff has them.")
    @Command(value = "customers month-end", takes = """
            METER: The meter's number.
            MONTH: Such as 2026-03.
            """)
    CompletableFuture<StatementReply> monthEnd(Request request) {
        return on.statements
                .get(request.path("meter"), Times.month("month", request.path("month")))
                .thenApply(StatementReply::of);
    }

    record NewBlock(@Words String reason) {}

    record NewDebt(@Positive BigDecimal amount, @Words String reason, Optional<Boolean> recover) {}

    record DebtPayment(@Positive BigDecimal amount, @Words Optional<String> reason) {}

    record CustomerReply(
            @Nullable String name,
            @Nullable String address,
            @Nullable String phone,
            Language language,
            @Nullable String block,
            Money credit,
            Money debt,
            Currency currency,
            @Nullable String taxId,
            @Nullable String reference,
            @Nullable String feeder,
            @Nullable String municipality,
            String tariff,
            Map<String, String> inputs,
            String account,
            String customerId,
            String servicePointId) {
        static CustomerReply of(Customers.Details details) {
            Customer customer = details.customer();
            return new CustomerReply(
                    customer.name().orElse(null),
                    details.servicePoint().address().orElse(null),
                    customer.phone().orElse(null),
                    customer.language(),
                    details.block().orElse(null),
                    details.credit(),
                    details.debt(),
                    details.debt().currency(),
                    customer.taxId().orElse(null),
                    customer.reference().orElse(null),
                    details.servicePoint().feeder().orElse(null),
                    details.servicePoint().municipality().orElse(null),
                    details.tariff().tariff(),
                    details.tariff().inputs(),
                    details.account().id(),
                    details.account().customer(),
                    details.account().servicePoint());
        }
    }

    record DebtReply(String id, @Nullable String invoice, Money debt, Currency currency) {
        static DebtReply of(Debts.Result result) {
            return new DebtReply(
                    result.id(),
                    result.invoice().orElse(null),
                    result.debt(),
                    result.debt().currency());
        }
    }

    record StatementReply(
            YearMonth month,
            Energy kwhBought,
            Energy kwhUsed,
            boolean measured,
            Money paid,
            Money postpaid,
            Money difference,
            Money unusedValue,
            Money credit,
            boolean posted,
            Currency currency,
            List<Item> items) {
        static StatementReply of(Statement statement) {
            MonthEnd figures = statement.figures();
            return new StatementReply(
                    statement.month(),
                    statement.bought(),
                    figures.used(),
                    statement.measured(),
                    statement.paid(),
                    figures.postpaid().total(),
                    figures.difference(),
                    figures.unusedValue(),
                    figures.credit(),
                    statement.posted(),
                    statement.paid().currency(),
                    figures.postpaid().lines().stream().map(Item::of).toList());
        }
    }
}
