package org.prepago.server.api.iso8583;

import com.solab.iso8583.IsoType;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a field of ISO 8583:1987 is laid out as text. A binary field is written in hexadecimal.
 *
 * @param lengthDigits how many digits of length lead it; 0 if its width is fixed
 * @param width 0 unless it is fixed
 */
record FieldForm(int lengthDigits, int width) {
    // Ten fields a line, from field 1, the second bitmap. LL and LLL stand for two and three digits of length.
    private static final List<FieldForm> STANDARD = Stream.of("""
            16  LL  6   12  12  12  10  8   8   8
            6   6   4   4   4   4   4   4   3   3
            3   3   3   3   2   2   1   9   9   9
            9   LL  LL  LL  LL  LLL 12  6   2   3
            8   15  40  LL  LL  LLL LLL LLL 3   3
            3   16  16  LLL LLL LLL LLL LLL LLL LLL
            LLL LLL LLL 16  1   1   2   3   3   3
            4   4   6   10  10  10  10  10  10  10
            10  12  12  12  12  16  16  16  16  42
            1   2   5   7   42  16  17  25  LL  LL
            LL  LL  LL  LLL LLL LLL LLL LLL LLL LLL
            LLL LLL LLL LLL LLL LLL LLL LLL LLL LLL
            LLL LLL LLL LLL LLL LLL LLL 16""".split("\\s+"))
            .map(form ->
                    form.startsWith("L") ? new FieldForm(form.length(), 0) : new FieldForm(0, Integer.parseInt(form)))
            .toList();

    static FieldForm of(int field) {
        return STANDARD.get(field - 1);
    }

    IsoType type() {
        return switch (lengthDigits) {
            case 0 -> IsoType.ALPHA;
            case 2 -> IsoType.LLVAR;
            default -> IsoType.LLLVAR;
        };
    }

    int bytesOf(String value) {
        return lengthDigits == 0 ? width : lengthDigits + value.length();
    }
}
