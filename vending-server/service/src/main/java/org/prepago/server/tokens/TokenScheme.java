package org.prepago.server.tokens;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.token.Token;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * How one kind of meter numbers, splits and encodes its tokens. An instance holds the settings of one key, but never its
 * secret. No method has a default, so a new scheme compiles only once it has answered each question.
 */
public interface TokenScheme {
    /** A management token that is not yet stored. */
    record Management(int identifier, long amount, Token token) {}

    /** The scheme whose {@link #columns} a row of {@code meter_keys} holds, if it is this one. */
    static Optional<TokenScheme> read(Scheme name, Row row) {
        return switch (name) {
            case STS -> StsScheme.read(row);
            case OPENPAYGO -> OpenPaygoScheme.read(row);
        };
    }

    Scheme name();

    /** Its settings, by their columns in {@code meter_keys}. The other columns are left null. */
    Map<String, Object> columns();

    /** What staff are shown of a key, by field and in order. */
    Map<String, Object> describe(KeyState state);

    /** What its identifiers count time from, if they are times. A change of base date makes a meter forget them all. */
    Optional<BaseDate> baseDate();

    /** The most that one sale's tokens can carry. */
    Energy most();

    /** The watt-hours of each token that it takes to carry this much, in typing order. */
    List<Long> split(MeterKey key, Energy energy);

    int nextCreditIdentifier(Transaction tx, KeyState state, Instant now);

    /** Refuses a sale whose tokens the meter could never read. */
    void checkReach(Transaction tx, CreditPlan plan, boolean reversible);

    /** Whether the meter would miss the newest token, for all that the server knows of it. */
    boolean isOutOfReach(KeyState state);

    /** The state once the meter's own count has been read. It is refused where meters keep none. */
    KeyState withCountSeen(KeyState state, int count);

    Token credit(Transaction tx, MeterKeys keys, MeterKey key, int identifier, long wattHours);

    /** @param kind a word such as {@code clear-credit}, which is refused if the scheme has no such token */
    Management management(Transaction tx, MeterKeys keys, KeyState state, String kind, int watts, Instant now);

    /** Why other makers' devices may misread a token, if they may. */
    Optional<String> warning(StoredToken token);
}
