@import org.prepago.server.web.site.Phrases
@param Phrases t
<p><a class="button" href="/console">${t.of("trouble.home")}</a></p>
