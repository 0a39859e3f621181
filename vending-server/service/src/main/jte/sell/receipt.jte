@import org.prepago.server.api.http.Access
@import org.prepago.server.sales.Purchase
@import org.prepago.server.api.web.site.Phrases
@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
@param Phrases t
@param Purchase purchase
@param String text
<p class="actions">
  @if(v.may(Access.SELLER))<a class="button primary" href="/console/sell" data-escape autofocus>${t.of("sell.next")} <kbd>Esc</kbd></a>@endif
  <a class="button" id="back" href="/console/purchases/${purchase.id()}">${t.of("sell.see-sale")}</a>
</p>
<pre class="paper" id="receipt" data-print>${text}</pre>
