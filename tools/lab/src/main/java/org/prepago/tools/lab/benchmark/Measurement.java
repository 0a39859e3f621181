package org.prepago.tools.lab.benchmark;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;

/**
 * What a benchmark found.
 *
 * @param details other figures, by names that end in their units
 * @param faults the ways in which the work came out wrong, which make the figures worthless
 */
record Measurement(
        String unit,
        Figure measured,
        Figure baseline,
        String target,
        boolean met,
        Map<String, BigDecimal> details,
        List<String> faults) {

    record Figure(String work, BigDecimal value) {}

    ObjectNode json(String name) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("name", name)
                .put("unit", unit)
                .put("work", measured.work())
                .put("value", measured.value())
                .put("baseline_work", baseline.work())
                .put("baseline", baseline.value())
                .put("ratio", measured.value().divide(baseline.value(), new MathContext(3)))
                .put("target", target)
                .put("met", met && faults.isEmpty());
        details.forEach(json.putObject("details")::put);
        faults.forEach(json.putArray("faults")::add);
        return json;
    }
}
