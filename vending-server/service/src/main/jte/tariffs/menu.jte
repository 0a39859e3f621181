@import org.prepago.server.api.http.Access
@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
@param String here
<nav class="segments" aria-label="${v.t.of("tab.tariffs")}">
  <a href="/console/tariffs" aria-current="${here.equals("bill") ? "true" : null}">${v.t.of("tariffs.bill")}</a>
  @if(v.may(Access.STAFF))<a href="/console/tariffs/compare" aria-current="${here.equals("compare") ? "true" : null}">${v.t.of("tariffs.compare")}</a>@endif
  <a href="/console/tariffs/calculations" aria-current="${here.equals("rules") ? "true" : null}">${v.t.of("tariffs.rules")}</a>
</nav>
