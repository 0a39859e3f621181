package org.prepago.server.api.web.pages;

import static org.prepago.server.api.web.site.PageRequest.await;

import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.prepago.server.api.http.Access;
import org.prepago.server.api.web.site.Form;
import org.prepago.server.api.web.site.FormError;
import org.prepago.server.api.web.site.PageRequest;
import org.prepago.server.api.web.site.Section;
import org.prepago.server.api.web.site.View;
import org.prepago.server.api.web.site.WebRoute;
import org.prepago.server.books.MoneyAmounts;
import org.prepago.server.books.Vendor;
import org.prepago.server.books.Vendors;
import org.prepago.server.installation.Operations;

/** Vendors: their floats, terms, terminals and shifts. */
record VendorPages(Operations on) implements Section {
    private static final int ROWS = 50;
    private static final int MOST_TERMINALS = 20;
    private static final int SHIFTS_EACH = 3;

    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.tab("/vendors", Access.STAFF, this::list),
                WebRoute.post("/vendors", Access.OPERATOR, this::add).backTo(this::list),
                WebRoute.get("/vendors/:vendor", Access.STAFF, this::show),
                WebRoute.post("/vendors/:vendor/payments", Access.OPERATOR, this::pay)
                        .backTo(this::show),
                WebRoute.post("/vendors/:vendor/terms", Access.OPERATOR, this::change)
                        .backTo(this::show));
    }

    private View list(PageRequest visit) {
        return View.page("operate/vendors", visit.t.of("tab.vendors"))
                .with("vendors", await(on.vendors.list(visit.form.after(), ROWS)));
    }

    private View add(PageRequest visit) {
        Currency currency = MoneyAmounts.currency(visit.form.required("currency"))
                .orElseThrow(() -> new FormError("currency", "vendor.bad-currency"));
        Vendor vendor = await(on.vendors.add(visit.actor(), visit.form.required("id"), currency, terms(visit.form)));
        return View.to("/vendors/" + vendor.id(), "done", "saved");
    }

    private View show(PageRequest visit) {
        Vendor vendor = await(on.vendors.get(visit.form.required("vendor")));
        if (visit.may(Access.OPERATOR)
                && visit.form.text("key").isEmpty()
                && visit.problem().isEmpty()) {
            // With its key in the address, the payment form is the same payment after the back button.
            return View.to("/vendors/" + vendor.id(), "key", visit.newKey(), "done", visit.form.typed("done"));
        }
        List<String> terminals = await(on.vendors.terminals(vendor.id())).stream()
                .map(terms -> terms.terminal().id())
                .toList();
        return View.page("operate/vendor", vendor.name())
                .with("vendor", vendor)
                .with("terminals", terminals)
                .with("cashiers", await(on.shifts.cashiers(vendor.id())))
                .with(
                        "shifts",
                        terminals.stream()
                                .limit(MOST_TERMINALS)
                                .flatMap(terminal ->
                                        await(on.shifts.list(visit.caller(), terminal, Long.MAX_VALUE, SHIFTS_EACH))
                                                .items()
                                                .stream())
                                .toList());
    }

    private View pay(PageRequest visit) {
        Form form = visit.form;
        Vendors.Payment kind = form.choice("kind", Vendors.Payment.values()).orElseThrow(() -> Form.notAChoice("kind"));
        Vendor vendor = await(on.vendors.pay(
                visit.actor(),
                form.required("vendor"),
                form.key(),
                kind,
                form.positive("amount"),
                form.text("reference")));
        return View.to("/vendors/" + vendor.id(), "done", "paid");
    }

    private View change(PageRequest visit) {
        Vendor vendor = await(on.vendors.change(visit.actor(), visit.form.required("vendor"), terms(visit.form)));
        return View.to("/vendors/" + vendor.id(), "done", "saved");
    }

    private static Vendors.Terms terms(Form form) {
        return new Vendors.Terms(
                form.text("name"),
                form.decimal("credit_limit"),
                form.decimal("commission"),
                Optional.of(form.text("suspended").isPresent()));
    }
}
