@import org.prepago.server.link.CommandOutcome
@import org.prepago.server.api.web.site.Icons
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param String meter
@param CommandOutcome outcome
<section class="card narrow">
  <dl class="facts">
    <dt>${t.of("meter")}</dt><dd><a href="/console/meters/${meter}">${meter}</a></dd>
    @if(outcome.delivery().isPresent())
      <dt>${t.of("state")}</dt>
      <dd id="live" hx-get="/console/meters/${meter}/commands/${outcome.id()}" hx-trigger="refresh" hx-select="#live" hx-swap="outerHTML" data-refresh>
        @template.operate.delivery(t, outcome.delivery().get())
        ${outcome.delivery().get().result().map(result -> t.word("result", result)).orElse("")}
      </dd>
    @endif
  </dl>
  @if(outcome.warning().isPresent())
    <p class="alert warn">${Icons.of("info")}<span>${t.of("command.warning")}</span></p>
  @endif
  @if(!outcome.tokens().isEmpty())
    @template.parts.tokens(t, outcome.tokens())
  @endif
  <p class="actions"><a class="button" href="/console/meters/${meter}">${t.of("command.back")}</a></p>
</section>
