package org.prepago.server.api.web.office;

import static org.prepago.server.api.web.site.PageRequest.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.wording.Message;
import org.prepago.server.accounts.wording.StoredSentences;
import org.prepago.server.api.http.Access;
import org.prepago.server.api.imports.MeterList;
import org.prepago.server.api.routes.RequestRules;
import org.prepago.server.api.web.site.Form;
import org.prepago.server.api.web.site.PageRequest;
import org.prepago.server.api.web.site.Phrases;
import org.prepago.server.api.web.site.Problem;
import org.prepago.server.api.web.site.Question;
import org.prepago.server.api.web.site.Section;
import org.prepago.server.api.web.site.View;
import org.prepago.server.api.web.site.WebRoute;
import org.prepago.server.audit.keys.Sha256;
import org.prepago.server.audit.repeats.IdempotencyKey;
import org.prepago.server.audit.repeats.KeyedRequest;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.imports.Imports;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;

/** Registers every meter of a CSV file, or none. */
record ImportPages(Operations on) implements Section {
    private static final int ROWS_SHOWN = 10;

    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.get("/office/import", Access.OPERATOR, this::show),
                WebRoute.post("/office/import", Access.OPERATOR, this::take)
                        .withFile()
                        .backTo(this::show)
                        .blaming("file", Code.INVALID_REQUEST));
    }

    private View.Html show(PageRequest visit) {
        return View.page("office/import", visit.t.of("office.import"))
                .with("tariffs", AccountFields.prepaidTariffs(on))
                .with(
                        "uncollected",
                        on.imports.uncollected().stream()
                                .filter(waiting -> waiting.actor().equals(visit.actor()))
                                .toList())
                .with("faults", Map.of());
    }

    private View take(PageRequest visit) {
        MeterList list = read(visit.form);
        Imports.Order order =
                new Imports.Order(visit.actor(), List.copyOf(list.registrations.values()), RequestRules.IMPORTS);
        try {
            if (list.faults.isEmpty()) return register(visit, list, order);
            // A trial of the other rows, so that one try names every fault.
            if (!order.rows().isEmpty()) await(on.imports.check(order));
        } catch (Refusal refusal) {
            if (!list.addFaults(refusal::fact)) throw refusal;
        }
        visit.tell(
                new Problem(visit.t.of("import.faults", visit.t.number(list.faults.size())), Optional.empty(), "file"));
        return show(visit).with("faults", list.faults);
    }

    private View register(PageRequest visit, MeterList list, Imports.Order order) {
        String name = visit.changeKey();
        KeyedRequest key =
                new KeyedRequest(visit.actor(), new IdempotencyKey(name), KeyedRequest.EVERYWHERE, Sha256.of(name));
        Optional<String> earlier = await(on.imports.idOf(key));
        if (earlier.isPresent()) return View.to(Handover.pathOfImport(earlier.get()), "done", "already");
        Consumer<List<Message>> ask = warnings -> visit.askFirst(question(visit.t, list, warnings));
        // The first time there is no answer yet, so nothing need be stored.
        if (visit.form.text("consent").isEmpty()) ask.accept(await(on.imports.check(order)));
        return await(on.imports.register(order, Optional.of(key), ask))
                .map(id -> View.to(Handover.pathOfImport(id), "done", "saved"))
                .orElseGet(() -> View.to("/office/handovers/" + name, "done", "already"));
    }

    private static Question question(Phrases t, MeterList list, List<Message> warnings) {
        Question question = Question.of(t, "import").fact(t.of("ask.import.count", t.number(list.size())));
        long keyless = list.registrations.values().stream()
                .filter(row -> Stream.of("decoder_key", "vending_key", "key").noneMatch(row.path("key")::has))
                .count();
        if (keyless > 0) question = question.warning(t.of("ask.import.keyless", t.number(keyless)));
        if (list.size() > ROWS_SHOWN) question = question.fact(t.of("ask.import.first", ROWS_SHOWN));
        List<Message> distinct = warnings.stream()
                .map(Message::toString)
                .distinct()
                .map(StoredSentences::message)
                .toList();
        return Remarks.addTo(Remarks.addTo(question, t, list.remarks), t, distinct)
                .table(
                        List.of(t.of("customer"), t.of("tariff"), t.of("meter")),
                        list.registrations.values().stream()
                                .limit(ROWS_SHOWN)
                                .map(row -> List.of(
                                        row.at("/customer/name").asText("—"),
                                        row.path("tariff").asText(),
                                        row.path("meter").asText()))
                                .toList());
    }

    private static MeterList read(Form form) {
        MeterList.Defaults defaults = new MeterList.Defaults(
                form.text("tariff"),
                Typed.whole(form, "unit_wh", 1, 1_000_000),
                form.text("ignore_column").stream()
                        .flatMap(names -> Stream.of(names.split("\\h*[,;]\\h*", -1)))
                        .toList(),
                form.text("decimal")
                        .map(mark -> Refusal.ifInvalid("decimal", () -> NumberStyle.named(mark)))
                        .orElse(NumberStyle.UNKNOWN));
        try {
            return new MeterList(form.file(), defaults);
        } catch (TextException e) {
            throw Refusal.invalid(Message.why(e));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
