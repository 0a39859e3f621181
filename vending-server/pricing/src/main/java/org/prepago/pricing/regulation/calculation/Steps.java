package org.prepago.pricing.regulation.calculation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Gathers a calculation's outputs, with their working. */
public final class Steps {
    private final List<Result.Step> steps = new ArrayList<>();
    private String article;

    Steps(String article) {
        this.article = article;
    }

    /** The article for the steps that follow. */
    public Steps citing(String other) {
        article = other;
        return this;
    }

    /** @param numbers filled with the values, as by {@link Figures#fill} */
    public Steps add(String name, Object value, String formula, String numbers, Object... values) {
        String shown = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
        steps.add(new Result.Step(name, shown, formula, Figures.fill(numbers, values), article));
        return this;
    }

    Result result() {
        return new Result(steps);
    }
}
