package org.prepago.protocol.openpaygo;

/**
 * All that a device must store to refuse a token that it has taken before.
 *
 * @param count the count of its newest token
 * @param unused bit i is set if the token i counts behind was skipped, and may still be entered
 */
public record DeviceCount(int count, int unused) {
    /** The work of making or reading a token grows with the count, so it is bounded: 50,000 tokens. */
    public static final int MAX = 100_000;

    private static final int LATE_WINDOW = 16;

    public DeviceCount {
        if (count < 0 || count > MAX) {
            throw new IllegalArgumentException("an OpenPAYGO count must be from 0 to " + MAX + ", not " + count);
        }
        if (unused >>> LATE_WINDOW != 0) throw new IllegalArgumentException("only 16 skipped counts are kept");
    }

    /** A device that takes no token up to this count. */
    public static DeviceCount at(int count) {
        return new DeviceCount(count, 0);
    }

    boolean admits(int tokenCount, TokenType type) {
        int behind = count - tokenCount;
        if (behind < 0) return true;
        if (type == TokenType.COUNTER_SYNC) return behind < OpenPaygoCodec.MAX_JUMP;
        return type == TokenType.ADD && behind < LATE_WINDOW && (unused >>> behind & 1) == 1;
    }

    DeviceCount after(int tokenCount, TokenType type) {
        if (type != TokenType.ADD) return at(tokenCount);
        if (tokenCount <= count) return new DeviceCount(count, unused & ~(1 << count - tokenCount));
        int jump = Math.min(tokenCount - count, LATE_WINDOW);
        int skipped = (1 << jump) - 2;
        return new DeviceCount(tokenCount, (unused << jump | skipped) & (1 << LATE_WINDOW) - 1);
    }
}
