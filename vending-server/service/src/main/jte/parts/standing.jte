@import org.prepago.server.reports.overview.MeterCondition
@import org.prepago.server.api.web.pages.MeterRow
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param MeterRow meter
<span class="badges">
  @for(MeterCondition standing : meter.standing())
    <span class="badge ${standing.word()}">${t.word("standing", standing.word())}</span>
  @endfor
</span>
