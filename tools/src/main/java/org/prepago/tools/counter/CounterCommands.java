package org.prepago.tools.counter;

import java.util.List;

/** This package's top-level commands. */
public final class CounterCommands {
    public static final List<Class<?>> ALL = List.of();

    private CounterCommands() {}
}
