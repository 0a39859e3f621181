package org.prepago.pricing.regulation.calculation;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffException;

/** A calculation that a regulation prescribes, from named inputs to named outputs. */
public abstract class Calculation {
    private final String id;
    private final String summary;
    private final List<Parameter> parameters;

    public record Parameter(String name, String about) {}

    protected Calculation(String id, String summary, Parameter... parameters) {
        this.id = id;
        this.summary = summary;
        this.parameters = List.of(parameters);
    }

    /** Such as {@code cr/shortfall}. */
    public final String id() {
        return id;
    }

    public final String summary() {
        return summary;
    }

    public final List<Parameter> parameters() {
        return parameters;
    }

    /**
     * @param inputs as a person writes them: numbers, words, dates and comma-separated lists
     * @param tariffs finds a tariff that an input names, or throws a {@link TariffException}
     * @throws CalculationException naming the input at fault, and those that the calculation takes
     */
    public final Result run(Map<String, String> inputs, Function<String, Tariff> tariffs) {
        try {
            return calculate(new Arguments(parameters, inputs, tariffs));
        } catch (CalculationException | TariffException problem) {
            throw new CalculationException(problem.getMessage() + "; " + id + " takes "
                    + parameters.stream().map(Parameter::name).collect(Collectors.joining(", ")));
        }
    }

    protected abstract Result calculate(Arguments given);
}
