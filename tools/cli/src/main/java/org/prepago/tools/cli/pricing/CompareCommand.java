package org.prepago.tools.cli.pricing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.load.Comparison;
import org.prepago.pricing.load.Load;
import org.prepago.pricing.tariff.Eligibility;
import org.prepago.pricing.tariff.Input;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.text.Pairs;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.Json;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Ranks the tariffs that a load is eligible for, cheapest first.",
        sortOptions = false,
        customSynopsis = "prepago compare [TARIFF...] --load FILE [NAME=VALUE...] [OPTIONS]",
        footer = "%nExample: prepago compare cr/ice --load home.csv --customer residential --voltage low")
final class CompareCommand extends PricingCommand {
    @Parameters(
            paramLabel = "TARIFF",
            description = "An id, a file, or the start of some ids, such as cr/ice; with none, every tariff of supply."
                    + " A NAME=VALUE among them is an input, for each tariff that takes it.")
    private List<String> words = new ArrayList<>();

    @Option(names = "--customer", paramLabel = "KIND", description = "residential, commercial, industrial or social.")
    private Eligibility.@Nullable Customer customer;

    @Option(names = "--voltage", paramLabel = "LEVEL", description = "low, medium or high.")
    private Eligibility.@Nullable Voltage voltage;

    @Option(names = "--date", paramLabel = "DATE", description = "Bills every month at this day's prices.")
    private @Nullable String date;

    @Mixin
    private LoadOptions loadOptions;

    @Override
    int run() {
        Map<String, String> inputs =
                Pairs.parse(words.stream().filter(CompareCommand::isInput).toList());
        List<Tariff> candidates =
                candidates(words.stream().filter(word -> !isInput(word)).toList());
        for (String name : inputs.keySet()) {
            if (candidates.stream()
                    .allMatch(tariff -> inputsOf(tariff, Map.of(name, "")).isEmpty())) {
                throw new UsageException(Texts.quote(name) + " is not an input of any of these tariffs");
            }
        }
        Optional<LocalDate> pricesOf = Optional.ofNullable(date).map(PricingCommand::day);
        Load load = loadOptions.read();
        report(load.summary());
        warn(load.warnings());
        Comparison comparison = Comparison.of(
                load,
                new Comparison.Supply(Optional.ofNullable(customer), Optional.ofNullable(voltage)),
                candidates,
                tariff -> loadOptions.pricer(tariff, inputsOf(tariff, inputs), pricesOf));
        if (comparison.ranked().isEmpty()) {
            comparison.excluded().forEach(out -> report(out.tariff() + ": " + out.reason()));
            throw new UsageException("the load can be billed on none of these tariffs");
        }
        warnOnce(comparison);
        if (json) {
            printJson(load, comparison);
        } else {
            print(comparison);
        }
        return ExitStatus.SUCCESS;
    }

    private static boolean isInput(String word) {
        return word.matches("\\w+=.*");
    }

    private List<Tariff> candidates(List<String> names) {
        Set<Tariff> chosen = new LinkedHashSet<>();
        for (String name : names.isEmpty() ? List.of("") : names) {
            List<Tariff> group = tariffs.under(name);
            if (group.isEmpty() || group.get(0).id().equals(name.toLowerCase(Locale.ROOT))) {
                chosen.add(tariffs.resolve(name));
            } else {
                group.stream()
                        .filter(tariff -> tariff.eligibility().isPresent())
                        .forEach(chosen::add);
            }
        }
        return List.copyOf(chosen);
    }

    private static Map<String, String> inputsOf(Tariff tariff, Map<String, String> given) {
        Map<String, String> own = new HashMap<>(given);
        own.keySet().retainAll(tariff.inputs().stream().map(Input::name).toList());
        return own;
    }

    /** A warning that several tariffs share is given once, with their ids. */
    private void warnOnce(Comparison comparison) {
        Map<String, List<String>> ids = new LinkedHashMap<>();
        for (Comparison.Priced priced : comparison.ranked()) {
            List<String> warnings = new ArrayList<>(priced.tariff().warnings());
            warnings.addAll(priced.bills().warnings());
            warnings.forEach(warning -> ids.computeIfAbsent(warning, key -> new ArrayList<>())
                    .add(priced.tariff().id()));
        }
        ids.forEach((warning, whose) -> warn(List.of(
                whose.size() == comparison.ranked().size() ? warning : String.join(", ", whose) + ": " + warning)));
    }

    private void print(Comparison comparison) {
        Columns table = new Columns("lrrl").add("tariff", "total", "above best", "for");
        for (Comparison.Priced priced : comparison.ranked()) {
            Tariff tariff = priced.tariff();
            table.add(
                    tariff.id(),
                    priced.bills().total().toString(),
                    comparison.aboveBest(priced).toPlainString(),
                    tariff.eligibility().map(Eligibility::describe).orElse(tariff.name())
                            + (tariff.illustrative() ? " (illustrative prices)" : ""));
        }
        table.print(out());
        if (!comparison.excluded().isEmpty()) {
            out().println();
            Columns reasons = new Columns("ll").add("Left out:");
            comparison
                    .excluded()
                    .forEach(excluded -> reasons.add(excluded.tariff().id(), excluded.reason()));
            reasons.print(out());
        }
    }

    private void printJson(Load load, Comparison comparison) {
        List<Json> ranked = comparison.ranked().stream()
                .map(priced -> new Json()
                        .with("tariff", priced.tariff().id())
                        .with("name", priced.tariff().name())
                        .with("currency", priced.tariff().currency())
                        .with("total", priced.bills().total().toPlainString())
                        .with("above_best", comparison.aboveBest(priced).toPlainString())
                        .with("illustrative", priced.tariff().illustrative()))
                .toList();
        List<Json> excluded = comparison.excluded().stream()
                .map(out -> new Json().with("tariff", out.tariff().id()).with("reason", out.reason()))
                .toList();
        new Json()
                .with("ranked", ranked)
                .with("excluded", excluded)
                .with("read_as", load.summary())
                .print(out());
    }
}
