@import java.util.List
@import org.prepago.server.api.web.site.PageRequest
@param PageRequest v
@param String name
@param String label
@param String family
@param List<String> words
@param String usual = ""
!{String chosen = v.form.typed(name).isEmpty() ? usual : v.form.typed(name);}
<div class="field">
  <label for="f-${name}">${label}</label>
  <select id="f-${name}" name="${name}">
    @for(String word : words)
      <option value="${word}" selected="${word.equals(chosen)}">${word.isEmpty() ? v.t.of("form.unstated") : v.t.word(family, word)}</option>
    @endfor
  </select>
</div>
