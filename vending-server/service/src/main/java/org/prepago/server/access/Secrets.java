package org.prepago.server.access;

import java.util.Base64;
import java.util.random.RandomGenerator;

/** Secrets of 256 random bits, which are safe in a URL and need only a plain hash to be stored by. */
public final class Secrets {
    private static final int BYTES = 32;

    private Secrets() {}

    public static String generate(RandomGenerator random) {
        byte[] bytes = new byte[BYTES];
        random.nextBytes(bytes);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
