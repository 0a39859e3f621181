package org.prepago.tools.cli.terminal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jline.utils.AttributedString;

/** What a {@link Screen} holds with its user. Its methods are called from two threads. */
public interface InteractiveConsole {
    String prompt();

    /** What Tab offers: each phrase is a command, or the start of one. */
    List<String> phrases();

    /** The lines that answer a command, or nothing once the user has quit. */
    Optional<List<String>> answer(String line);

    /** Called a few times a second with the real time that has passed, and gives lines to print. */
    List<String> tick(Duration real);

    /** The live panel. */
    List<AttributedString> panel();

    /** The panel in one line, for a terminal that cannot hold it. */
    String summary();

    boolean isBuzzing();
}
