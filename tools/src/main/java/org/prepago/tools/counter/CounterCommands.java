package org.prepago.tools.counter;

import java.util.List;
import java.util.stream.Stream;
import org.prepago.tools.counter.office.Groups;
import org.prepago.tools.counter.pos.PosCommand;

/** This package's top-level commands. */
public final class CounterCommands {
    public static final List<Class<?>> ALL = Stream.concat(Stream.<Class<?>>of(PosCommand.class), Groups.ALL.stream())
            .toList();

    private CounterCommands() {}
}
