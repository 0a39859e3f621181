package org.prepago.server.api.web.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.StringJoiner;

/** Addresses within the console. */
public final class Links {
    static final String ROOT = "/console";

    private Links() {}

    /**
     * @param path after {@code /console}, of parts that need no escaping
     * @param query names and values in turn; an empty value is left out
     */
    public static String to(String path, Object... query) {
        StringJoiner pairs = new StringJoiner("&", "?", "").setEmptyValue("");
        for (int i = 0; i < query.length; i += 2) {
            String value = query[i + 1].toString();
            if (!value.isEmpty())
                pairs.add(URLEncoder.encode(query[i].toString(), UTF_8) + "=" + URLEncoder.encode(value, UTF_8));
        }
        return ROOT + path + pairs;
    }
}
