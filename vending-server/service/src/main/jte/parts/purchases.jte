@import java.util.List
@import org.prepago.server.sales.Purchase
@import org.prepago.server.sales.SaleStatus
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param List<Purchase> purchases
@if(purchases.isEmpty())
  @template.parts.empty("sell", t.of("purchases.none"))
@else
  <table class="rows">
    <thead><tr><th scope="col">${t.of("invoice")}</th><th scope="col" class="n">${t.of("energy")}</th><th scope="col" class="n">${t.of("charged")}</th></tr></thead>
    <tbody>
      @for(Purchase purchase : purchases)
        <tr>
          <td>
            <a href="/console/purchases/${purchase.id()}">${purchase.invoice()}</a>
            @if(purchase.status() != SaleStatus.CONFIRMED)<span class="badge ${purchase.status().word()}">${t.word("status", purchase.status().word())}</span>@endif
            <small>${t.time(purchase.figures().at())}</small>
          </td>
          <td class="n">${t.kwh(purchase.figures().energy())}</td>
          <td class="n">${t.money(purchase.figures().charged())}</td>
        </tr>
      @endfor
    </tbody>
  </table>
@endif
