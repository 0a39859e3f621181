package org.prepago.protocol.link;

import java.util.HexFormat;
import org.prepago.protocol.hmac.Hmac;

/** The 256-bit secret with which one meter and its server authenticate their messages. */
public final class LinkKey {
    private static final int BYTES = 32;

    private final byte[] bytes;
    private final Hmac hmac;

    private LinkKey(byte[] bytes) {
        this.bytes = bytes;
        this.hmac = new Hmac(bytes);
    }

    public static LinkKey of(byte[] bytes) {
        if (bytes.length != BYTES) throw new IllegalArgumentException("a link key has 256 bits");
        return new LinkKey(bytes.clone());
    }

    public static LinkKey ofHex(String hex) {
        if (!hex.matches("\\p{XDigit}{64}")) throw new IllegalArgumentException("a link key is 64 hexadecimal digits");
        return new LinkKey(HexFormat.of().parseHex(hex));
    }

    public String revealHex() {
        return HexFormat.of().formatHex(bytes);
    }

    byte[] mac(byte[] header, byte[] payload) {
        return hmac.of(header, payload);
    }

    @Override
    public String toString() {
        return "LinkKey[hidden]";
    }
}
