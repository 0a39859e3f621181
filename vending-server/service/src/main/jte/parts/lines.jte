@import org.prepago.pricing.tariff.Line
@import org.prepago.server.sales.Quote
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param Quote quote
<table class="bill">
  <caption class="unseen">${t.of("lines.caption")}</caption>
  <tbody>
    @for(Line line : quote.lines())
      <tr><th scope="row">${t.item(line.item())}</th><td class="n">${t.money(line.amount())}</td></tr>
    @endfor
  </tbody>
  <tfoot>
    <tr class="total"><th scope="row">${t.of("total")}</th><td class="n" id="charged">${t.money(quote.charged())}</td></tr>
    @if(!quote.change().isZero())
      <tr><th scope="row">${t.of("lines.tendered")}</th><td class="n">${t.money(quote.charged().plus(quote.change()))}</td></tr>
      <tr class="change"><th scope="row">${t.of("lines.change")}</th><td class="n">${t.money(quote.change())}</td></tr>
    @endif
  </tfoot>
</table>
