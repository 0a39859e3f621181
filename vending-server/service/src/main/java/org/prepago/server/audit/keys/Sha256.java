package org.prepago.server.audit.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;

/** SHA-256, without its checked exception. */
public final class Sha256 {
    private static final ThreadLocal<MessageDigest> DIGESTS = ThreadLocal.withInitial(Sha256::newDigest);

    private Sha256() {}

    /** The hash of the parts, joined with nothing between them. */
    public static byte[] of(byte[]... parts) {
        MessageDigest digest = DIGESTS.get();
        for (byte[] part : parts) digest.update(part);
        return digest.digest();
    }

    public static byte[] of(String text) {
        return of(text.getBytes(UTF_8));
    }

    /** The first 128 bits, as 22 characters that are safe in a URL. */
    public static String shortOf(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(Arrays.copyOf(of(bytes), 16));
    }

    private static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
