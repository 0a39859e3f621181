package org.prepago.server.reports.overview;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.prepago.server.store.Slice;

/** Takes one page, in order, from any number of meters that come in no order, and holds only so many at a time. */
final class Ranking {
    private static final int MOST_HELD = 50_000;
    private static final Comparator<Place> ORDER =
            Comparator.comparingInt(Place::rank).thenComparing(Place::meter);

    private final TreeSet<Place> first = new TreeSet<>(ORDER);
    private final Optional<Place> after;
    private final int held;
    private long total;

    /** The lowest rank comes first, and then the lowest number. */
    record Place(int rank, String meter) {}

    /** Gives the same places each time that it is asked. */
    interface Source {
        void each(Consumer<Place> reader);
    }

    private Ranking(Source source, Optional<Place> after, int held) {
        this.after = after;
        this.held = held;
        source.each(this::add);
    }

    static Slice<String> page(Source source, int skipped, int limit) {
        return page(source, skipped, limit, MOST_HELD);
    }

    static Slice<String> page(Source source, int skipped, int limit, int mostHeld) {
        Optional<Place> after = Optional.empty();
        int left = skipped;
        for (; left > mostHeld; left -= mostHeld) {
            Ranking passed = new Ranking(source, after, mostHeld);
            if (passed.total <= skipped) return new Slice<>(List.of(), skipped, passed.total);
            after = Optional.of(passed.first.last());
        }
        Ranking rest = new Ranking(source, after, left + limit);
        return new Slice<>(rest.first.stream().skip(left).map(Place::meter).toList(), skipped, rest.total);
    }

    private void add(Place place) {
        total++;
        if (after.isPresent() && ORDER.compare(place, after.get()) <= 0) return;
        first.add(place);
        if (first.size() > held) first.pollLast();
    }
}
