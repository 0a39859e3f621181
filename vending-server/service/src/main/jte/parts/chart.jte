@import org.prepago.server.api.web.site.Chart
@param Chart chart
@param String label
<div class="chart" role="img" aria-label="${label}" data-chart="${chart.json()}"></div>
