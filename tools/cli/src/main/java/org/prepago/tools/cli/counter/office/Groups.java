package org.prepago.tools.cli.counter.office;

import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.prepago.tools.cli.firmware.KeyCommand;
import org.prepago.tools.cli.firmware.MakeCommand;
import org.prepago.tools.cli.firmware.ShowCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** The operators' top-level commands. Their subcommands are declared beside the routes, in {@code api.routes}. */
public final class Groups {
    public static final List<Class<?>> ALL = List.of(
            Vendors.class,
            Terminals.class,
            Cashiers.class,
            Shifts.class,
            Sales.class,
            Invoices.class,
            Utility.class,
            Tax.class,
            Meters.class,
            Faults.class,
            Customers.class,
            Accounts.class,
            TariffCorrections.class,
            Feeders.class,
            Contracts.class,
            Enrolments.class,
            Readings.class,
            Cases.class,
            Interest.class,
            Books.class,
            Reports.class,
            AuditLog.class,
            Credits.class,
            SupplyGroups.class,
            KeyChanges.class,
            Firmware.class,
            Rollouts.class,
            Users.class,
            ApiKeys.class,
            Webhooks.class,
            Server.class,
            Sandbox.class);

    private Groups() {}

    /** Gives a group its subcommands, and leaves any other command as it is. */
    public static void load(CommandLine line) {
        if (!(line.getCommand() instanceof Group)) return;
        Task.inGroup(line.getCommandName()).forEach((name, task) -> line.addSubcommand(name, TaskCommand.of(task)));
        line.setOut(line.getOut()).setErr(line.getErr());
    }

    /** Adds a group's subcommands only once it is named, which keeps other commands quick to start. */
    static final class Loader implements IParameterPreprocessor {
        @Override
        public boolean preprocess(Stack<String> arguments, CommandSpec group, ArgSpec none, Map<String, Object> info) {
            load(group.commandLine());
            return false;
        }
    }

    @Command(preprocessor = Loader.class)
    private abstract static class Group {}

    @Command(name = "vendors", description = "Shops that sell: their floats, commission and settlement files.")
    static final class Vendors extends Group {}

    @Command(name = "terminals", description = "A vendor's terminals, each with its own keys.")
    static final class Terminals extends Group {}

    @Command(name = "cashiers", description = "The people who work a vendor's terminals.")
    static final class Cashiers extends Group {}

    @Command(name = "shifts", description = "Cashiers' shifts, and their cash reports.")
    static final class Shifts extends Group {}

    @Command(name = "sales", description = "Finds, confirms and reverses sales, and prints their receipts.")
    static final class Sales extends Group {}

    @Command(name = "invoices", description = "Shows and prints invoices, credit notes and adjustments.")
    static final class Invoices extends Group {}

    @Command(name = "utility", description = "The name, tax id and address under which invoices are issued.")
    static final class Utility extends Group {}

    @Command(name = "tax", description = "Ecuador's electronic invoices: their settings, rejections and archives.")
    static final class Tax extends Group {}

    @Command(
            name = "meters",
            description = "Registers, reads and commands the meters on a server.",
            subcommands = {ImportCommand.class, ImportProfilesCommand.class})
    static final class Meters extends Group {}

    @Command(name = "faults", description = "Tickets on meters that are reported faulty.")
    static final class Faults extends Group {}

    @Command(name = "customers", description = "A meter's customer: details, blocks, debts and free credit.")
    static final class Customers extends Group {}

    @Command(name = "accounts", description = "Finds accounts, former customers' too, and settles their balances.")
    static final class Accounts extends Group {}

    @Command(
            name = "tariff-corrections",
            description = "Puts right a wrong or late price, for every account billed at it.")
    static final class TariffCorrections extends Group {}

    @Command(name = "feeders", description = "The readings of feeders' head meters, from which their losses follow.")
    static final class Feeders extends Group {}

    @Command(name = "contracts", description = "Ecuador's contracts, and the requests to join or leave prepaid.")
    static final class Contracts extends Group {}

    @Command(name = "enrolments", description = "Joining and leaving Costa Rica's prepaid tariff.")
    static final class Enrolments extends Group {}

    @Command(name = "readings", description = "Month-end readings that are typed in for keypad meters.")
    static final class Readings extends Group {}

    @Command(name = "cases", description = "Honduran cases of energy that a meter registered wrongly.")
    static final class Cases extends Group {}

    @Command(name = "interest", description = "Interest on overdue debt.")
    static final class Interest extends Group {}

    @Command(name = "books", description = "Closes months, and sets the utility's own account codes.")
    static final class Books extends Group {}

    @Command(name = "reports", description = "Reports and customers' statements, as CSV or XLSX.")
    static final class Reports extends Group {}

    @Command(name = "audit-log", description = "A running server's audit log, and evidence from it.")
    static final class AuditLog extends Group {}

    @Command(name = "credits", description = "Money that operators credit to accounts.")
    static final class Credits extends Group {}

    @Command(name = "supply-groups", description = "The utility's own STS supply groups and vending keys.")
    static final class SupplyGroups extends Group {}

    @Command(name = "key-changes", description = "Changes meters' keys.")
    static final class KeyChanges extends Group {}

    @Command(
            name = "firmware",
            description = "Makes and signs firmware images, uploads them, and updates a meter.",
            subcommands = {KeyCommand.class, MakeCommand.class, ShowCommand.class})
    static final class Firmware extends Group {}

    @Command(name = "rollouts", description = "Updates many meters' firmware in stages.")
    static final class Rollouts extends Group {}

    @Command(name = "users", description = "The utility's admins, operators and auditors.")
    static final class Users extends Group {}

    @Command(name = "api-keys", description = "Rotates and revokes users' and terminals' keys.")
    static final class ApiKeys extends Group {}

    @Command(name = "webhooks", description = "The receivers that are told of sales, low credit, cuts and tamper.")
    static final class Webhooks extends Group {}

    @Command(name = "server", description = "A running server's health, tariffs and calculations.")
    static final class Server extends Group {}

    @Command(name = "sandbox", description = "Sets a sandbox's clock, and makes its sales go wrong on cue.")
    static final class Sandbox extends Group {}
}
