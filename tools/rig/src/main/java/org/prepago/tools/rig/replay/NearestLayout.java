package org.prepago.tools.rig.replay;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.Rows;
import org.prepago.pricing.text.TextFile;

/** The layout that shares the most columns with one of a file's first rows. */
record NearestLayout(Layout layout, long line, List<String> missing) {
    private static final int MOST_ROWS = 30;

    static Optional<NearestLayout> in(TextFile file) throws IOException {
        Rows rows = Rows.open(
                file.reader(), sample -> in(sample).map(NearestLayout::shared).orElse(0));
        return in(rows.sample());
    }

    private static Optional<NearestLayout> in(List<Row> sample) {
        return sample.stream()
                .limit(MOST_ROWS)
                .flatMap(row -> {
                    Set<String> names = row.cells().stream()
                            .map(cell -> cell.toLowerCase(Locale.ROOT)
                                    .replace(' ', '_')
                                    .replace('-', '_'))
                            .collect(toSet());
                    return Layout.ALL.stream()
                            .map(layout -> new NearestLayout(
                                    layout,
                                    row.line(),
                                    layout.columns().stream()
                                            .filter(column -> !names.contains(column))
                                            .toList()));
                })
                .filter(nearest -> nearest.shared() > 0)
                .max(Comparator.comparingInt(NearestLayout::shared)
                        .thenComparingInt(nearest -> -nearest.missing().size()));
    }

    private int shared() {
        return layout.columns().size() - missing.size();
    }

    String advice() {
        return "the nearest is " + layout.name() + ", for which line " + line + " lacks the column"
                + (missing.size() == 1 ? " " : "s ") + String.join(", ", missing);
    }
}
