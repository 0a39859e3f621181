@import java.util.List
@import org.prepago.server.tokens.StoredToken
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param List<StoredToken> tokens
<ol class="tokens">
  @for(StoredToken token : tokens)
    <li><small>${t.word("kind", token.kind())}</small><span class="token">${token.token().revealGrouped()}</span></li>
  @endfor
</ol>
<p class="quiet">${tokens.size() == 1 ? t.of("tokens.one") : t.of("tokens.many")}</p>
