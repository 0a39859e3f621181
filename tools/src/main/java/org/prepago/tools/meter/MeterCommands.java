package org.prepago.tools.meter;

import java.util.List;
import org.prepago.tools.bench.BenchCommand;
import org.prepago.tools.meter.fleet.FleetCommand;

/** This package's top-level commands. */
public final class MeterCommands {
    public static final List<Class<?>> ALL = List.of(MeterCommand.class, FleetCommand.class, BenchCommand.class);

    private MeterCommands() {}
}
