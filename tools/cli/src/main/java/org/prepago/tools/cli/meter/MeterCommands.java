package org.prepago.tools.cli.meter;

import java.util.List;
import org.prepago.tools.cli.fleet.FleetCommand;
import org.prepago.tools.cli.lab.BenchmarkCommand;

/** This package's top-level commands. */
public final class MeterCommands {
    public static final List<Class<?>> ALL = List.of(MeterCommand.class, FleetCommand.class, BenchmarkCommand.class);

    private MeterCommands() {}
}
