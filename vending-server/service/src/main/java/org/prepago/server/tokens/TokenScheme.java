package org.prepago.server.tokens;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.token.Token;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * How one kind of meter numbers, splits and encodes its tokens. An instance holds the settings of one key, but never its
 * secret. No method has a default, so a new scheme compiles only once it has answered each question.
 */
public interface TokenScheme {
    /** What an ambiguous "used" is stored as, until the meter's total shows which it was. */
    String SKIPPED_OR_USED = "skipped-or-used";

    /** A management token that is not yet stored. */
    record Management(int identifier, long amount, Token token) {}

    /**
     * The count that a device keeps of its tokens. The server must follow it, and a restore leaves it unknown.
     *
     * @param reach how far ahead of it the device can read a token
     * @param highest the last that there is
     */
    record Count(int reach, int highest) {}

    /** Why a meter may refuse a good token, which decides how its credit is rescued. */
    enum Stranding {
        NONE,
        /** Later tokens were entered first. The meter's answer is then {@link #SKIPPED_OR_USED}. */
        SKIPPED,
        /** It was made under another key, or other tables, than the meter has. */
        UNREADABLE
    }

    /** What a scheme adds if its meters' keys can be changed. */
    interface KeyChanger {
        /** Refuses an order that this key cannot follow. */
        void checkOrder(String meter, Optional<BaseDate> movingTo);

        /** Stores the key that follows this one. */
        MeterKey addNext(Change change, MeterKeys keys, MeterKey old, NextKey.Derived next, KeyChangeOrder order);

        /** The tokens, in typing order, that take a meter from the key that it holds to this one. */
        List<Token> sections(Transaction tx, MeterKeys keys, MeterKey held, MeterKey next);
    }

    /** The scheme whose {@link #columns} a row of {@code meter_keys} holds, if it is this one. */
    static Optional<TokenScheme> read(Scheme name, Row row) {
        return switch (name) {
            case STS -> StsScheme.read(row);
            case OPENPAYGO -> OpenPaygoScheme.read(row);
        };
    }

    /** Empty if the scheme's devices keep none. */
    static Optional<Count> count(Scheme name) {
        return switch (name) {
            case STS -> Optional.empty();
            case OPENPAYGO -> Optional.of(OpenPaygoScheme.COUNT);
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

    /** The state once the meter's own count has been read. It is refused where meters keep none. */
    KeyState withCountSeen(KeyState state, int count);

    /** The state once an operator has seen the newest key in the meter. It is refused where keys never change. */
    KeyState withKeyConfirmed(KeyState state);

    /** The state once its numbering is brought back to the clock. It is refused where identifiers are not times. */
    KeyState withTidReset(Transaction tx, KeyState state, Instant now);

    /** Takes a meter's word that it has accepted a token. */
    void noteTaken(Transaction tx, String meter, int identifier);

    /** What a meter's answer to a pushed token is stored as. */
    String meaningOf(String result);

    Stranding stranding(MeterKey key);

    /** Whether a meter that reports this key revision holds another key than this one. */
    boolean isOtherKey(int revision);

    /** Whether its cipher is EA07, and so needs the tables that {@link MeterTables} records. */
    boolean usesTables();

    /** It is refused where keys never change. */
    KeyChanger keyChanger(String meter);

    Token credit(Transaction tx, MeterKeys keys, MeterKey key, int identifier, long wattHours);

    /** @param kind a word such as {@code clear-credit}, which is refused if the scheme has no such token */
    Management management(Transaction tx, MeterKeys keys, KeyState state, String kind, int watts, Instant now);

    /** Why other makers' devices may misread a token, if they may. */
    Optional<String> warning(StoredToken token);
}
