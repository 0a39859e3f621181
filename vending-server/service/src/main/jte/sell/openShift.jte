@import java.util.List
@import org.prepago.server.sales.CashReport
@import org.prepago.server.api.web.site.Phrases
@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
@param Phrases t
@param List<CashReport> shifts
<div class="columns">
  <section class="card till">
    <form method="post" action="/console/shift" class="stack">
      @template.parts.csrf(v)
      @template.parts.field(v = v, name = "cash", label = t.of("shift.cash-now"), type = "decimal", required = true, focus = true)
      <button class="primary big">${t.of("shift.open")} <kbd>Enter</kbd></button>
    </form>
  </section>
  <section class="card">
    <h2>${t.of("shifts.latest")}</h2>
    @template.parts.shifts(t, shifts)
  </section>
</div>
