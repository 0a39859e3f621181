package org.prepago.tools.rig.suite;

import java.util.List;
import java.util.Random;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.token.Token;

/** OpenPAYGO tokens, singly and in sequence. */
final class OpenPaygoVectors {
    static final List<TokenFormat> FORMATS = List.of(
            TokenFormat.STANDARD, TokenFormat.EXTENDED, new TokenFormat(false, true), new TokenFormat(true, true));

    private final String key;
    private final OpenPaygoCodec codec;
    private final TokenFormat format;
    private boolean unambiguous = true;

    private OpenPaygoVectors(Random random, TokenFormat format) {
        key = Suite.hex(random, 16);
        codec = OpenPaygoCodec.of(key, random.nextInt(1_000_000_000));
        this.format = format;
    }

    static Sheet tokens(Random random) {
        Sheet sheet = new Sheet(
                "openpaygo.csv", "key,starting_code,count,type,value,restricted,extended,new_count,token,catches");
        for (TokenFormat format : FORMATS) {
            String key = Suite.hex(random, 16);
            for (String code : List.of("", Integer.toString(random.nextInt(1_000_000_000)))) {
                OpenPaygoCodec codec =
                        code.isEmpty() ? OpenPaygoCodec.of(key) : OpenPaygoCodec.of(key, Integer.parseInt(code));
                for (TokenType type : TokenType.values()) {
                    boolean credits = type == TokenType.ADD || type == TokenType.SET;
                    for (int value : credits ? List.of(0, 1, format.maxValue()) : List.of(0)) {
                        int count = random.nextInt(60);
                        int next = (count % 2 == 0) == (type == TokenType.ADD) ? count + 2 : count + 1;
                        sheet.add(
                                key,
                                code,
                                count,
                                type.word(),
                                credits ? value : "",
                                format.restricted(),
                                format.extended(),
                                next,
                                codec.encode(count, type, value, format).token().reveal(),
                                code.isEmpty()
                                        ? "a starting code that is derived wrongly"
                                        : "a count of the wrong parity, or a base that overflows");
                    }
                }
            }
        }
        return sheet;
    }

    static void sequences(Sequences all, Random random) {
        for (TokenFormat format : FORMATS) {
            OpenPaygoVectors meter;
            Sequences attempt;
            do {
                meter = new OpenPaygoVectors(random, format);
                attempt = new Sequences();
                meter.sequence(attempt, 10 + random.nextInt(900));
            } while (!meter.unambiguous);
            all.addAll(attempt);
        }
    }

    private void sequence(Sequences all, int value) {
        String first = token(2, TokenType.ADD, value);
        String second = token(4, TokenType.ADD, format.maxValue());
        OpenPaygoVendor.begin(
                        all,
                        Rule.OPENPAYGO_FORM,
                        format.digits() + "-digits",
                        format,
                        "key=" + key + " starting_code=" + codec.revealStartingCode() + " count=1",
                        "unit_wh=100")
                .adds(second, format.maxValue(), "a largest value that is refused or cut short")
                .answers(second, "used", "a replay that is accepted")
                .answers(
                        Sequence.mistyped(
                                first,
                                3,
                                token ->
                                        codec.decode(token, format, DeviceCount.at(4)) instanceof TokenReading.Invalid),
                        "invalid",
                        "a mistyped token that is not refused as invalid")
                .afterPowerCut()
                .adds(first, value, "a skipped count that is forgotten")
                .afterPowerCut()
                .answers(first, "used", "a late token that credits twice")
                .sets(token(7, TokenType.SET, 5), 5, "a set that is taken for an add")
                .answers(token(6, TokenType.ADD, 20), "used", "an add that gets in behind a set")
                .answers(token(72, TokenType.ADD, 30), "invalid", "a token more than 64 counts ahead that is accepted")
                .adds(token(70, TokenType.ADD, 30), 30, "a window that is too short")
                .adds(token(56, TokenType.ADD, 7), 7, "a late add 14 counts behind that is refused")
                .answers(token(54, TokenType.ADD, 7), "used", "a late add 16 counts behind that is accepted")
                .adds(
                        token(169, TokenType.COUNTER_SYNC, 0),
                        0,
                        "a counter sync that changes the credit, or has no longer window")
                .adds(token(170, TokenType.ADD, 9), 9, "a count that was not moved");
    }

    private String token(int count, TokenType type, int value) {
        Token token = codec.encode(count - 1, type, value, format).token();
        unambiguous &= OpenPaygoVendor.fitsOnly(count, token, codec, format);
        return token.reveal();
    }
}
