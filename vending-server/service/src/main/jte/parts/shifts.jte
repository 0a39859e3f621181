@import java.util.List
@import org.prepago.server.sales.CashReport
@import org.prepago.server.api.web.site.Phrases
@param Phrases t
@param List<CashReport> shifts
@if(shifts.isEmpty())
  @template.parts.empty("shift", t.of("shifts.none"))
@else
  <table class="rows">
    <thead><tr><th scope="col">${t.of("tab.shift")}</th><th scope="col" class="n">${t.of("charged")}</th><th scope="col" class="n">${t.of("shift.difference")}</th></tr></thead>
    <tbody>
      @for(CashReport shift : shifts)
        <tr>
          <td><a class="name" href="/console/shifts/${shift.id()}">${shift.cashier()}@${shift.terminal().id()}</a><small>${t.time(shift.openedAt())}</small></td>
          <td class="n">${t.money(shift.charged())}</td>
          <td class="n">@if(shift.difference().isPresent())${t.money(shift.difference().get())}@else<span class="badge open">${t.of("shift.is-open")}</span>@endif</td>
        </tr>
      @endfor
    </tbody>
  </table>
@endif
