@import org.prepago.server.api.web.site.Phrases
@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
@param Phrases t
<section class="card narrow">
  <p>${t.of("kept-out.text", v.who().login(), t.word("role", v.caller().role().word()))}</p>
  <p><a class="button" href="/console">${t.of("trouble.home")}</a></p>
</section>
