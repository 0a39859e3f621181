package org.prepago.server.api.web.pages;

import static org.prepago.server.api.web.site.PageRequest.await;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.server.api.http.Access;
import org.prepago.server.api.web.site.Chart;
import org.prepago.server.api.web.site.PageRequest;
import org.prepago.server.api.web.site.Section;
import org.prepago.server.api.web.site.View;
import org.prepago.server.api.web.site.WebRoute;
import org.prepago.server.installation.Operations;
import org.prepago.server.reports.overview.MeterCondition;
import org.prepago.server.reports.overview.Trend;

/** The first page of those who run the utility. */
record OverviewPages(Operations on) implements Section {
    private static final int ROWS = 5;

    @Override
    public List<WebRoute> routes() {
        return List.of(WebRoute.tab("/overview", Access.STAFF, this::show));
    }

    private View show(PageRequest visit) {
        Trend.Span span = visit.form.choice("span", Trend.Span.values()).orElse(Trend.Span.DAYS_30);
        Map<Trend, Chart> trends = new LinkedHashMap<>();
        for (Trend trend : await(on.overview.trends(span))) {
            Chart chart = new Chart(
                    visit.t.in(trend.zone()),
                    Chart.Style.BARS,
                    span.isHourly() ? Chart.Axis.TIME : Chart.Axis.DAYS,
                    trend.currency().getCurrencyCode());
            trend.steps()
                    .forEach((start, takings) ->
                            chart.add(start, takings.charged().toBigDecimal()));
            trends.put(trend, chart);
        }
        return View.page("operate/overview", visit.t.of("tab.overview"))
                .with("now", await(on.overview.now()))
                .with("span", span)
                .with("trends", trends)
                .with("census", await(on.overview.census()))
                .with(
                        "alarms",
                        MeterRow.of(on, await(on.overview.search("", Optional.of(MeterCondition.ALARM), "", ROWS))))
                .with(
                        "requests",
                        await(on.contractRequests.list(Optional.of("open"), "", ROWS))
                                .items());
    }
}
