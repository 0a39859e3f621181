package org.prepago.server.audit.keys;

/**
 * One of a meter's keys, as it is stored. Only the {@link SecurityModule} can use it.
 *
 * @param meter whose it is
 * @param serial 1 for the key that the meter was registered with
 * @param bytes the ciphertext
 */
public record EncryptedKey(String meter, long serial, byte[] bytes) {}
