package org.prepago.tools.meter;

import java.util.List;

/** This package's top-level commands. */
public final class MeterCommands {
    public static final List<Class<?>> ALL = List.of(MeterCommand.class);

    private MeterCommands() {}
}
