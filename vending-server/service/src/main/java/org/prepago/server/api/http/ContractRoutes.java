package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.money.Money;
import org.prepago.server.lifecycle.Contract;
import org.prepago.server.lifecycle.Contracts;
import org.prepago.server.lifecycle.Deposit;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.lifecycle.Signing;

/** Ecuador's contracts. */
final class ContractRoutes {
    private ContractRoutes() {}

    static List<Route> of(Contracts contracts) {
        return List.of(
                Route.post(
                        "/v1/contracts",
                        Access.OPERATOR,
                        request -> contracts
                                .sign(request.actor(), readSigning(request.json()))
                                .thenApply(signed -> Reply.created(() -> {
                                    ObjectNode json = write(signed.contract());
                                    signed.meter().ifPresent(registered -> json.set("profile", registered.profile()));
                                    signed.meter()
                                            .flatMap(Registered::warning)
                                            .ifPresent(warning -> json.put("warning", warning));
                                    return json;
                                }))),
                Route.get(
                        "/v1/contracts",
                        Access.STAFF,
                        request -> contracts
                                .list(request.query("customer"), request.after(), request.limit())
                                .thenApply(page -> Reply.page("contracts", page, ContractRoutes::write))),
                Route.get(
                        "/v1/contracts/:id",
                        Access.STAFF,
                        request -> contracts.get(request.path("id")).thenApply(found -> Reply.ok(() -> write(found)))),
                Route.post("/v1/contracts/:id/closing", Access.OPERATOR, request -> {
                    Fields body = request.json().only("request", "supply_ended", "installation_cost");
                    return contracts
                            .close(
                                    request.actor(),
                                    request.path("id"),
                                    body.text("request"),
                                    body.words("supply_ended"),
                                    body.notNegative("installation_cost"))
                            .thenApply(closed -> Reply.ok(() -> write(closed)));
                }));
    }

    private static Signing readSigning(Fields body) {
        body.only(
                "request",
                "imposition",
                "registration",
                "meter",
                "low_voltage",
                "demand_charge",
                "point_of_sale_nearby",
                "remote_area",
                "waiver",
                "prepaid_before",
                "installation_cost",
                "deposit",
                "signed_on");
        Fields deposit = body.object("deposit").only("postpaid", "required", "amount", "previous_tariff");
        return new Signing(
                body.text("request"),
                Optional.of("imposition").filter(body::has).map(body::object).map(ContractRoutes::readImposition),
                Optional.of("registration").filter(body::has).map(body::object).map(RegistrationRoutes::read),
                body.text("meter"),
                new Signing.Site(
                        body.required("low_voltage", body::flag),
                        body.required("demand_charge", body::flag),
                        body.required("point_of_sale_nearby", body::flag),
                        body.flag("remote_area").orElse(false),
                        body.flag("waiver").orElse(false)),
                body.flag("prepaid_before").orElse(false),
                body.notNegative("installation_cost"),
                new Deposit.Terms(
                        deposit.notNegative("postpaid").orElse(BigDecimal.ZERO),
                                deposit.flag("required").orElse(false),
                        deposit.notNegative("amount"), deposit.words("previous_tariff")),
                body.date("signed_on"));
    }

    private static Signing.Imposition readImposition(Fields body) {
        body.only("customer", "cuts", "tampering");
        List<LocalDate> cuts = body.texts("cuts").orElse(List.of()).stream()
                .map(text -> Times.date("imposition.cuts", text))
                .toList();
        return new Signing.Imposition(body.required("customer", body::words), cuts, body.words("tampering"));
    }

    private static ObjectNode write(Contract contract) {
        Deposit deposit = contract.deposit();
        return Reply.object()
                .put("id", contract.id())
                .put("customer", contract.customer())
                .put("meter", contract.meter().number())
                .put("tariff", contract.meter().account().tariff())
                .put("status", contract.closedOn().isPresent() ? "closed" : "active")
                .put("signed_on", contract.signedOn().toString())
                .put("request", contract.request().orElse(null))
                .put("imposed_for", contract.imposedFor().orElse(null))
                .put("first_day_to_leave", contract.firstDayToLeave().toString())
                .put("remote_area_waiver", contract.waiver())
                .put("installation_paid_by", contract.customerPays() ? "customer" : "utility")
                .put("installation_cost", contract.installationCost().toPlainString())
                .put("deposit", deposit.held().toPlainString())
                .put("deposit_transferred", deposit.transferred().toPlainString())
                .put("deposit_refunded", deposit.refunded().toPlainString())
                .put("deposit_collected", deposit.collected().toPlainString())
                .put("closed_on", contract.closedOn().map(LocalDate::toString).orElse(null))
                .put(
                        "return_cost",
                        contract.returnCost().map(Money::toPlainString).orElse(null))
                .put("currency", deposit.held().currency().getCurrencyCode());
    }
}
