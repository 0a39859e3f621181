@import java.util.List
@import java.util.Optional
@import org.prepago.server.accounts.Closing
@import org.prepago.server.sales.Customers
@import org.prepago.server.api.http.Access
@import org.prepago.server.tokens.outbox.Delivery
@import org.prepago.server.sales.Purchase
@import org.prepago.server.store.Page
@import org.prepago.server.link.StoredEvent
@import org.prepago.server.link.certificates.CertificateEvent
@import org.prepago.server.link.certificates.SignInView
@import org.prepago.server.reports.MeterAlarms
@import org.prepago.server.api.web.pages.CommandLine
@import org.prepago.server.api.web.pages.EventLine
@import org.prepago.server.tokens.MeterTables
@import org.prepago.server.api.web.pages.MeterRow
@import org.prepago.server.api.web.site.Chart
@import org.prepago.server.api.web.site.Icons
@import org.prepago.server.api.web.site.Links
@import org.prepago.server.api.web.site.Phrases
@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
@param Phrases t
@param MeterRow meter
@param Customers.Details details
@param Optional<Closing> contractClosing
@param SignInView signIn
@param List<MeterAlarms.Alarm> alarms
@param Page<CommandLine> commands
@param long days
@param Chart credit
@param Chart load
@param Page<Purchase> purchases
@param Page<StoredEvent> events
@param List<Delivery> deliveries
!{String path = "/meters/" + meter.number(); Optional<String> simulator = v.simulatorPageOf(meter.number());}
<div class="subhead">
  <p class="lead"><b id="customer">${meter.customer().name().orElse(t.of("customer.unnamed"))}</b>${meter.servicePoint().address().map(address -> " · " + address).orElse("")}</p>
  @template.parts.standing(t, meter)
  <p class="actions">
    @if(simulator.isPresent())<a class="button" href="${simulator.get()}">${Icons.of("simulator")}${t.of("meter.simulator")}</a>@endif
    <a class="button" href="${Links.to("/office" + path)}">${Icons.of("office")}${t.of("holder.manage")}</a>
    <a class="button" href="${Links.to(path + "/statement")}" download>${Icons.of("download")}${t.of("meter.statement")}</a>
    @if(v.may(Access.SELLER) && meter.outOfService().isEmpty() && contractClosing.isEmpty())<a class="button primary" href="${Links.to("/sell/amount", "meter", meter.number())}">${Icons.of("sell")}${t.of("tab.sell")}</a>@endif
  </p>
</div>
@if(!alarms.isEmpty())
  <section class="card ${meter.alarms().isEmpty() ? "" : "accent"}" id="alarms">
    <h2>${t.of("alarms.title")}</h2>
    @for(String warning : commands.items().stream().flatMap(line -> line.tamperWarning(meter.tampers(), t).stream()).limit(1).toList())
      <p class="alert warn" id="cause">${Icons.of("alarm")}<span>${warning}</span></p>
    @endfor
    <ul class="list alarms">
      @for(MeterAlarms.Alarm alarm : alarms)
        @template.operate.alarm(v, t, meter.number(), alarm)
      @endfor
    </ul>
  </section>
@endif
@if(MeterTables.warning(meter.view().tables()).isPresent())
  <p class="alert warn">${Icons.of("info")}<span>${t.of("meter.sample-tables")}</span></p>
@endif
@if(!signIn.state().isLinkable())
  <p class="alert warn" id="shut-out">${Icons.of("alarm")}<span>${t.word("meter.shut-out", signIn.state().word())}</span></p>
@endif
@template.parts.contractClosing(t, contractClosing)
@if(details.block().isPresent())
  <p class="alert warn">${Icons.of("info")}<span>${t.of("meter.blocked", details.block().get())}</span></p>
@endif
@if(meter.view().successor().isPresent())
  <p class="alert warn">${Icons.of("info")}<a href="/console/meters/${meter.view().successor().get()}">${t.of("fact.replaced_by", meter.view().successor().get())}</a></p>
@endif
<section class="card">
  <dl class="figures">
    <div><dt>${t.of("credit")}</dt><dd>${meter.credit().map(t::kwh).orElse("—")}</dd></div>
    <div><dt>${t.of("meter.load")}</dt><dd>${meter.watts().map(watts -> t.number(watts) + " W").orElse("—")}</dd></div>
    <div><dt>${t.of("meter.sold")}</dt><dd id="sold">${t.kwh(meter.view().bought())}</dd></div>
    <div><dt>${t.of("charged")}</dt><dd>${t.money(meter.view().charged())}</dd></div>
    @if(meter.missing().wattHours() > 0)<div><dt>${t.of("meter.missing")}</dt><dd>${t.kwh(meter.missing())}</dd></div>@endif
    @if(!details.debt().isZero())<div><dt>${t.of("meter.debt")}</dt><dd>${t.money(details.debt())}</dd></div>@endif
  </dl>
  <p class="quiet">
    <a href="${Links.to("/tariffs", "tariff", meter.view().tariff())}">${meter.view().tariff()}</a> ·
    ${meter.view().report().reportedAt().map(at -> t.of("meter.reported", t.time(at))).orElse(t.of("meter.silent"))}
    ${meter.firmware().map(version -> "· " + t.of("meter.firmware", version)).orElse("")}
    ${meter.cutReason().map(reason -> "· " + t.of("meter.cut", t.word("cut", reason))).orElse("")}
  </p>
  <p class="quiet" id="sign-in">
    ${t.word("meter.sign-in", signIn.state().word())}
    ${signIn.held().flatMap(CertificateEvent::expiry).map(at -> "· " + t.of("meter.certificate-expiry", t.day(at))).orElse("")}
    ${signIn.renewing() ? "· " + t.of("meter.renewing") : ""}
  </p>
</section>
<section class="card">
  <header>
    <h2>${t.of("meter.history")}</h2>
    <nav class="segments" aria-label="${t.of("period")}">
      @for(long each : List.of(2L, 7L, 30L))
        <a href="${Links.to(path, "days", each)}" aria-current="${each == days ? "true" : null}">${t.of("meter.days", each)}</a>
      @endfor
    </nav>
  </header>
  @if(credit.isEmpty() && load.isEmpty())
    @template.parts.empty("overview", t.of("meter.no-history"))
  @else
    <div class="columns">
      <div><h3>${t.of("credit")} (kWh)</h3>@template.parts.chart(credit, t.of("meter.credit-chart", days))</div>
      <div><h3>${t.of("meter.load")} (W)</h3>@template.parts.chart(load, t.of("meter.load-chart", days))</div>
    </div>
  @endif
</section>
<div class="columns">
  <div class="stack">
    <section class="card" id="purchases">
      <h2>${t.of("purchases")}</h2>
      @template.parts.purchases(t, purchases.items())
      @template.parts.pager(t, Links.to(path) + "#purchases", purchases.next().map(next -> Links.to(path, "purchases", next) + "#purchases"), v.form.typed("purchases").isEmpty())
    </section>
    <section class="card" id="commands">
      <header><h2>${t.of("meter.management")}</h2><a href="/console/free-credit">${t.of("free-credit.all")}</a></header>
      @if(commands.items().isEmpty() && deliveries.isEmpty())
        @template.parts.empty("info", t.of("meter.no-commands"))
      @endif
      <ul class="list">
        @for(CommandLine line : commands.items())
          @template.operate.commandLine(v, t, line)
        @endfor
        @for(Delivery delivery : deliveries)
          <li>${t.word("kind", delivery.message().kind())}@template.operate.delivery(t, delivery)</li>
        @endfor
      </ul>
      @template.parts.pager(t, Links.to(path) + "#commands", commands.next().map(next -> Links.to(path, "commands", next) + "#commands"), v.form.typed("commands").isEmpty())
    </section>
    @if(v.may(Access.OPERATOR))
      <section class="card">
        <h2>${t.of("meter.issue")}</h2>
        @template.parts.form(v = v, action = path + "/commands", content = @`
          @template.parts.choice(v, "kind", t.of("kind"), "kind", List.of("read-now", "clear-tamper", "power-limit", "free-credit", "clear-credit", "supply-off", "supply-on"))
          <div data-shown-for="kind=power-limit">@template.parts.field(v, "watts", t.of("meter.watts"), "numeric")</div>
          <div data-shown-for="kind=free-credit">@template.parts.field(v, "kwh", t.of("meter.free-kwh"), "decimal")</div>
          <p class="alert warn" data-shown-for="kind=clear-credit">${Icons.of("alarm")}<span>${t.of("meter.clear-warning")}</span></p>
          @template.parts.field(v = v, name = "reason", label = t.of("reason"), hint = t.of("meter.reason-hint"))
          <p class="actions"><button class="primary">${t.of("meter.issue-now")}</button></p>
        `)
      </section>
    @endif
  </div>
  <div class="stack">
    <section class="card" id="events">
      <h2>${t.of("meter.events")}</h2>
      @if(events.items().isEmpty())
        @template.parts.empty("info", t.of("meter.no-events"))
      @endif
      <ul class="list">
        @for(StoredEvent stored : events.items())
          !{EventLine line = EventLine.of(stored, t);}
          <li><p>${line.title()}<small>${line.detail()}</small></p><small class="n">${t.time(EventLine.timeOf(stored))}</small></li>
        @endfor
      </ul>
      @template.parts.pager(t, Links.to(path) + "#events", events.next().map(next -> Links.to(path, "events", next) + "#events"), v.form.typed("events").isEmpty())
    </section>
  </div>
</div>
