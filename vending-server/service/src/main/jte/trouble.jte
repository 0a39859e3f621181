@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param String again = ""
<p class="actions">
  @if(!again.isEmpty())<a class="button primary" href="${again}" autofocus>${t.of("trouble.again")}</a>@endif
  <a class="button" href="/console">${t.of("trouble.home")}</a>
</p>
