package org.prepago.tools.rig.suite;

import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.token.Token;

/** Makes OpenPAYGO tokens. A meter begins at count 1, and a value of 1 is a tenth of a kWh, unless it is told otherwise. */
final class OpenPaygoVendor implements Vendor {
    /** No sequence moves its count further than this from where one of its tokens was made. */
    private static final int REACH = 200;

    final Random random;

    private final Sequences all;
    private OpenPaygoCodec codec = OpenPaygoCodec.of("00".repeat(16));
    private TokenFormat format = TokenFormat.STANDARD;
    private int count;
    private boolean unambiguous = true;

    OpenPaygoVendor(Sequences all, Random random) {
        this.all = all;
        this.random = random;
    }

    static Sequence begin(Sequences all, Rule rule, String name, TokenFormat format, String keys, String more) {
        Sequence meter = all.begin(
                rule,
                Feature.OPENPAYGO,
                name,
                "scheme=openpaygo " + keys + " extended=" + format.extended() + " restricted=" + format.restricted()
                        + " " + more);
        if (format.extended()) {
            meter.needing(Feature.EXTENDED);
        }
        return format.restricted() ? meter.needing(Feature.RESTRICTED) : meter;
    }

    @Override
    public Sequence begin(Rule rule, String variant, String... settings) {
        return begin(rule, variant, TokenFormat.STANDARD, 1, "unit_wh=100 " + Vendor.words(settings));
    }

    Sequence begin(Rule rule, String variant, TokenFormat form, int firstCount, String more) {
        return begin(rule, variant, Suite.hex(random, 16), random.nextInt(1_000_000_000), form, firstCount, more);
    }

    /** @param code the starting code, or -1 if the meter is to derive it */
    Sequence begin(Rule rule, String variant, String key, int code, TokenFormat form, int firstCount, String more) {
        codec = code < 0 ? OpenPaygoCodec.of(key) : OpenPaygoCodec.of(key, code);
        format = form;
        count = firstCount;
        String keys = "key=" + key + (code < 0 ? "" : " starting_code=" + code) + " count=" + firstCount;
        return begin(all, rule, Vendor.name(rule, variant), form, keys, more);
    }

    @Override
    public String credit(int tenths) {
        count += 2 - count % 2;
        return add(count, tenths);
    }

    String add(int at, int value) {
        return token(at, TokenType.ADD, value);
    }

    String set(int at, int value) {
        return token(at, TokenType.SET, value);
    }

    String disable(int at) {
        return token(at, TokenType.DISABLE, 0);
    }

    String sync(int at) {
        return token(at, TokenType.COUNTER_SYNC, 0);
    }

    /** An add that is not held to fit only its own count. */
    String ambiguousAdd(int at, int value) {
        return codec.encode(at - 1, TokenType.ADD, value, format).token().reveal();
    }

    @Override
    public String wrong() {
        return Stream.generate(() -> ambiguousAdd(2, random.nextInt(900)))
                .map(good -> Sequence.mistyped(good, random.nextInt(4), this::isInvalid))
                .findFirst()
                .orElseThrow();
    }

    /** Whether each token so far fits no count but its own. */
    boolean isUnambiguous() {
        return unambiguous;
    }

    private boolean isInvalid(Token token) {
        return codec.decode(token, format, DeviceCount.at(count + REACH)) instanceof TokenReading.Invalid;
    }

    private String token(int at, TokenType type, int value) {
        Token token = codec.encode(at - 1, type, value, format).token();
        unambiguous &= fitsOnly(at, token, codec, format);
        return token.reveal();
    }

    /** A short token fits each further count by chance once in a million times. */
    static boolean fitsOnly(int at, Token token, OpenPaygoCodec codec, TokenFormat format) {
        // A reading gives the first count that is ahead of the device, or else the last that is behind it.
        Optional<Integer> firstFit = IntStream.iterate(0, from -> from <= at, from -> from + OpenPaygoCodec.MAX_JUMP)
                .mapToObj(from -> codec.decode(token, format, DeviceCount.at(from)))
                .flatMap(reading ->
                        reading instanceof TokenReading.Accepted ahead ? Stream.of(ahead.count()) : Stream.empty())
                .findFirst();
        return firstFit.equals(Optional.of(at))
                && codec.decode(token, format, DeviceCount.at(at + REACH)) instanceof TokenReading.Used last
                && last.count() == at;
    }
}
