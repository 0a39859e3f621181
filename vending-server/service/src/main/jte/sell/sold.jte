@import org.prepago.server.sales.Purchase
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param Purchase purchase
@template.sell.steps(t, 3)
<section class="card narrow" id="already-sold">
  <h2>${t.of("sell.sold")}</h2>
  <p>${t.of("sell.sold-text", purchase.invoice(), t.kwh(purchase.figures().energy()), t.money(purchase.figures().charged()))}</p>
  <p class="actions">
    <a class="button primary" href="/console/purchases/${purchase.id()}" autofocus>${t.of("sell.see-sale")}</a>
    <a class="button" href="/console/sell" data-escape>${t.of("sell.next")} <kbd>Esc</kbd></a>
  </p>
</section>
