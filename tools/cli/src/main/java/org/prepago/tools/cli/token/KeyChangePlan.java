package org.prepago.tools.cli.token;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Set;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.tools.client.io.Json;

/**
 * A key change beside what it replaces.
 *
 * @param given the attributes that an option changes
 * @param inherited those whose present values go into the sections or into the new key
 */
record KeyChangePlan(
        DecoderKey oldKey, KeyAttributes old, KeyChange change, Set<Attribute> given, Set<Attribute> inherited) {
    private static final String LINE = "%-19s%-18s%s%n";

    boolean keepsKey() {
        return change.key().equals(oldKey);
    }

    /** Whether the new value is more than a default that the change does not use. */
    boolean settles(Attribute attribute) {
        return given.contains(attribute) || (inherited.contains(attribute) && attribute != Attribute.BASE_YEAR);
    }

    void print(KeyOptions meter, PrintWriter out) {
        out.format(Locale.ROOT, LINE, "", "old", "new");
        out.format(Locale.ROOT, LINE, "key", "hidden", keepsKey() ? "the same" : "another");
        for (Attribute attribute : Attribute.values()) {
            String mark = meter.states(attribute) ? "" : " (assumed)";
            out.format(
                    Locale.ROOT,
                    LINE,
                    attribute.label(),
                    attribute.in(old) + mark,
                    attribute.in(change.attributes()) + (given.contains(attribute) ? "" : mark));
        }
        out.format(Locale.ROOT, LINE, "used identifiers", "", change.rollover() ? "forgotten" : "kept");
    }

    static Json toJson(KeyAttributes attributes) {
        Json json = new Json();
        for (Attribute attribute : Attribute.values()) {
            json.with(attribute.field(), attribute.in(attributes));
        }
        return json;
    }
}
