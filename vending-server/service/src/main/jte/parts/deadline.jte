@import org.prepago.server.lifecycle.ContractRequest
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param ContractRequest request
@if(request.answeredOn().isPresent())
  <span class="badge ${request.status()}">${t.word("status", request.status())}</span>
  @if(request.isLate())<span class="badge overdue">${t.of("deadline.late")}</span>@endif
@elseif(request.dueOn().isEmpty())
  <span class="badge">${t.of("deadline.none")}</span>
@else
  !{long days = request.dueOn().get().toEpochDay() - request.today().toEpochDay();}
  @if(days < 0)
    <span class="badge overdue">${days == -1 ? t.of("deadline.yesterday") : t.of("deadline.past", -days)}</span>
  @else
    <span class="badge ${days <= 3 ? "low" : "open"}">${days == 0 ? t.of("deadline.today") : days == 1 ? t.of("deadline.tomorrow") : t.of("deadline.left", days)}</span>
  @endif
@endif
