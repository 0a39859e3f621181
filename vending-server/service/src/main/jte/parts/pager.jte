@import java.util.Optional
@import org.prepago.server.api.web.site.Icons
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param String first
@param Optional<String> next
@param boolean atFirst
@if(!atFirst || next.isPresent())
  <p class="pager">
    @if(!atFirst)<a class="button" href="${first}">${t.of("pager.first")}</a>@endif
    @if(next.isPresent())<a class="button" href="${next.get()}">${t.of("pager.next")}${Icons.of("next")}</a>@endif
  </p>
@endif
