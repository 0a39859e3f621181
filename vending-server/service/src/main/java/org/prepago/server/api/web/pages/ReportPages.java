package org.prepago.server.api.web.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.prepago.server.api.web.site.PageRequest.await;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.server.api.http.Access;
import org.prepago.server.api.web.site.PageRequest;
import org.prepago.server.api.web.site.Section;
import org.prepago.server.api.web.site.View;
import org.prepago.server.api.web.site.WebRoute;
import org.prepago.server.installation.Operations;
import org.prepago.server.reports.Export;
import org.prepago.server.reports.Period;

/** Reports to download. */
record ReportPages(Operations on) implements Section {
    private static final int MONTHS_OFFERED = 60;

    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.tab("/reports", Access.STAFF, this::list),
                WebRoute.get("/reports/download", Access.STAFF, this::download).backTo(this::list),
                WebRoute.get("/meters/:meter/statement", Access.STAFF, this::statement));
    }

    private View list(PageRequest visit) {
        YearMonth now = YearMonth.from(await(on.overview.now()).atZone(visit.t.zone));
        return View.page("operate/reports", visit.t.of("tab.reports"))
                .with(
                        "months",
                        Stream.iterate(now, month -> month.minusMonths(1))
                                .limit(MONTHS_OFFERED)
                                .toList());
    }

    /** The button that was pressed names both the report and the format, as {@code sales.csv}. */
    private View download(PageRequest visit) {
        String file = visit.form.required("file");
        String name = file.replaceFirst("\\..*", "");
        Export format = Export.ofWord(file.replaceFirst(".*\\.", ""));
        // The ledger is given as it stands, and takes no months.
        Period period = name.equals("ledger")
                ? Period.of(Optional.empty(), Optional.empty())
                : Period.of(visit.form.month("first_month"), visit.form.month("last_month"));
        byte[] report = await(on.reports.make(name, period, format));
        return format == Export.CSV
                ? View.csv(file, new String(report, UTF_8))
                : View.download(format.contentType(), file, report);
    }

    private View statement(PageRequest visit) {
        String meter = visit.form.required("meter");
        return View.download(
                Export.XLSX.contentType(),
                "statement-" + meter + ".xlsx",
                await(on.reports.statement(meter, Period.of(Optional.empty(), Optional.empty()), Export.XLSX)));
    }
}
