package org.prepago.server.api.web.pages;

import static org.prepago.server.api.web.site.PageRequest.await;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.prepago.server.accounts.Closing;
import org.prepago.server.api.http.Access;
import org.prepago.server.api.web.site.Chart;
import org.prepago.server.api.web.site.Form;
import org.prepago.server.api.web.site.PageRequest;
import org.prepago.server.api.web.site.Phrases;
import org.prepago.server.api.web.site.Section;
import org.prepago.server.api.web.site.View;
import org.prepago.server.api.web.site.WebRoute;
import org.prepago.server.installation.Operations;
import org.prepago.server.link.CommandOutcome;
import org.prepago.server.reports.MeterView;
import org.prepago.server.reports.overview.MeterCondition;
import org.prepago.server.reports.overview.MeterHistory;
import org.prepago.server.reports.overview.Overview;
import org.prepago.server.sales.Customers;
import org.prepago.server.store.Code;
import org.prepago.server.store.Slice;
import org.prepago.server.tokens.StoredToken;

/** Finding meters, all that is known of one, and its management tokens. */
record MeterPages(Operations on) implements Section {
    private static final int ROWS = 25;
    private static final int LATEST = 10;
    private static final int USUAL_DAYS = 7;
    private static final int MOST_DAYS = 30;
    private static final int DELIVERIES_SEARCHED = 200;
    private static final Set<String> NOT_COMMANDS =
            Set.of(StoredToken.KEY_CHANGE, StoredToken.TRANSFER, StoredToken.REPAYMENT);

    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.tab("/meters", Access.STAFF, this::search).backTo(MeterPages::noResults),
                WebRoute.get("/meters/:meter", Access.STAFF, this::show),
                WebRoute.change(on, "/meters/:meter/commands", Access.OPERATOR, new CommandForm(on))
                        .backTo(this::show)
                        .blaming("kwh", Code.OVER_LIMIT)
                        .blaming("kind", Code.NOT_ALLOWED_BY_TARIFF),
                WebRoute.get("/meters/:meter/commands/:id", Access.OPERATOR, this::outcome),
                WebRoute.change(on, "/meters/:meter/alarms/:alarm", Access.OPERATOR, new AlarmForm(on))
                        .backTo(this::show),
                WebRoute.get("/free-credit", Access.STAFF, this::freeCredit));
    }

    private View search(PageRequest visit) {
        Form form = visit.form;
        Slice<Overview.Listed> found = await(on.overview.search(
                form.text("q").orElse(""), form.choice("standing", MeterCondition.values()), form.skipped(), ROWS));
        boolean byText = form.text("q").isPresent() && form.text("standing").isEmpty() && form.skipped() == 0;
        return View.page("operate/meters", visit.t.of("tab.meters"))
                .with("others", byText ? await(on.overview.accountsNotServed(form.required("q"), ROWS)) : List.of())
                .with("rows", MeterRow.of(on, found));
    }

    private static View noResults(PageRequest visit) {
        return View.page("operate/meters", visit.t.of("tab.meters"))
                .with("others", List.of())
                .with("rows", Slice.of(List.of(), 0, ROWS));
    }

    private View show(PageRequest visit) {
        Form form = visit.form;
        MeterView view = await(on.monitor.view(form.required("meter")));
        String meter = view.meter().number();
        Phrases t = inItsZone(visit, view);
        long days = form.whole("days", 1, MOST_DAYS).orElse((long) USUAL_DAYS);
        MeterHistory history = await(on.overview.history(meter, Duration.ofDays(days)));
        Chart credit = new Chart(t, Chart.Style.AREA, Chart.Axis.TIME, "kWh");
        history.credit().forEach((time, energy) -> credit.add(time, energy.toKwh()));
        Chart load = new Chart(t, Chart.Style.STEPS, Chart.Axis.TIME, "W");
        history.watts().forEach((time, watts) -> load.add(time, BigDecimal.valueOf(watts)));
        Customers.Details details = await(on.customers.get(meter));
        return View.page("operate/meter", t.of("meter.title", meter))
                .with("t", t)
                .with("meter", new MeterRow(view, details.customer(), details.servicePoint()))
                .with("details", details)
                .with(
                        "contractClosing",
                        await(on.database.read(
                                tx -> Closing.recorded(tx, details.account().id()))))
                .with("signIn", await(on.certificates.show(meter)))
                .with("alarms", await(on.alarms.list(meter)))
                .with(
                        "commands",
                        await(on.monitor.commands(meter, form.text("commands").orElse(""), LATEST))
                                .map(command -> CommandLine.of(on, command)))
                .with("days", days)
                .with("credit", credit)
                .with("load", load)
                .with("purchases", await(on.purchases.ofMeter(visit.caller(), meter, form.cursor("purchases"), LATEST)))
                .with("events", await(on.monitor.events(meter, form.cursor("events"), 2 * LATEST)))
                .with(
                        "deliveries",
                        await(on.commands.deliveries(meter, Long.MAX_VALUE, DELIVERIES_SEARCHED)).items().stream()
                                .filter(delivery ->
                                        NOT_COMMANDS.contains(delivery.message().kind()))
                                .limit(LATEST)
                                .toList());
    }

    private View outcome(PageRequest visit) {
        MeterView view = await(on.monitor.view(visit.form.required("meter")));
        String meter = view.meter().number();
        CommandOutcome outcome = await(on.commands.get(meter, visit.form.required("id")));
        CommandLine line = new CommandLine(await(on.monitor.command(meter, outcome.id())), outcome.delivery());
        return View.page("operate/command", line.title(visit.t))
                .with("t", inItsZone(visit, view))
                .with("line", line)
                .with("tampers", MeterRow.tampers(view))
                .with("outcome", outcome);
    }

    private View freeCredit(PageRequest visit) {
        return View.page("operate/freeCredit", visit.t.word("kind", "free-credit"))
                .with(
                        "gifts",
                        await(on.monitor.freeCredit(visit.form.after(), ROWS)).map(gift -> CommandLine.of(on, gift)));
    }

    private Phrases inItsZone(PageRequest visit, MeterView view) {
        return visit.t.in(await(on.tariffManagement.get(view.tariff())).zone());
    }
}
