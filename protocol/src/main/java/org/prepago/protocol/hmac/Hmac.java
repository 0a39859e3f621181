package org.prepago.protocol.hmac;

import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** HMAC-SHA-256 under one key. Safe to share between threads. */
public final class Hmac {
    private static final String ALGORITHM = "HmacSHA256";

    // Looking up a provider costs more than the hash, and a Mac for each of 10,000 keys would cost memory.
    private static final ThreadLocal<Engine> ENGINES = ThreadLocal.withInitial(Engine::new);

    private final SecretKeySpec key;

    /** A thread's Mac, which is keyed again only when the key changes. */
    private static final class Engine {
        private final Mac mac = newMac();
        private @Nullable SecretKeySpec key;
    }

    public Hmac(byte[] key) {
        this.key = new SecretKeySpec(key, ALGORITHM);
    }

    /** The MAC of the parts, joined with nothing between them. */
    public byte[] of(byte[]... parts) {
        Engine engine = ENGINES.get();
        boolean keyed = engine.key == key;
        // Until it finishes, the Mac may hold part of a message.
        engine.key = null;
        try {
            if (!keyed) engine.mac.init(key);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("HMAC takes a key of any length", e);
        }
        for (byte[] part : parts) engine.mac.update(part);
        byte[] result = engine.mac.doFinal();
        engine.key = key;
        return result;
    }

    private static Mac newMac() {
        try {
            return Mac.getInstance(ALGORITHM);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform has " + ALGORITHM, e);
        }
    }
}
