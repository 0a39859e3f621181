package org.prepago.tools.cli.pricing;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import org.prepago.pricing.load.LoadException;
import org.prepago.pricing.regulation.calculation.CalculationException;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.pricing.text.DateStyle;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command for which the pricing library's refusals are bad input. */
abstract class PricingCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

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

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final void warn(List<String> warnings) {
        warnings.forEach(warning -> report("warning: " + warning));
    }

    static LocalDate day(String date) {
        return DateStyle.UNKNOWN.parse(date).local().toLocalDate();
    }

    /** Writes a line to standard error. */
    final void report(String message) {
        spec.commandLine().getErr().println("prepago: " + Texts.printable(message));
    }
}
