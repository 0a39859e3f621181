package org.prepago.tools.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;

/** Tables that are accepted must make a cipher that reads its own tokens. */
final class TablesTarget implements FuzzTarget {
    private static final StsMessage MESSAGE = new StsMessage.ClearTamper(3, 1000);

    @Override
    public void check(byte[] input) {
        StaTables tables;
        try {
            tables = StaTables.parse(new String(input, UTF_8));
        } catch (IllegalArgumentException refused) {
            return;
        }
        StsCodec codec = StsCodec.of(DecoderKey.ofHex("0123456789abcdef"), tables);
        assertEquals(new Decoding.Decoded(MESSAGE), codec.decode(codec.encode(MESSAGE)));
    }

    @Override
    public List<byte[]> seeds() {
        return FuzzTarget.texts("substitution1" + row(16) + "substitution2" + row(16) + "permutation" + row(64));
    }

    private static String row(int size) {
        return IntStream.range(0, size).mapToObj(i -> "," + i * 5 % size).collect(Collectors.joining()) + "\n";
    }
}
