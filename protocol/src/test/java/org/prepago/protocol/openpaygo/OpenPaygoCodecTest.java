package org.prepago.protocol.openpaygo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.protocol.openpaygo.TokenReading.Accepted;
import org.prepago.protocol.openpaygo.TokenReading.Used;
import org.prepago.protocol.token.PublicVectors;
import org.prepago.protocol.token.Token;

class OpenPaygoCodecTest {
    private static final OpenPaygoCodec CODEC = OpenPaygoCodec.of("bc41ec9530f6dac86b1a29ab82edc5fb", 516_959_010);
    private static final String ADD_10 = "717075020";
    private static final String ADD_20 = "931841030";
    private static final String SET_5 = "086540015";
    private static final String ADD_30 = "120540040";

    @TestFactory
    Stream<DynamicTest> publicVectors() throws IOException {
        return PublicVectors.eachRow("vectors/openpaygo.csv", row -> {
            String code = row.getField("starting_code");
            OpenPaygoCodec codec = code.isEmpty()
                    ? OpenPaygoCodec.of(row.getField("key"))
                    : OpenPaygoCodec.of(row.getField("key"), Integer.parseInt(code));
            TokenFormat format = new TokenFormat(
                    Boolean.parseBoolean(row.getField("extended")), Boolean.parseBoolean(row.getField("restricted")));
            TokenType type = TokenType.ofWord(row.getField("type"));
            int count = Integer.parseInt(row.getField("count"));
            int newCount = Integer.parseInt(row.getField("new_count"));
            int value = switch (type) {
                case DISABLE -> 998;
                case COUNTER_SYNC -> 999;
                default -> Integer.parseInt(row.getField("value"));
            };
            Token token = Token.parse(row.getField("token"));

            assertEquals(new OpenPaygoCodec.Issued(token, newCount), codec.encode(count, type, value, format));
            Accepted read = assertInstanceOf(Accepted.class, codec.decode(token, format, DeviceCount.at(count)));
            assertEquals(List.of(type, value, newCount), List.of(read.type(), read.value(), read.count()));
        });
    }

    @Test
    void anOldAddCannotGetInBehindASet() {
        assertEquals("Accepted Accepted Accepted Used", type(1, ADD_10, SET_5, ADD_30, ADD_20));
    }

    @Test
    void skippedAddsAreTakenOnceInAnyOrder() {
        assertEquals("Accepted Accepted Accepted Used", type(1, ADD_30, ADD_20, ADD_10, ADD_20));
    }

    @Test
    void aCounterSyncMayBeFewerThan64Behind() {
        assertEquals("Used Accepted", type(101, "621869009", "322819009"));
    }

    @Test
    void anAddMayBe64AheadAndFewerThan16Behind() {
        assertEquals("Invalid Accepted Used Accepted", type(2, add(68), add(66), add(50), add(52)));
    }

    @Test
    void anExtendedDisableIsNeverASet() {
        TokenReading reading = CODEC.decode(Token.parse("223770960008"), TokenFormat.EXTENDED, DeviceCount.at(4));

        assertEquals(new Accepted(TokenType.DISABLE, 998, 5, DeviceCount.at(5)), reading);
        assertThrows(IllegalArgumentException.class, () -> CODEC.encode(4, TokenType.SET, 998, TokenFormat.EXTENDED));
    }

    @Test
    void theStartingCodeItselfIsNoToken() {
        assertInstanceOf(Used.class, CODEC.decode(Token.parse("516959500"), TokenFormat.STANDARD, DeviceCount.at(0)));
    }

    private static String add(int count) {
        return CODEC.encode(count - 1, TokenType.ADD, 7, TokenFormat.STANDARD)
                .token()
                .reveal();
    }

    private static String type(int count, String... tokens) {
        DeviceCount device = DeviceCount.at(count);
        StringJoiner answers = new StringJoiner(" ");
        for (String digits : tokens) {
            TokenReading reading = CODEC.decode(Token.parse(digits), TokenFormat.STANDARD, device);
            if (reading instanceof Accepted accepted) device = accepted.after();
            answers.add(reading.getClass().getSimpleName());
        }
        return answers.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | 0       | [0]
            true  | 997     | [997]
            true  | 998     | [1, 997]
            true  | 999     | [2, 997]
            true  | 1000    | [1000]
            true  | 999999  | [999999]
            true  | 1000997 | [999997, 1000]
            true  | 2000997 | [999999, 999998, 1000]
            false | 999     | [995, 4]
            false | 1990    | [995, 995]
            """)
    void creditIsSplitSoThatNoTokenCarries998Or999(boolean extended, int value, String parts) {
        assertEquals(parts, new TokenFormat(extended, false).split(value).toString());
    }
}
