package org.prepago.server.audit.keys;

import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.MeterNumber;

/**
 * Every use of the installation's secrets, which is where a hardware module could stand. A sealed secret opens only in
 * the place that it was sealed for, so a row's ciphertext is useless in another row.
 */
public interface SecurityModule {
    byte[] seal(byte[] secret, String place);

    byte[] open(byte[] sealed, String place);

    /** Makes a 160-bit vending key, which never leaves the module unsealed. */
    byte[] newVendingKey(String place);

    DecoderKey derive(
            byte[] sealedVendingKey,
            String place,
            MeterNumber meter,
            KeyAttributes attributes,
            EncryptionAlgorithm algorithm);

    LinkKey linkKey(String meter);

    String brokerPassword(String user);

    /** The key with which the holder of an API key authenticates its ISO 8583 messages. */
    byte[] messageKey(String apiKeyId);

    /** Vouches for an audit entry from the moment of its commit, before any checkpoint covers it. */
    byte[] auditMac(byte[] leaf);

    /** An Ed25519 signature. */
    byte[] sign(byte[] message);

    byte[] publicKey();
}
