package org.prepago.server.api.http;

import java.util.List;
import java.util.Optional;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Language;
import org.prepago.server.books.Debts;
import org.prepago.server.sales.Customers;

/** A meter's customer: details, blocks on selling, and debts. */
final class CustomerRoutes {
    private CustomerRoutes() {}

    static List<Route> of(Customers customers, Debts debts) {
        return List.of(
                Route.get(
                        "/v1/meters/:meter/customer",
                        Access.STAFF,
                        request -> customers.get(request.path("meter")).thenApply(CustomerRoutes::reply)),
                Route.put(
                        "/v1/meters/:meter/customer",
                        Access.OPERATOR,
                        request -> customers
                                .set(request.actor(), request.path("meter"), read(request.json()))
                                .thenApply(CustomerRoutes::reply)),
                Route.put("/v1/meters/:meter/block", Access.OPERATOR, request -> {
                    Fields body = request.json().only("reason");
                    return customers
                            .setBlock(
                                    request.actor(),
                                    request.path("meter"),
                                    Optional.of(body.required("reason", body::words)))
                            .thenApply(CustomerRoutes::reply);
                }),
                Route.delete(
                        "/v1/meters/:meter/block",
                        Access.OPERATOR,
                        request -> customers
                                .setBlock(request.actor(), request.path("meter"), Optional.empty())
                                .thenApply(CustomerRoutes::reply)),
                Route.repeatable("/v1/meters/:meter/debts", Access.OPERATOR, CustomerRoutes::debtScope, request -> {
                    Fields body = request.json().only("amount", "reason", "recover");
                    body.required("reason", body::words);
                    return debts.charge(request.actor(), entry(request, body), body.flag("recover"))
                            .thenApply(CustomerRoutes::reply);
                }),
                Route.repeatable(
                        "/v1/meters/:meter/debt-payments",
                        Access.OPERATOR,
                        CustomerRoutes::debtScope,
                        request -> debts.pay(
                                        request.actor(),
                                        entry(request, request.json().only("amount", "reason")))
                                .thenApply(CustomerRoutes::reply)));
    }

    static Customer read(Fields body) {
        body.only("name", "address", "phone", "language");
        Optional<String> phone = body.words("phone").map(text -> text.replaceAll("[ ().-]", ""));
        if (phone.filter(digits -> !digits.matches("\\+?[0-9]{5,15}")).isPresent())
            throw body.invalid("phone", "must be 5 to 15 digits, with or without a +");
        return new Customer(
                body.words("name"),
                body.words("address"),
                phone,
                body.words("language").map(Language::ofWord).orElse(Customer.UNKNOWN.language()));
    }

    private static String debtScope(Request request) {
        return "debts of " + request.path("meter");
    }

    private static Debts.Entry entry(Request request, Fields body) {
        return new Debts.Entry(
                request.path("meter"),
                request.requiredKey(),
                body.required("amount", body::positive),
                body.words("reason"));
    }

    private static Reply reply(Customers.Details details) {
        Customer customer = details.customer();
        return Reply.ok(() -> Reply.object()
                .put("name", customer.name().orElse(null))
                .put("address", customer.address().orElse(null))
                .put("phone", customer.phone().orElse(null))
                .put("language", customer.language().word())
                .put("block", details.block().orElse(null))
                .put("credit", details.credit().toPlainString())
                .put("debt", details.debt().toPlainString())
                .put("currency", details.debt().currency().getCurrencyCode()));
    }

    private static Reply reply(Debts.Result result) {
        return Reply.created(() -> Reply.object()
                .put("id", result.id())
                .put("invoice", result.invoice().orElse(null))
                .put("debt", result.debt().toPlainString())
                .put("currency", result.debt().currency().getCurrencyCode()));
    }
}
