@import java.util.List
@import org.prepago.server.api.http.Access
@import org.prepago.server.sales.CashReport
@import org.prepago.server.books.Cashier
@import org.prepago.server.books.Vendor
@import org.prepago.server.api.web.site.Icons
@import org.prepago.server.api.web.site.Phrases
@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
@param Phrases t
@param Vendor vendor
@param List<String> terminals
@param List<Cashier> cashiers
@param List<CashReport> shifts
@if(vendor.suspended())
  <p class="alert warn">${Icons.of("info")}<span>${t.of("vendor.is-suspended")}</span></p>
@endif
<section class="card">
  <dl class="figures">
    <div><dt>${t.of("vendor.float")}</dt><dd id="float">${t.money(vendor.balance())}</dd></div>
    <div><dt>${t.of("vendor.credit-limit")}</dt><dd>${t.money(vendor.creditLimit())}</dd></div>
    <div><dt>${t.of("vendor.available")}</dt><dd>${t.money(vendor.available())}</dd></div>
    <div><dt>${t.of("vendor.commission-due")}</dt><dd>${t.money(vendor.commission())}</dd></div>
  </dl>
</section>
@if(v.may(Access.OPERATOR))
  <div class="columns">
    <section class="card">
      <h2>${t.of("vendor.pay")}</h2>
      <form method="post" action="/console/vendors/${vendor.id()}/payments" class="stack">
        @template.parts.csrf(v)
        <input type="hidden" name="key" value="${v.key()}">
        @template.parts.choice(v, "kind", t.of("kind"), "payment", List.of("deposit", "withdrawal", "commission"))
        @template.parts.field(v = v, name = "amount", label = t.of("amount") + " (" + vendor.currency() + ")", type = "decimal", required = true)
        @template.parts.field(v, "reference", t.of("vendor.reference"))
        <p class="actions"><button class="primary">${t.of("record")}</button></p>
      </form>
    </section>
    <section class="card">
      <h2>${t.of("vendor.terms")}</h2>
      <form method="post" action="/console/vendors/${vendor.id()}/terms" class="stack">
        @template.parts.csrf(v)
        @template.parts.field(v, "name", t.of("name"), "text", vendor.name())
        <div class="fields">
          @template.parts.field(v, "credit_limit", t.of("vendor.credit-limit"), "decimal", t.typed(vendor.creditLimit().toBigDecimal()))
          @template.parts.field(v, "commission", t.of("commission") + " (%)", "decimal", t.typed(vendor.commissionPercent()))
        </div>
        <label class="check"><input type="checkbox" name="suspended" checked="${vendor.suspended()}">${t.of("vendor.suspended")}</label>
        <p class="actions"><button>${t.of("save")}</button></p>
      </form>
    </section>
  </div>
@endif
<div class="columns">
  <section class="card">
    <h2>${t.of("vendor.people")}</h2>
    <dl class="facts">
      <dt>${t.of("vendor.terminals")}</dt><dd>${terminals.isEmpty() ? "—" : String.join(", ", terminals)}</dd>
      <dt>${t.of("vendor.cashiers")}</dt>
      @if(cashiers.isEmpty())<dd>—</dd>@endif
      @for(Cashier cashier : cashiers)<dd>${cashier.name()} (${cashier.id()})@if(cashier.disabled()), ${t.of("vendor.cashier-disabled")}@endif</dd>@endfor
    </dl>
    <p class="quiet">${t.of("vendor.logins")} <code>prepago terminals add</code>, <code>prepago cashiers add</code></p>
  </section>
  <section class="card">
    <h2>${t.of("shifts.latest")}</h2>
    @template.parts.shifts(t, shifts)
  </section>
</div>
