@import org.prepago.server.sales.LookUp
@import org.prepago.server.api.web.site.Icons
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param LookUp found
<div class="customer">
  ${Icons.of("meters")}
  <p><b id="customer">${found.name().orElse(t.of("customer.unnamed"))}</b><small>${t.of("meter.title", found.meter().number())} · ${found.tariff()}</small></p>
  <a href="/console/sell" data-escape>${t.of("sell.other")} <kbd>Esc</kbd></a>
</div>
