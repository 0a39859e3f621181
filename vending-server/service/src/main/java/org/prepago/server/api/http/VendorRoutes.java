package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.TextException;
import org.prepago.server.books.MoneyAmounts;
import org.prepago.server.books.Vendor;
import org.prepago.server.books.Vendors;
import org.prepago.server.sales.Exposures;
import org.prepago.server.sales.Settlement;
import org.prepago.server.store.Refusal;

/** Vendors: their terms, floats, exposure and settlement. */
final class VendorRoutes {
    private VendorRoutes() {}

    static List<Route> of(Vendors vendors, Exposures exposures, Settlement settlement) {
        return List.of(
                Route.post("/v1/vendors", Access.OPERATOR, request -> {
                    Fields body = request.json().only("id", "currency", "name", "credit_limit", "commission_percent");
                    return vendors.add(request.actor(), body.required("id", body::text), currency(body), terms(body))
                            .thenApply(vendor -> Reply.created(() -> write(vendor)));
                }),
                Route.get(
                        "/v1/vendors",
                        Access.STAFF,
                        request -> vendors.list(request.after(), request.limit())
                                .thenApply(page -> Reply.page("vendors", page, VendorRoutes::write))),
                Route.get(
                        "/v1/vendors/:vendor",
                        Access.ANYONE,
                        request -> vendors.get(request.vendor()).thenApply(vendor -> Reply.ok(() -> write(vendor)))),
                Route.patch(
                        "/v1/vendors/:vendor",
                        Access.OPERATOR,
                        request -> vendors.change(
                                        request.actor(),
                                        request.vendor(),
                                        terms(request.json()
                                                .only("name", "credit_limit", "commission_percent", "suspended")))
                                .thenApply(vendor -> Reply.ok(() -> write(vendor)))),
                payment(vendors, "deposits", Vendors.Payment.DEPOSIT),
                payment(vendors, "withdrawals", Vendors.Payment.WITHDRAWAL),
                payment(vendors, "commission-payments", Vendors.Payment.COMMISSION),
                Route.get(
                        "/v1/vendors/:vendor/exposure",
                        Access.ANYONE,
                        request -> exposures
                                .ofVendor(request.vendor(), request.from(), request.until())
                                .thenApply(found -> Reply.ok(() -> write(found)))),
                Route.enquiry("/v1/vendors/:vendor/reconciliations", Access.STAFF, request -> {
                            if (request.query("from").isEmpty()
                                    || request.query("until").isEmpty()) {
                                throw Refusal.invalid("give the period that the file covers, as ?from= and &until=");
                            }
                            return settlement
                                    .reconcile(
                                            request.vendor(),
                                            request.from(),
                                            request.until(),
                                            request.body(),
                                            decimalMark(request))
                                    .thenApply(result -> Reply.ok(() -> write(result)));
                        })
                        .takingAFile());
    }

    private static Route payment(Vendors vendors, String name, Vendors.Payment kind) {
        return Route.repeatable(
                "/v1/vendors/:vendor/" + name,
                Access.OPERATOR,
                request -> "payments of " + request.vendor(),
                request -> {
                    Fields body = request.json().only("amount", "reference");
                    return vendors.pay(
                                    request.actor(),
                                    request.vendor(),
                                    request.requiredKey(),
                                    kind,
                                    body.required("amount", body::positive),
                                    body.words("reference"))
                            .thenApply(vendor -> Reply.created(() -> write(vendor)));
                });
    }

    private static NumberStyle decimalMark(Request request) {
        try {
            return NumberStyle.named(request.query("decimal").orElse(""));
        } catch (TextException e) {
            throw Refusal.invalid("decimal must be point or comma");
        }
    }

    private static Currency currency(Fields body) {
        return MoneyAmounts.currency(body.required("currency", body::text))
                .orElseThrow(() -> body.invalid("currency", "must be an ISO 4217 code, such as USD"));
    }

    private static Vendors.Terms terms(Fields body) {
        return new Vendors.Terms(
                body.words("name"),
                body.notNegative("credit_limit"),
                body.decimal("commission_percent"),
                body.flag("suspended"));
    }

    private static ObjectNode write(Vendor vendor) {
        return Reply.object()
                .put("id", vendor.id())
                .put("name", vendor.name())
                .put("currency", vendor.currency().getCurrencyCode())
                .put("float", vendor.balance().toPlainString())
                .put("credit_limit", vendor.creditLimit().toPlainString())
                .put("available", vendor.available().toPlainString())
                .put("commission_percent", vendor.commissionPercent().toPlainString())
                .put("commission", vendor.commission().toPlainString())
                .put("suspended", vendor.suspended());
    }

    private static ObjectNode write(List<Exposures.Exposure> exposures) {
        ObjectNode json = Reply.object();
        Map<String, Money> open = new TreeMap<>();
        ArrayNode sales = json.putArray("sales");
        for (Exposures.Exposure exposure : exposures) {
            String currency = exposure.charged().currency().getCurrencyCode();
            if (!exposure.taken()) open.merge(currency, exposure.charged(), Money::plus);
            sales.addObject()
                    .put("purchase", exposure.sale())
                    .put("meter", exposure.meter())
                    .put("state", exposure.taken() ? "taken" : "open")
                    .put("charged", exposure.charged().toPlainString())
                    .put("charged_back", exposure.chargedBack().toPlainString())
                    .put("currency", currency);
        }
        ObjectNode totals = json.putObject("open");
        open.forEach((currency, total) -> totals.put(currency, total.toPlainString()));
        return json;
    }

    private static ObjectNode write(Settlement.Result result) {
        ObjectNode json = Reply.object()
                .put("matched", result.matched())
                .put("file_total", result.theirs().toPlainString())
                .put("our_total", result.ours().toPlainString())
                .put("currency", result.ours().currency().getCurrencyCode());
        ArrayNode differences = json.putArray("differences");
        result.differences()
                .forEach(difference -> differences
                        .addObject()
                        .put("kind", difference.kind())
                        .put("line", difference.line().orElse(null))
                        .put("terminal", difference.terminal())
                        .put("reference", difference.reference())
                        .put("file_amount", difference.theirs().toPlainString())
                        .put("our_amount", difference.ours().toPlainString()));
        if (!result.remarks().isEmpty()) result.remarks().forEach(json.putArray("remarks")::add);
        return json;
    }
}
