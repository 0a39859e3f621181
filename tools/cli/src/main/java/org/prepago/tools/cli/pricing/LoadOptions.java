package org.prepago.tools.cli.pricing;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.load.Load;
import org.prepago.pricing.load.LoadHints;
import org.prepago.pricing.load.LoadOption;
import org.prepago.pricing.load.LoadPricer;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that name a file of interval data, and say what it doesn't say for itself. */
final class LoadOptions {
    private final Map<LoadOption, OptionSpec> options = new EnumMap<>(LoadOption.class);

    @Option(names = "--load", paramLabel = "FILE", description = "Interval data, as CSV, NEM12 or Green Button XML.")
    private @Nullable Path file;

    @Option(names = "--binomial", description = "Starts a customer who can be reclassified as paying for demand.")
    private boolean binomial;

    @Spec
    void declareOptions(CommandSpec command) {
        for (LoadOption option : LoadOption.values()) {
            OptionSpec declared = OptionSpec.builder(option.flag())
                    .type(String.class)
                    .paramLabel(option.label())
                    .description(option.description())
                    .build();
            options.put(option, declared);
            command.addOption(declared);
        }
    }

    boolean isGiven() {
        return file != null;
    }

    /** Refuses options that would otherwise be ignored. */
    void requireNone() {
        if (given().containsKey(LoadOption.DECIMAL)) {
            throw new UsageException("--decimal applies only to --load and --file");
        }
        requireNoneButDecimal();
    }

    /** The same for a file of bills, which has a decimal mark too. */
    NumberStyle requireNoneButDecimal() {
        if (binomial || file != null || given().keySet().stream().anyMatch(option -> option != LoadOption.DECIMAL)) {
            throw new UsageException("the options for interval data apply only to 'price TARIFF --load FILE'");
        }
        String decimal = given().get(LoadOption.DECIMAL);
        return decimal == null ? NumberStyle.UNKNOWN : NumberStyle.named(decimal);
    }

    Load read() {
        if (file == null) {
            throw new UsageException("give --load, a file of interval data");
        }
        LoadHints hints = new LoadHints();
        given().forEach((option, text) -> option.set(hints, text));
        return Load.read(file, hints);
    }

    LoadPricer pricer(Tariff tariff, Map<String, String> inputs, Optional<LocalDate> pricesOf) {
        LoadPricer plain = LoadPricer.on(tariff).withInputs(inputs);
        LoadPricer dated = pricesOf.map(plain::withPricesOf).orElse(plain);
        return binomial ? dated.startingBinomial() : dated;
    }

    private Map<LoadOption, String> given() {
        Map<LoadOption, String> given = new EnumMap<>(LoadOption.class);
        options.forEach((option, declared) ->
                Optional.<String>ofNullable(declared.getValue()).ifPresent(text -> given.put(option, text)));
        return given;
    }
}
