package org.prepago.server.web.pages;

import static org.prepago.server.web.site.Visit.await;

import java.util.List;
import java.util.Optional;
import org.prepago.server.http.Access;
import org.prepago.server.operations.Operations;
import org.prepago.server.refusal.Refusal;
import org.prepago.server.shifts.CashReport;
import org.prepago.server.web.site.Section;
import org.prepago.server.web.site.Tab;
import org.prepago.server.web.site.View;
import org.prepago.server.web.site.Visit;
import org.prepago.server.web.site.WebRoute;

/** A cashier's shift: opening it, counting the drawer, and its report. */
record ShiftPages(Operations on) implements Section {
    private static final int LATEST = 10;
    private static final Tab TAB = new Tab("shift", person -> person.cashier().isPresent());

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
    static Optional<CashReport> open(Operations on, Visit visit) {
        return latest(on, visit, 1).stream()
                .filter(shift -> shift.closedAt().isEmpty())
                .findFirst();
    }

    private static List<CashReport> latest(Operations on, Visit visit, int count) {
        return await(on.shifts.list(visit.caller(), visit.caller().terminal().id(), Long.MAX_VALUE, count))
                .items();
    }

    private View current(Visit visit) {
        if (visit.who().cashier().isEmpty()) throw Refusal.invalid("only a cashier has a cash drawer");
        return open(on, visit)
                .map(shift -> report(visit, shift))
                .orElseGet(() -> View.page("sell/openShift", visit.t.of("shift.open"))
                        .with("shifts", latest(on, visit, LATEST)));
    }

    private View start(Visit visit) {
        await(on.shifts.start(visit.caller(), visit.who().cashier().orElse(""), visit.form.amount("cash")));
        return View.to("/sell", "done", "shift-opened");
    }

    private View show(Visit visit) {
        return report(visit, await(on.shifts.get(visit.caller(), visit.form.required("id"))));
    }

    private View close(Visit visit) {
        CashReport closed =
                await(on.shifts.close(visit.caller(), visit.form.required("id"), visit.form.amount("cash")));
        return View.to("/shifts/" + closed.id(), "done", "shift-closed");
    }

    private static View report(Visit visit, CashReport shift) {
        return View.page("sell/shift", visit.t.of("shift.title", shift.cashier()))
                .with("shift", shift);
    }
}
