@import org.prepago.pricing.regulation.Calculations
@import org.prepago.pricing.regulation.calculation.Batch
@import org.prepago.pricing.regulation.calculation.Calculation
@import org.prepago.server.api.http.Access
@import org.prepago.server.api.web.site.Phrases
@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
@param Phrases t
@template.tariffs.menu(v, "rules")
<div class="masonry">
  @for(String country : Calculations.all().stream().map(each -> each.id().split("/")[0]).distinct().toList())
    <section class="card">
      <h2>${t.word("country", country)}</h2>
      <ul class="list">
        @for(Calculation each : Calculations.all())
          @if(each.id().startsWith(country + "/"))
            <li><p><a href="/console/tariffs/calculations/${each.id()}">${t.find(each.id()).orElse(each.summary())}</a><small>${each.id()}</small></p></li>
          @endif
        @endfor
        @for(Batch each : Calculations.batches())
          @if(each.id().startsWith(country + "/") && v.may(Access.STAFF))
            <li><p><a href="/console/tariffs/batches/${each.id()}">${t.find(each.id()).orElse(each.summary())}</a><small>${each.id()}</small></p><span class="badge">CSV</span></li>
          @endif
        @endfor
      </ul>
    </section>
  @endfor
</div>
