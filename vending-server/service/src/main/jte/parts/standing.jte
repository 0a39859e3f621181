@import org.prepago.server.reports.overview.MeterCondition
@import org.prepago.server.api.web.pages.MeterRow
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param MeterRow meter
<span class="badges">
  @if(meter.outOfService().isPresent())
    <span class="badge offline">${t.word("standing", meter.outOfService().get())}</span>
  @endif
  @for(MeterCondition standing : meter.standing())
    <span class="badge ${standing.word()}">${t.word("standing", standing.word())}</span>
  @endfor
</span>
