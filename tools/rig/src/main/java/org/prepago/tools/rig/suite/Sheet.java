package org.prepago.tools.rig.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.prepago.meter.console.CsvText;

/** One file of a generated suite. */
public final class Sheet {
    private final String name;
    private final List<List<String>> rows = new ArrayList<>();

    Sheet(String name, String header) {
        this.name = name;
        rows.add(List.of(header.split(",")));
    }

    /** A list stands for its elements. */
    void add(Object... cells) {
        rows.add(Stream.of(cells)
                .<Object>flatMap(cell -> cell instanceof List<?> list ? list.stream() : Stream.of(cell))
                .map(Object::toString)
                .toList());
    }

    public String name() {
        return name;
    }

    public int size() {
        return rows.size() - 1;
    }

    public String csv() {
        return CsvText.of(rows);
    }
}
