@import java.util.List
@import java.util.Map
@import java.util.stream.Stream
@import org.prepago.pricing.tariff.Tariff
@import org.prepago.pricing.wording.Message
@import org.prepago.server.accounts.MeterImport
@import org.prepago.server.api.web.office.Handover
@import org.prepago.server.api.web.site.Links
@import org.prepago.server.api.web.site.PageRequest
@import org.prepago.server.api.web.site.Phrases
@param PageRequest v
@param Phrases t
@param List<Tariff> tariffs
@param Map<Long, Message> faults
@param List<MeterImport> uncollected
@template.office.up(v)
@if(!uncollected.isEmpty())
  <section class="card accent" id="uncollected">
    <h2>${t.of("import.uncollected")}</h2>
    <ul class="list">
      @for(MeterImport waiting : uncollected)<li><p><a href="${Links.to(Handover.pathOfImport(waiting.id()))}">${t.of("import.collect", t.number(waiting.meters()))}</a></p></li>@endfor
    </ul>
  </section>
@endif
@if(!faults.isEmpty())
  <section class="card" id="faults">
    <h2>${t.of("import.to-mend")}</h2>
    <ul class="list">
      @for(var fault : faults.entrySet().stream().limit(200).toList())<li><p><b>${t.of("import.line", fault.getKey())}</b><small>${t.say( fault.getValue())}</small></p></li>@endfor
    </ul>
    @if(faults.size() > 200)<p class="quiet">${t.of("import.more", t.number(faults.size() - 200))}</p>@endif
  </section>
@endif
@template.office.task(v = v, action = "/office/import", about = t.of("import.about"), button = t.of("office.review"), withFile = true, content = @`
  @template.parts.file(v, t.of("batch.file"), t.of("import.file-hint"))
  @template.parts.choice(v = v, name = "tariff", label = t.of("import.tariff"), words = Stream.concat(Stream.of(""), tariffs.stream().map(Tariff::id)).toList())
  @template.parts.choice(v, "decimal", t.of("decimal"), "decimal", List.of("", "point", "comma"))
  @template.parts.field(v = v, name = "ignore_column", label = t.of("import.ignore"), hint = t.of("import.ignore-hint"))
  @template.parts.field(v = v, name = "unit_wh", label = t.of("device.unit-wh"), type = "numeric", hint = t.of("import.unit-hint"))
`)
