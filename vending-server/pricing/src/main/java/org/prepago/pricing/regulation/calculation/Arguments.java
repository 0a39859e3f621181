package org.prepago.pricing.regulation.calculation;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.text.DateStyle;
import org.prepago.pricing.text.Numbers;
import org.prepago.pricing.text.Texts;

/** A calculation's inputs. Each accessor throws a {@link CalculationException} if its input is missing or malformed. */
public final class Arguments {
    private static final int MOST_ELEMENTS = 10_000;

    private final Map<String, String> inputs;
    private final Function<String, Tariff> tariffs;

    Arguments(List<Calculation.Parameter> parameters, Map<String, String> inputs, Function<String, Tariff> tariffs) {
        for (String name : inputs.keySet()) {
            if (parameters.stream().noneMatch(parameter -> parameter.name().equals(name))) {
                throw new CalculationException(Texts.quote(name) + " is not an input");
            }
        }
        this.inputs = inputs;
        this.tariffs = tariffs;
    }

    public boolean has(String name) {
        return inputs.containsKey(name);
    }

    public Tariff tariff(String name) {
        return read(name, tariffs);
    }

    public LocalDate date(String name) {
        return read(name, text -> DateStyle.UNKNOWN.parse(text).local().toLocalDate());
    }

    /** 1 or 0, or yes or no. */
    public boolean flag(String name) {
        return read(name, text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "1", "yes", "true" -> true;
            case "0", "no", "false" -> false;
            default -> throw new IllegalArgumentException(Texts.quote(text) + " is neither 1 nor 0");
        });
    }

    /** In kWh, and not negative. */
    public Energy energy(String name) {
        return read(name, text -> Energy.ofKwh(quantity(text)));
    }

    /** Not negative. */
    public Money money(String name, Currency currency) {
        return read(name, text -> Money.exact(quantity(text), currency));
    }

    /** A comma-separated list of numbers, none of them negative. */
    public List<BigDecimal> quantities(String name) {
        return read(name, text -> {
            String[] elements = text.split(",", MOST_ELEMENTS + 1);
            if (elements.length > MOST_ELEMENTS) {
                throw new IllegalArgumentException("a list may have at most " + MOST_ELEMENTS + " numbers");
            }
            return Arrays.stream(elements).map(Arguments::element).toList();
        });
    }

    private static BigDecimal element(String text) {
        if (text.matches("0\\d\\d(\\.\\d*)?")) {
            throw new IllegalArgumentException("commas separate the numbers, so none may group its thousands");
        }
        return quantity(text);
    }

    private static BigDecimal quantity(String text) {
        BigDecimal number = Numbers.parse(text);
        if (number.signum() < 0) {
            throw new IllegalArgumentException(number.toPlainString() + " is negative");
        }
        return number;
    }

    private <T> T read(String name, Function<String, T> parser) {
        String text = inputs.get(name);
        if (text == null) {
            throw new CalculationException(name + " is missing");
        }
        try {
            return parser.apply(Texts.tidy(text));
        } catch (IllegalArgumentException problem) {
            throw new CalculationException(name + ": " + problem.getMessage());
        }
    }
}
