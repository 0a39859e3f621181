package org.prepago.protocol.openpaygo;

import java.util.HexFormat;
import java.util.OptionalLong;
import org.prepago.protocol.token.Token;

/** Makes and reads one device's OpenPAYGO tokens. Immutable, and safe to share between threads. */
public final class OpenPaygoCodec {
    /** A device misses a token more than this many counts ahead of its own. */
    public static final int MAX_JUMP = 64;

    /** The same for a counter sync. */
    public static final int MAX_SYNC_JUMP = 100;

    static final int DISABLE_VALUE = 998;
    static final int SYNC_VALUE = 999;

    private static final int KEY_BYTES = 16;

    private final byte[] key;
    private final int startingCode;

    /** A token, and the count that its issuer must store for the next one. */
    public record Issued(Token token, int count) {}

    private OpenPaygoCodec(byte[] key, int startingCode) {
        if (startingCode < 0 || startingCode > 999_999_999) {
            throw new IllegalArgumentException("a starting code has at most 9 digits");
        }
        this.key = key;
        this.startingCode = startingCode;
    }

    /** @param keyHex the device's key, as 32 hexadecimal digits */
    public static OpenPaygoCodec of(String keyHex, int startingCode) {
        return new OpenPaygoCodec(parseKey(keyHex), startingCode);
    }

    /** For a device whose starting code is derived from its key. */
    public static OpenPaygoCodec of(String keyHex) {
        byte[] key = parseKey(keyHex);
        return new OpenPaygoCodec(key, HashChain.startingCode(key));
    }

    private static byte[] parseKey(String hex) {
        if (hex.length() != 2 * KEY_BYTES || !hex.chars().allMatch(HexFormat::isHexDigit)) {
            throw new IllegalArgumentException("an OpenPAYGO key is 32 hexadecimal digits");
        }
        return HexFormat.of().parseHex(hex);
    }

    public int revealStartingCode() {
        return startingCode;
    }

    /**
     * Makes the token that follows a count. To sell credit, make one for each value that {@link TokenFormat#split} gives.
     *
     * @param value ignored for disable and counter sync, which have values of their own
     * @throws IllegalArgumentException if the value or the count is out of range
     */
    public Issued encode(int lastCount, TokenType type, int value, TokenFormat format) {
        int parity = type == TokenType.ADD ? 0 : 1;
        int next = DeviceCount.at(lastCount).count() + 1;
        int count = DeviceCount.at(next % 2 == parity ? next : next + 1).count();
        long base = (startingCode + carriedValue(type, value, format)) % format.modulus();

        HashChain chain = new HashChain(key);
        long code = withBase(startingCode, base, format);
        for (int step = 0; step < count; step++) code = chain.step(code, format);
        return new Issued(format.write(withBase(code, base, format)), count);
    }

    private static int carriedValue(TokenType type, int value, TokenFormat format) {
        if (type == TokenType.DISABLE) return DISABLE_VALUE;
        if (type == TokenType.COUNTER_SYNC) return SYNC_VALUE;
        if (value < 0 || value > format.maxValue()) {
            throw new IllegalArgumentException("the value must be from 0 to " + format.maxValue() + ", not " + value);
        }
        if (type == TokenType.SET && (value == DISABLE_VALUE || value == SYNC_VALUE)) {
            throw new IllegalArgumentException("a set of 998 or 999 would be read as disable or counter-sync");
        }
        return value;
    }

    /** Reads a token as a device would, whose keypad takes this format. */
    public TokenReading decode(Token token, TokenFormat format, DeviceCount device) {
        if (token.length() != format.digits()) {
            return new TokenReading.Invalid(
                    "this device's tokens have " + format.digits() + " digits, and this has " + token.length());
        }
        OptionalLong code = format.read(token);
        if (code.isEmpty()) return new TokenReading.Invalid("a restricted token holds only the digits 1 to 4");
        return search(code.getAsLong(), format, device);
    }

    private TokenReading search(long typed, TokenFormat format, DeviceCount device) {
        long base = typed % format.modulus();
        int value = Math.floorMod(base - startingCode, format.modulus());
        int syncReach = Math.min(device.count() + MAX_SYNC_JUMP, DeviceCount.MAX);
        int reach = Math.min(device.count() + MAX_JUMP, DeviceCount.MAX);

        TokenReading reading = new TokenReading.Invalid("no count up to " + (value == SYNC_VALUE ? syncReach : reach)
                + " matches: the token was mistyped, is another device's, or is too far ahead");
        HashChain chain = new HashChain(key);
        long code = withBase(startingCode, base, format);
        for (int count = 0; count <= syncReach; count++, code = chain.step(code, format)) {
            if (withBase(code, base, format) != typed) continue;
            TokenType type = typeOf(count, value);
            boolean special = type == TokenType.DISABLE || type == TokenType.COUNTER_SYNC;
            if (!special && value > format.maxValue() || count > reach && type != TokenType.COUNTER_SYNC) continue;
            if (device.admits(count, type)) {
                return new TokenReading.Accepted(type, value, count, device.after(count, type));
            }
            reading = new TokenReading.Used(type, value, count);
        }
        return reading;
    }

    private static TokenType typeOf(int count, int value) {
        if (count % 2 == 0) return TokenType.ADD;
        if (value == DISABLE_VALUE) return TokenType.DISABLE;
        return value == SYNC_VALUE ? TokenType.COUNTER_SYNC : TokenType.SET;
    }

    private static long withBase(long code, long base, TokenFormat format) {
        return code - code % format.modulus() + base;
    }

    @Override
    public String toString() {
        return "OpenPaygoCodec[hidden]";
    }
}
