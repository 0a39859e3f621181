package org.prepago.server.api.web.site;

import gg.jte.Content;
import java.util.ResourceBundle;

/** Line drawings on a 24 by 24 grid. Each stands beside words, so it is hidden from screen readers. */
public final class Icons {
    private static final ResourceBundle PATHS = ResourceBundle.getBundle(Icons.class.getPackageName() + ".icons");

    private Icons() {}

    public static Content of(String name) {
        String path = PATHS.getString(name);
        return output -> output.writeContent(
                "<svg class=\"icon\" viewBox=\"0 0 24 24\" aria-hidden=\"true\"><path d=\"" + path + "\"/></svg>");
    }
}
