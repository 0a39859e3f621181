package org.prepago.tools.cli.pricing;

import java.time.LocalDate;
import java.util.List;
import org.prepago.pricing.load.LoadException;
import org.prepago.pricing.regulation.calculation.CalculationException;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.pricing.text.DateStyle;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that works on tariffs, and for which the pricing library's refusals are bad input. */
abstract class PricingCommand extends Subcommand {
    @Option(names = "--json", order = 100, description = "Prints JSON.")
    boolean json;

    @Mixin
    final TariffSource tariffs = new TariffSource();

    /** Does the work, and gives the exit status. */
    abstract int run();

    @Override
    public final Integer call() {
        try {
            return run();
        } catch (TariffException | TextException | LoadException | CalculationException problem) {
            throw new UsageException(problem);
        }
    }

    final void warn(List<String> warnings) {
        warnings.forEach(warning -> report("warning: " + warning));
    }

    static LocalDate day(String date) {
        return DateStyle.UNKNOWN.parse(date).local().toLocalDate();
    }

    /** Writes a line to standard error. */
    final void report(String message) {
        err().println("prepago: " + Texts.printable(message));
    }
}
