package org.prepago.tools.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.regulation.Calculations;
import org.prepago.pricing.regulation.calculation.Calculation;
import org.prepago.pricing.regulation.calculation.Result;
import org.prepago.pricing.text.Pairs;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.cli.ExitStatus;
import org.prepago.tools.cli.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "calc",
        description = "Runs a regulatory calculation. With no id, lists them and their inputs.",
        sortOptions = false,
        footer = "%nExample: prepago calc cr/shortfall tariff=cr/ice/t-mt kwh=7567,6501 --explain")
final class CalcCommand extends PricingCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "ID", description = "The calculation, such as cr/shortfall.")
    private @Nullable String id;

    @Parameters(index = "1..*", paramLabel = "NAME=VALUE", description = "Its inputs; commas separate a list.")
    private List<String> inputs = new ArrayList<>();

    @Option(names = "--explain", description = "Shows each output's formula, numbers and article.")
    private boolean explain;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Mixin
    private TariffSource tariffs;

    @Override
    int run() {
        if (id == null) {
            list();
            return ExitStatus.SUCCESS;
        }
        String wanted = id;
        Calculation calculation = Calculations.find(wanted.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> new UsageException(Texts.quote(wanted) + " is not a calculation; the ids are "
                        + String.join(
                                ", ",
                                Calculations.all().stream().map(Calculation::id).toList())));
        Result result = calculation.run(Pairs.parse(inputs), tariffs::resolve);
        if (json) {
            printJson(result);
        } else {
            result.steps().forEach(this::print);
        }
        return ExitStatus.SUCCESS;
    }

    private void print(Result.Step step) {
        out().println(step.name() + "=" + step.value());
        if (explain) {
            out().println("    formula: " + step.formula());
            out().println("    numbers: " + step.numbers());
            out().println("    article: " + step.article());
        }
    }

    private void printJson(Result result) {
        Json reply = new Json();
        result.outputs().forEach(reply::with);
        if (explain) {
            reply.with(
                    "working",
                    result.steps().stream()
                            .map(step -> new Json()
                                    .with("name", step.name())
                                    .with("formula", step.formula())
                                    .with("numbers", step.numbers())
                                    .with("article", step.article()))
                            .toList());
        }
        reply.print(out());
    }

    private void list() {
        Columns table = new Columns("ll");
        List<Json> entries = new ArrayList<>();
        for (Calculation calculation : Calculations.all()) {
            Json parameters = new Json();
            table.add(calculation.id() + ": " + calculation.summary());
            for (Calculation.Parameter parameter : calculation.parameters()) {
                table.add("    " + parameter.name(), parameter.about());
                parameters.with(parameter.name(), parameter.about());
            }
            entries.add(new Json()
                    .with("id", calculation.id())
                    .with("summary", calculation.summary())
                    .with("inputs", parameters));
        }
        if (json) {
            new Json().with("calculations", entries).print(out());
        } else {
            table.print(out());
        }
    }
}
