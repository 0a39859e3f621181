@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
@param String name
@param String label
@param String type = "text"
@param String usual = ""
@param String hint = ""
@param boolean required = false
@param boolean focus = false
@param String complete = "off"
!{String typed = type.equals("password") || type.equals("file") ? "" : v.form.typed(name);}
!{boolean numeric = type.equals("decimal") || type.equals("numeric");}
<div class="field">
  <label for="f-${name}">${label}</label>
  <input id="f-${name}" name="${name}" type="${numeric ? "text" : type}" inputmode="${numeric ? type : null}"
         value="${typed.isEmpty() ? usual : typed}" required="${required}" autocomplete="${complete}" autocapitalize="none" spellcheck="false"
         autofocus="${v.isAtFault(name) || focus}" aria-invalid="${v.isAtFault(name) ? "true" : null}"
         aria-describedby="${v.isAtFault(name) ? "problem" : hint.isEmpty() ? null : "h-" + name}">
  @if(!hint.isEmpty())<small id="h-${name}">${hint}</small>@endif
</div>
