package org.prepago.tools.cli.counter;

import java.util.List;
import java.util.stream.Stream;
import org.prepago.tools.cli.counter.office.Groups;
import org.prepago.tools.cli.counter.pos.PosCommand;

/** This package's top-level commands. */
public final class CounterCommands {
    public static final List<Class<?>> ALL = Stream.concat(Stream.<Class<?>>of(PosCommand.class), Groups.ALL.stream())
            .toList();

    private CounterCommands() {}
}
