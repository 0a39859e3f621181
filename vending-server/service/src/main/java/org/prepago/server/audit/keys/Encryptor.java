package org.prepago.server.audit.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.prepago.protocol.hmac.Hmac;

/** AES-256-GCM, under a key of its own for each place, so that no key comes near GCM's limit on random nonces. */
final class Encryptor {
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final ThreadLocal<Cipher> CIPHERS = ThreadLocal.withInitial(Encryptor::newCipher);

    private final Hmac placeKeys;
    private final RandomGenerator random;

    Encryptor(byte[] key, RandomGenerator random) {
        this.placeKeys = new Hmac(key);
        this.random = random;
    }

    byte[] encrypt(byte[] secret, String place) {
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        try {
            byte[] ciphertext = cipher(Cipher.ENCRYPT_MODE, place, nonce).doFinal(secret);
            return ByteBuffer.allocate(NONCE_BYTES + ciphertext.length)
                    .put(nonce)
                    .put(ciphertext)
                    .array();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("cannot encrypt " + place, e);
        }
    }

    /** Empty if it was altered, or encrypted for another place or under another key. */
    Optional<byte[]> decrypt(byte[] encrypted, String place) {
        if (encrypted.length < NONCE_BYTES + TAG_BITS / Byte.SIZE) return Optional.empty();
        try {
            return Optional.of(cipher(Cipher.DECRYPT_MODE, place, Arrays.copyOf(encrypted, NONCE_BYTES))
                    .doFinal(encrypted, NONCE_BYTES, encrypted.length - NONCE_BYTES));
        } catch (AEADBadTagException e) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("cannot decrypt " + place, e);
        }
    }

    private Cipher cipher(int mode, String place, byte[] nonce) throws GeneralSecurityException {
        Cipher cipher = CIPHERS.get();
        SecretKeySpec key = new SecretKeySpec(placeKeys.of(place.getBytes(UTF_8)), "AES");
        cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonce));
        return cipher;
    }

    private static Cipher newCipher() {
        try {
            return Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform has AES-GCM", e);
        }
    }
}
