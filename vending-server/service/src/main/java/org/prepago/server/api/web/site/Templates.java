package org.prepago.server.api.web.site;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Map;

/** One module's templates, which its build has compiled. They escape every value. */
public final class Templates {
    static final Templates CONSOLE = new Templates("org.prepago.server.api.web.templates");

    private final TemplateEngine engine;

    public Templates(String packageName) {
        engine =
                TemplateEngine.createPrecompiled(null, ContentType.Html, Templates.class.getClassLoader(), packageName);
    }

    String render(String name, Map<String, Object> values) {
        StringOutput html = new StringOutput();
        engine.render(name + ".jte", values, html);
        return html.toString();
    }
}
