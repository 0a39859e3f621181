package org.prepago.server.web.pages;

import java.util.List;
import org.prepago.server.operations.Operations;
import org.prepago.server.web.site.Entrance;
import org.prepago.server.web.site.Section;
import org.prepago.server.web.site.Visit;

/** Every section of the console, in the order of its menu. */
public final class Pages {
    private Pages() {}

    public static List<Section> of(Operations on) {
        return List.of(
                new Entrance(
                        link -> Visit.await(on.sessions.useLink(link)),
                        session -> Visit.await(on.sessions.endReplaced(session)),
                        "/welcome"),
                new SignInPages(on),
                new OverviewPages(on),
                new SellPages(on),
                new PurchasePages(on),
                new ShiftPages(on),
                new MeterPages(on),
                new VendorPages(on),
                new RequestPages(on),
                new ReportPages(on),
                new TariffPages(on),
                new CalculationPages(on),
                new AuditPages(on),
                new PeoplePages(on));
    }
}
