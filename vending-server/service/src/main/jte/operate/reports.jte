@import java.util.List
@import org.prepago.server.api.web.site.Icons
@import org.prepago.server.api.web.site.Phrases
@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
@param Phrases t
@param List<java.time.YearMonth> months
<form action="/console/reports/download" class="card">
  <div class="fields">
    @for(String end : List.of("first_month", "last_month"))
      <div class="field">
        <label for="f-${end}">${t.word("reports", end)}</label>
        <select id="f-${end}" name="${end}">
          @for(var month : months)<option value="${month.toString()}" selected="${month.toString().equals(v.form.typed(end))}">${t.month(month)}</option>@endfor
          <option value="">${t.of("reports.no-limit")}</option>
        </select>
      </div>
    @endfor
  </div>
  <ul class="list roomy">
    @for(String report : List.of("sales", "energy", "third-parties", "payees", "regulator", "ledger"))
      <li>
        <p><b>${t.word("report", report)}</b><small>${t.word("report", report + ".about")}</small></p>
        <p class="actions">
          @for(String format : List.of("csv", "xlsx"))
            <button name="file" value="${report}.${format}" data-download>${Icons.of("download")}<span class="unseen">${t.word("report", report)}, </span>${format.equals("csv") ? "CSV" : "Excel"}</button>
          @endfor
        </p>
      </li>
    @endfor
  </ul>
</form>
