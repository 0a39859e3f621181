package org.prepago.server.api.web.site;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;

/** One series, as {@code charts.js} draws it. */
public final class Chart {
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final ArrayNode xs = json.putArray("x");
    private final ArrayNode ys = json.putArray("y");
    private final ArrayNode marks = json.putArray("marks");

    /** How the values are drawn. */
    public enum Style {
        BARS,
        AREA,
        STEPS
    }

    /** What runs along the bottom. */
    public enum Axis {
        DAYS,
        TIME,
        KWH
    }

    /** @param unit a currency's code, or a unit such as kWh */
    public Chart(Phrases t, Style style, Axis axis, String unit) {
        json.put("style", style.name())
                .put("axis", axis.name())
                .put("unit", unit)
                .put("locale", t.locale().toLanguageTag())
                .put("zone", t.zone.getId().replaceFirst("^Z$", "UTC"));
    }

    public void add(Instant time, BigDecimal value) {
        add(BigDecimal.valueOf(time.getEpochSecond()), value);
    }

    public void add(BigDecimal x, BigDecimal value) {
        xs.add(x);
        ys.add(value);
    }

    /** Points something out: a jump, or else the visitor's own place. */
    public void mark(BigDecimal x, BigDecimal value, String label, boolean isJump) {
        marks.addObject().put("x", x).put("y", value).put("label", label).put("jump", isJump);
    }

    public boolean isEmpty() {
        return xs.size() < 2;
    }

    public String json() {
        return json.toString();
    }
}
