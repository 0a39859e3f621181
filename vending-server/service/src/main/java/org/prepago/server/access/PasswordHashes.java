package org.prepago.server.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Argon2id at OWASP's first setting. A stored hash begins with its costs, so they can be raised later. */
final class PasswordHashes {
    private static final int KIBIBYTES = 19 * 1024;
    private static final int PASSES = 2;
    private static final int SALT_BYTES = 16;
    private static final int HEAD_BYTES = 2 * Integer.BYTES + SALT_BYTES;
    private static final int HASH_BYTES = 32;

    private PasswordHashes() {}

    static byte[] of(String password, RandomGenerator random) {
        byte[] salt = new byte[SALT_BYTES];
        random.nextBytes(salt);
        return hash(password, KIBIBYTES, PASSES, salt);
    }

    /** Takes as long with no hash as with one, so that its time doesn't tell which logins exist. */
    static boolean matches(String password, Optional<byte[]> stored) {
        if (stored.isEmpty()) {
            hash(password, KIBIBYTES, PASSES, new byte[SALT_BYTES]);
            return false;
        }
        ByteBuffer head = ByteBuffer.wrap(stored.get());
        byte[] salt = Arrays.copyOfRange(stored.get(), HEAD_BYTES - SALT_BYTES, HEAD_BYTES);
        return MessageDigest.isEqual(stored.get(), hash(password, head.getInt(), head.getInt(), salt));
    }

    private static byte[] hash(String password, int kibibytes, int passes, byte[] salt) {
        Argon2BytesGenerator argon2 = new Argon2BytesGenerator();
        argon2.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withMemoryAsKB(kibibytes)
                .withIterations(passes)
                .withParallelism(1)
                .withSalt(salt)
                .build());
        byte[] hash = new byte[HASH_BYTES];
        // Keyboards differ in how they send an accented letter.
        argon2.generateBytes(
                Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), hash);
        return ByteBuffer.allocate(HEAD_BYTES + HASH_BYTES)
                .putInt(kibibytes)
                .putInt(passes)
                .put(salt)
                .put(hash)
                .array();
    }
}
