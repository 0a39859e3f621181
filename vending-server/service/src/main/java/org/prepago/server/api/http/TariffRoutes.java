package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.Working;
import org.prepago.server.accounts.TariffManagement;
import org.prepago.server.store.Refusal;

/** Tariffs, and postpaid bills under them. */
final class TariffRoutes {
    private TariffRoutes() {}

    static List<Route> of(TariffManagement desk) {
        return List.of(
                Route.get(
                        "/v1/tariffs",
                        Access.ANYONE,
                        request -> desk.list().thenApply(listing -> Reply.ok(() -> write(listing)))),
                Route.selfKeyed("/v1/tariffs", Access.ADMIN, request -> upload(desk, request))
                        .takingAFile(),
                Route.get(
                        "/v1/tariffs/*",
                        Access.ANYONE,
                        request -> desk.get(request.path("*"))
                                .thenApply(
                                        tariff -> Reply.ok(() -> write(tariff).put("text", tariff.text())))),
                Route.enquiry(
                        "/v1/bills",
                        Access.ANYONE,
                        request -> price(desk, request.json().only("tariff", "date", "inputs", "explain"))));
    }

    private static CompletableFuture<Reply> upload(TariffManagement desk, Request request) {
        String text = text(request);
        return desk.read(text)
                .thenCompose(next -> request.keyed()
                        .once(
                                request,
                                () -> Fingerprints.ofText(request.address(), text),
                                () -> desk.upload(request.actor(), next)
                                        .thenApply(tariff -> Reply.created(() -> write(tariff)))));
    }

    private static String text(Request request) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(request.body())).toString();
        } catch (CharacterCodingException e) {
            throw Refusal.invalid("the body must be a tariff file in UTF-8");
        }
    }

    private static CompletableFuture<Reply> price(TariffManagement desk, Fields body) {
        Map<String, String> inputs = body.object("inputs").asTexts();
        boolean explain = body.flag("explain").orElse(false);
        return desk.price(body.required("tariff", body::text), body.date("date"), inputs)
                .thenApply(bill -> Reply.ok(() -> write(bill, explain)));
    }

    private static ObjectNode write(TariffManagement.Listing listing) {
        ObjectNode json = Reply.object();
        json.putArray("tariffs")
                .addAll(listing.tariffs().stream().map(TariffRoutes::write).toList());
        listing.warnings().forEach(json.putArray("warnings")::add);
        return json;
    }

    private static ObjectNode write(Tariff tariff) {
        return Reply.object()
                .put("id", tariff.id())
                .put("name", tariff.name())
                .put("currency", tariff.currency().getCurrencyCode())
                .put("zone", tariff.zone().getId())
                .put("prepaid", tariff.prepaid().isPresent())
                .put("illustrative", tariff.illustrative())
                .put("first_day", tariff.versions().get(0).from().toString())
                .put("last_day", tariff.lastDay().map(LocalDate::toString).orElse(null));
    }

    private static ObjectNode write(Bill bill, boolean explain) {
        ObjectNode json = Reply.object()
                .put("total", bill.total().toPlainString())
                .put("currency", bill.total().currency().getCurrencyCode());
        ArrayNode items = json.putArray("items");
        for (Working working : bill.explain()) {
            ObjectNode item = items.addObject()
                    .put("name", working.line().item())
                    .put("amount", working.line().amount().toPlainString());
            if (explain) explain(item, working);
        }
        ArrayNode flags = json.putArray("flags");
        bill.flags().forEach(flag -> flags.addObject().put("name", flag.name()).put("message", flag.message()));
        return json;
    }

    private static void explain(ObjectNode item, Working working) {
        item.put("title", working.title())
                .put("source", working.provenance().source())
                .put("basis", working.provenance().basis().name().toLowerCase(Locale.ROOT));
        working.reasons().forEach(item.putArray("reasons")::add);
        ArrayNode terms = item.putArray("terms");
        for (Working.Term term : working.terms()) {
            terms.addObject()
                    .put("what", term.what())
                    .put("quantity", term.quantity().toPlainString())
                    .put("unit", term.unit())
                    .put("rate", term.rate().toPlainString())
                    .put("amount", term.amount().toPlainString());
        }
    }
}
