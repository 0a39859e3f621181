package org.prepago.pricing.regulation.calculation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A calculation's outputs, each with its working. */
public record Result(List<Step> steps) {
    /** The output that holds a whole tariff file, where a calculation gives a tariff its next version. */
    public static final String TARIFF_FILE = "tariff_file";

    public Result {
        steps = List.copyOf(steps);
    }

    /**
     * How one output came about.
     *
     * @param numbers the formula with the numbers put in
     * @param article the regulation and its section
     */
    public record Step(String name, String value, String formula, String numbers, String article) {}

    /** Each output's value, by name and in order. */
    public Map<String, String> outputs() {
        Map<String, String> outputs = new LinkedHashMap<>();
        steps.forEach(step -> outputs.put(step.name(), step.value()));
        return Collections.unmodifiableMap(outputs);
    }
}
