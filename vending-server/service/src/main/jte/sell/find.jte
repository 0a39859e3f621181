@import org.prepago.server.api.web.site.Phrases
@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
@param Phrases t
<section class="card narrow">
  <form action="/console/purchases" class="inline">
    @template.parts.field(v = v, name = "invoice", label = t.of("invoice.number"), required = true, focus = true)
    <button class="primary">${t.of("search")}</button>
  </form>
</section>
