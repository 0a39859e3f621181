package org.prepago.server.reports.overview;

import static org.prepago.server.reports.overview.SearchText.bare;
import static org.prepago.server.reports.overview.SearchText.fold;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.server.accounts.AccountStatus;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Slice;
import org.prepago.server.store.Transaction;

/** One search. The database finds the accounts that may match, and each is then held against all that was typed. */
final class Search {
    private static final int RANKS_AMONG_EQUALS = 2;

    private final Transaction tx;
    private final SearchText wanted;

    Search(Transaction tx, String text) {
        this.tx = tx.allowingLongWork();
        this.wanted = new SearchText(text);
    }

    /**
     * The meters that match every word: by number, by the service point where they are, and by the customer whom they serve
     * now. The best matches come first.
     */
    Slice<String> meters(Optional<MetersInCondition> among, int skipped, int limit) {
        // The index is read first: on SQLite for the cross joins, and on PostgreSQL because nothing moves past a LIMIT.
        Query texts = Query.of("SELECT " + (among.isPresent() ? "c.*" : "s.meter") + ", s.status, t.words"
                        + " FROM (SELECT t.account_id, t.words FROM search_texts t WHERE ")
                .then(Trigrams.containing(tx, wanted.bareWords()))
                .then(" LIMIT " + Long.MAX_VALUE + ") AS t CROSS JOIN meter_states s");
        Query candidates = among.map(some ->
                        texts.then(" CROSS JOIN (").then(some.query()).then(") AS c WHERE c.meter = s.meter AND"))
                .orElseGet(() -> texts.then(" WHERE"))
                .then(" s.account_id = t.account_id");
        return Ranking.page(
                reader -> candidates.forEach(
                        tx,
                        row -> rank(row)
                                .flatMap(rank -> place(rank, among, row))
                                .ifPresent(reader)),
                skipped,
                limit);
    }

    private Optional<SearchText.Rank> rank(Row row) {
        AccountWords words = AccountWords.parse(row.text("words"));
        String status = row.text("status");
        boolean serves = status.equals(MeterStatus.IN_SERVICE.word());
        boolean installed = serves || status.equals(MeterStatus.VACANT.word());
        return wanted.rank(
                AccountWords.ofNumber(row.text("meter")),
                serves ? words.customer() : "",
                installed ? words.point() : "");
    }

    private static Optional<Ranking.Place> place(SearchText.Rank rank, Optional<MetersInCondition> among, Row row) {
        Optional<Integer> amongEquals = among.isPresent() ? among.get().rank(row) : Optional.of(0);
        return amongEquals.map(
                later -> new Ranking.Place(rank.ordinal() * RANKS_AMONG_EQUALS + later, row.text("meter")));
    }

    /** The ids of the accounts that match every word and have those details, in order, from the one after an id. */
    List<String> accounts(Optional<AccountStatus> status, Map<AccountDetail, String> details, String after, int limit) {
        Map<AccountDetail, String> folded = new HashMap<>();
        details.forEach((detail, value) -> folded.put(detail, bare(fold(value.strip()))));
        Query among = Query.of("t.account_id > ?", after);
        return find(
                status.map(one -> among.then(" AND t.status = ?", one.word())).orElse(among), folded, limit);
    }

    /** The same, among those that no meter serves, such as former customers'. */
    List<String> accountsNotServed(int limit) {
        return find(Query.of("t.served = 0 AND t.status <> 'void'"), Map.of(), limit);
    }

    private List<String> find(Query among, Map<AccountDetail, String> details, int limit) {
        List<String> found = new ArrayList<>();
        try (Cursor row = Query.of("SELECT t.account_id, t.words FROM search_texts t WHERE ")
                .then(among)
                .then(" AND ")
                .then(Trigrams.containing(tx, Stream.concat(wanted.bareWords(), details.values().stream())))
                .then(" ORDER BY t.account_id")
                .open(tx)) {
            while (found.size() < limit && row.next()) {
                AccountWords words = AccountWords.parse(row.text("words"));
                if (wanted.isIn(words.numbers(), words.customer(), words.point())
                        && details.entrySet().stream().allMatch(each -> words.has(each.getKey(), each.getValue())))
                    found.add(row.text("account_id"));
            }
        }
        return found;
    }
}
