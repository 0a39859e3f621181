package org.prepago.tools.release;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** What a program may rely on, as lines of text: what is offered to it, and what each such thing demands of it. */
final class Surface {
    private static final String DEMANDS = " demands ";

    final SortedSet<String> lines = new TreeSet<>();

    void offer(String thing) {
        lines.add(thing);
    }

    void demand(String thing, String part) {
        lines.add(thing);
        lines.add(thing + DEMANDS + part);
    }

    /** An offer may not go, and a released thing may not demand more than it did. */
    List<String> breaksOf(Set<String> released) {
        List<String> breaks = new ArrayList<>();
        for (String line : new TreeSet<>(released)) {
            if (!line.contains(DEMANDS) && !lines.contains(line)) breaks.add("gone: " + line);
        }
        for (String line : lines) {
            boolean ofReleased = line.contains(DEMANDS) && released.contains(line.substring(0, line.indexOf(DEMANDS)));
            if (ofReleased && !released.contains(line)) breaks.add("new: " + line);
        }
        return breaks;
    }
}
