@import org.prepago.server.api.web.site.Icons
@param String icon
@param String text
<p class="empty">${Icons.of(icon)}${text}</p>
