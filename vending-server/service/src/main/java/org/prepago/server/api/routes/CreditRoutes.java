package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.OPERATOR;
import static org.prepago.server.api.http.Access.STAFF;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Money;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.OneOf;
import org.prepago.server.api.http.Field.Positive;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.books.MoneyCredit;
import org.prepago.server.installation.Operations;
import org.prepago.server.store.Page;

/** Money that is credited to accounts. */
@Section("Customers")
record CreditRoutes(Operations on) {
    @Route(
            value = "POST /v1/meters/{meter}/credits",
            access = OPERATOR,
            status = 201,
            summary = "Credits money to a meter's account, within your monthly limit.")
    @Command(value = "credits give", takes = """
            METER: The meter's number.
            AMOUNT: Such as 25.00.
            --reason TEXT: What it is for.
            """)
    CompletableFuture<CreditReply> giveByMeter(Request request, NewCredit body) {
        return on.operatorCredits
                .giveByMeter(request.caller(), request.path("meter"), body.amount(), body.reason())
                .thenApply(CreditReply::of);
    }

    @Route(
            value = "POST /v1/accounts/{account}/credits",
            access = OPERATOR,
            status = 201,
            summary = "Credits money to an account, even a closed one, within your monthly limit.")
    @Command(value = "credits give-account", takes = """
            ACCOUNT: The account's id.
            AMOUNT: Such as 25.00.
            --reason TEXT: What it is for.
            """)
    CompletableFuture<CreditReply> giveByAccount(Request request, NewCredit body) {
        return on.operatorCredits
                .giveByAccount(request.caller(), request.path("account"), body.amount(), body.reason())
                .thenApply(CreditReply::of);
    }

    @Route(
            value = "GET /v1/credits",
            access = STAFF,
            query = "meter account user",
            exactQuery = true,
            summary = "Lists the money that was credited to accounts, newest first.")
    @Command(value = "credits list", columns = "id at account amount currency by status reason", takes = """
            [--meter NUMBER]: Only those of this meter's present account.
            [--account ID]: Only this account's.
            [--user ID]: Only those that this user gave.
            """)
    CompletableFuture<Page<CreditReply>> list(Request request) {
        return on.operatorCredits
                .list(
                        request.query("meter"),
                        request.query("account"),
                        request.query("user"),
                        request.serialAfter(),
                        request.limit())
                .thenApply(page -> page.map(CreditReply::of));
    }

    @Route(value = "GET /v1/credits/{id}", access = STAFF, summary = "Shows one credit.")
    @Command(value = "credits show", takes = "ID: From 'credits list'.")
    CompletableFuture<CreditReply> show(Request request) {
        return on.operatorCredits.get(request.path("id")).thenApply(CreditReply::of);
    }

    @Route(
            value = "POST /v1/credits/{id}/reversal",
            access = OPERATOR,
            summary = "Takes a credit back. Whatever was spent of it becomes a debt.")
    @Command(value = "credits take-back", takes = """
            ID: From 'credits list'.
            --reason TEXT: Why it was a mistake.
            """)
    CompletableFuture<CreditReply> takeBack(Request request, TakingBack body) {
        return on.operatorCredits
                .takeBack(request.caller(), request.path("id"), body.reason())
                .thenApply(CreditReply::of);
    }

    record NewCredit(@Positive BigDecimal amount, @Words String reason) {}

    record TakingBack(@Words String reason) {}

    record CreditReply(
            String id,
            String account,
            Instant at,
            Money amount,
            Currency currency,
            String reason,
            String by,
            @OneOf("given reversed") String status,
            Optional<TakenBack> reversal) {
        static CreditReply of(MoneyCredit credit) {
            return new CreditReply(
                    credit.id(),
                    credit.account(),
                    credit.at(),
                    credit.amount(),
                    credit.amount().currency(),
                    credit.reason(),
                    credit.grant().user(),
                    credit.reversal().isPresent() ? "reversed" : "given",
                    credit.reversal().map(it -> new TakenBack(it.reason(), it.user(), it.at(), it.spent())));
        }
    }

    record TakenBack(String reason, String by, Instant at, Money leftAsDebt) {}
}
