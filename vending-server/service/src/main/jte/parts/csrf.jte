@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
<input type="hidden" name="csrf" value="${v.csrf()}">
