package org.prepago.tools.cli.pricing;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.load.Load;
import org.prepago.pricing.load.LoadBills;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.Pairs;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.Json;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "price",
        description = "Prices a postpaid bill, a file of them, or interval data month by month.",
        sortOptions = false,
        customSynopsis = {
            "prepago price TARIFF --date DATE [NAME=VALUE...] [--explain] [--json]",
            "       prepago price TARIFF --load FILE [NAME=VALUE...] [OPTIONS]",
            "       prepago price --file FILE [--decimal point|comma]"
        },
        footer = "%nExample: prepago price ec/residential --date 2026-03-31 kwh=168")
final class PriceCommand extends PricingCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "TARIFF", description = "An id, or a tariff or URDB file.")
    private @Nullable String tariffName;

    @Parameters(index = "1..*", paramLabel = "NAME=VALUE", description = "The tariff's inputs, such as kwh=168.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--date",
            paramLabel = "DATE",
            description = "The day whose prices apply, such as 2026-03-31. With --load, they apply to every month.")
    private @Nullable String date;

    @Option(names = "--explain", description = "Shows each line's quantities, rates and legal source.")
    private boolean explain;

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description =
                    "Prices each row of a CSV file with the columns tariff, date and inputs; - is standard input.")
    private @Nullable Path file;

    @Mixin
    private LoadOptions loadOptions;

    @Override
    int run() {
        if (file != null) {
            return priceFile(file);
        }
        if (tariffName == null) {
            throw new UsageException("name a tariff, or give --file; see 'prepago price --help'");
        }
        Tariff tariff = tariffs.resolve(tariffName);
        warn(tariff.warnings());
        if (loadOptions.isGiven()) {
            priceLoad(tariff);
        } else {
            priceOne(tariff);
        }
        return ExitStatus.SUCCESS;
    }

    private int priceFile(Path rows) {
        if (tariffName != null || date != null || json || explain) {
            throw new UsageException("--file takes each tariff, date and inputs from its rows, and prints only CSV");
        }
        NumberStyle decimal = loadOptions.requireNoneButDecimal();
        long refused = new BatchPricer(tariffs, this::report).price(rows, decimal, out());
        if (refused > 0) {
            throw new UsageException(refused + (refused == 1 ? " row has" : " rows have") + " no total; see above");
        }
        return ExitStatus.SUCCESS;
    }

    private void priceLoad(Tariff tariff) {
        Optional<LocalDate> pricesOf = Optional.ofNullable(date).map(PricingCommand::day);
        Load load = loadOptions.read();
        report(load.summary());
        warn(load.warnings());
        LoadBills bills =
                loadOptions.pricer(tariff, Pairs.parse(inputs), pricesOf).price(load);
        warn(bills.warnings());
        LoadBillsPrinter printer = new LoadBillsPrinter(load, bills, new BillPrinter(explain));
        if (json) {
            List<String> warnings = new ArrayList<>(tariff.warnings());
            warnings.addAll(load.warnings());
            warnings.addAll(bills.warnings());
            printer.addTo(new Json().with("tariff", tariff.id()))
                    .with("illustrative", tariff.illustrative())
                    .with("warnings", warnings)
                    .print(out());
        } else {
            out().println(tariff.id() + " for " + load.size() + " readings"
                    + (tariff.illustrative() ? " (illustrative prices)" : ""));
            printer.print(out());
        }
    }

    private void priceOne(Tariff tariff) {
        loadOptions.requireNone();
        if (date == null) {
            throw new UsageException(
                    "give --date, the day whose prices apply: " + tariff + " covers " + tariff.dates());
        }
        LocalDate day = day(date);
        Bill bill = tariff.bill(day, Pairs.parse(inputs));
        BillPrinter printer = new BillPrinter(explain);
        if (json) {
            printer.addTo(new Json().with("tariff", tariff.id()).with("date", day), bill)
                    .with("illustrative", tariff.illustrative())
                    .print(out());
        } else {
            out().println(tariff.id() + " on " + day + (tariff.illustrative() ? " (illustrative prices)" : ""));
            printer.print(bill, out());
        }
    }
}
