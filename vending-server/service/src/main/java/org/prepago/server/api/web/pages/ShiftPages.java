package org.prepago.server.api.web.pages;

import static org.prepago.server.api.web.site.PageRequest.await;

import java.util.List;
import java.util.Optional;
import org.prepago.server.api.http.Access;
import org.prepago.server.api.web.site.PageRequest;
import org.prepago.server.api.web.site.Section;
import org.prepago.server.api.web.site.Tab;
import org.prepago.server.api.web.site.View;
import org.prepago.server.api.web.site.WebRoute;
import org.prepago.server.installation.Operations;
import org.prepago.server.sales.CashReport;
import org.prepago.server.store.Refusal;

/** A cashier's shift: opening it, counting the drawer, and its report. */
record ShiftPages(Operations on) implements Section {
    private static final int LATEST = 10;
    private static final Tab TAB =
            new Tab("shift", "/shift", person -> person.cashier().isPresent());

    @Override
    public List<Tab> tabs() {
        return List.of(TAB);
    }

    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.get("/shift", Access.SELLER, this::current),
                WebRoute.post("/shift", Access.SELLER, this::start).backTo(this::current),
                WebRoute.get("/shifts/:id", Access.ANYONE, this::show),
                WebRoute.post("/shifts/:id/closing", Access.COUNTER, this::close)
                        .backTo(this::show));
    }

    /** The shift that is open at the visitor's terminal, whoever works it. */
    static Optional<CashReport> open(Operations on, PageRequest visit) {
        return latest(on, visit, 1).stream()
                .filter(shift -> shift.closedAt().isEmpty())
                .findFirst();
    }

    private static List<CashReport> latest(Operations on, PageRequest visit, int count) {
        return await(on.shifts.list(visit.caller(), visit.caller().terminal().id(), Long.MAX_VALUE, count))
                .items();
    }

    private View current(PageRequest visit) {
        if (visit.who().cashier().isEmpty()) throw Refusal.invalid("only a cashier has a cash drawer");
        return open(on, visit)
                .map(shift -> report(visit, shift))
                .orElseGet(() -> View.page("sell/openShift", visit.t.of("shift.open"))
                        .with("shifts", latest(on, visit, LATEST)));
    }

    private View start(PageRequest visit) {
        await(on.shifts.start(visit.caller(), visit.who().cashier().orElse(""), visit.form.amount("cash")));
        return View.to("/sell", "done", "shift-opened");
    }

    private View show(PageRequest visit) {
        return report(visit, await(on.shifts.get(visit.caller(), visit.form.required("id"))));
    }

    private View close(PageRequest visit) {
        CashReport closed =
                await(on.shifts.close(visit.caller(), visit.form.required("id"), visit.form.amount("cash")));
        return View.to("/shifts/" + closed.id(), "done", "shift-closed");
    }

    private static View report(PageRequest visit, CashReport shift) {
        return View.page("sell/shift", visit.t.of("shift.title", shift.cashier()))
                .with("shift", shift);
    }
}
