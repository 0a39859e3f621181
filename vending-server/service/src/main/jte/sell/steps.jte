@import java.util.List
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param int step
!{List<String> steps = List.of(t.of("meter"), t.of("amount"), t.of("sell.quote"), t.of("token"));}
<ol class="steps">
  @for(int i = 0; i < steps.size(); i++)
    <li class="${i < step ? "past" : null}" aria-current="${i == step ? "step" : null}">${steps.get(i)}</li>
  @endfor
</ol>
