@import org.prepago.server.overview.Standing
@import org.prepago.server.web.pages.MeterRow
@import org.prepago.server.web.site.Phrases
@param Phrases t
@param MeterRow meter
<span class="badges">
  @for(Standing standing : meter.standing())
    <span class="badge ${standing.word()}">${t.word("standing", standing.word())}</span>
  @endfor
</span>
