@import org.prepago.server.api.web.site.Phrases
@import org.prepago.tools.lab.simulatorpage.Switch
@param Phrases t
@param Switch which
<button type="button" role="switch" aria-checked="false" data-switch="${which.word()}">
  <i></i><span>${t.word("switch", which.word())}@if(which.watts() > 0) <small>${t.number(which.watts())} W</small>@endif</span>
</button>
