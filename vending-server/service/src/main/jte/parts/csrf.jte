@import org.prepago.server.web.site.Visit
@param Visit v
<input type="hidden" name="csrf" value="${v.csrf()}">
