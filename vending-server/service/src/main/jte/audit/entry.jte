@import org.prepago.server.verification.proofs.Entry
@import org.prepago.server.api.web.site.Icons
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param Entry entry
<section class="card">
  <dl class="facts">
    <dt>${t.of("audit.entry")}</dt><dd>${entry.number().map(number -> t.number(number)).orElse("—")}</dd>
    <dt>${t.of("audit.actor")}</dt><dd>${entry.actor()}</dd>
    <dt>${t.of("date")}</dt><dd>${t.time(entry.at())}</dd>
  </dl>
  <p class="actions">
    <a class="button primary" id="proof" href="/console/audit/entries/${entry.id()}/proof" download>${Icons.of("download")}${t.of("audit.proof")}</a>
    @if(entry.kind().equals("sale"))<a class="button" href="/console/purchases/${entry.id()}">${t.of("sell.see-sale")}</a>@endif
  </p>
  <p class="quiet">${t.of("audit.check")} <code>prepago audit check FILE --key audit-key.pem</code></p>
</section>
<section class="card">
  <h2>${t.of("audit.text")}</h2>
  <p class="quiet">${t.of("audit.text-about")}</p>
  <pre class="wrapped">${entry.text()}</pre>
</section>
