package org.prepago.protocol.sts;

import java.util.stream.IntStream;

/** A token's check: CRC-16/MODBUS of its class and data, with the two bytes swapped. Currency adds a byte, 01. */
final class Crc16 {
    private static final int[] TABLE =
            IntStream.range(0, 256).map(Crc16::shiftByte).toArray();

    private Crc16() {}

    static int of(Fields fields) {
        long bytes = (long) fields.tokenClass() << 48 | fields.data();
        int crc = 0xFFFF;
        for (int shift = 48; shift >= 0; shift -= 8) crc = next(crc, (int) (bytes >>> shift));
        if (CurrencyCredit.isIn(fields)) crc = next(crc, 1);
        return (crc & 0xFF) << 8 | crc >>> 8;
    }

    private static int next(int crc, int value) {
        return crc >>> 8 ^ TABLE[(crc ^ value) & 0xFF];
    }

    private static int shiftByte(int value) {
        int crc = value;
        for (int bit = 0; bit < 8; bit++) crc = (crc & 1) == 0 ? crc >>> 1 : crc >>> 1 ^ 0xA001;
        return crc;
    }
}
