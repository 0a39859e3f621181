package org.prepago.server.audit.keys;

import java.util.List;
import java.util.Optional;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.protocol.token.Token;

/**
 * Every use of the installation's secrets, which is where a hardware module could stand. It issues whole tokens, so that
 * no vending key leaves it, and no meter's key but through {@link #exportForProfile}.
 */
public interface SecurityModule {
    /** The result decrypts only for the same place, so a row's ciphertext is useless in another row. */
    byte[] encrypt(byte[] secret, String place);

    /** Refuses a vending key and a meter's key. */
    byte[] decrypt(byte[] encrypted, String place);

    /** Makes a 160-bit vending key, and gives it encrypted. */
    byte[] newVendingKey(long serial);

    /** Takes in one of the utility's own vending keys, and gives it encrypted. */
    byte[] importVendingKey(long serial, VendingKey key);

    /** The {@link VendingKey#checkValue} of an encrypted vending key. */
    String checkValue(long serial, byte[] vendingKey);

    boolean isDerived(EncryptedKey key, Derivation from);

    /** Takes in the first key of an STS meter. */
    EncryptedKey importKey(String meter, DecoderKey key);

    /** Takes in the key of an OpenPAYGO device. */
    EncryptedKey importKey(String meter, String keyHex, int startingCode);

    /** The key for a new meter to be loaded with. Only its profile may show it. */
    DecoderKey exportForProfile(Derivation first);

    EncryptedKey deriveKey(Derivation next, long serial);

    /** The same key under the next serial. */
    EncryptedKey repeatKey(EncryptedKey key);

    /** @param tables matter only to an EA07 key */
    Token stsToken(EncryptedKey key, StaTables tables, StsMessage message);

    /** The sections, in order, that take a meter from the key that it holds to the next. */
    List<Token> stsKeyChange(
            EncryptedKey held, StaTables tables, EncryptedKey next, KeyAttributes attributes, boolean rollover);

    /** A token's TID, or the number of a key change's section, whose content is a key. Empty if it does not decode. */
    Optional<Long> stsTidOrSection(EncryptedKey key, StaTables tables, Token token);

    Token openPaygoToken(EncryptedKey key, TokenFormat format, int count, TokenType type, int value);

    LinkKey linkKey(String meter);

    String brokerPassword(String user);

    /** The key with which the holder of an API key authenticates its ISO 8583 messages. */
    byte[] messageKey(String apiKeyId);

    /** A key for the device in one row of an import, in hexadecimal. It is the same each time that it is asked for. */
    String importedDeviceKey(String importId, int row);

    /** Vouches for an audit entry from the moment of its commit, before any checkpoint covers it. */
    byte[] auditMac(byte[] leaf);

    /** An Ed25519 signature. */
    byte[] sign(byte[] message);

    byte[] publicKey();

    /** The public key of the authority that certifies meters and brokers: a point on P-256. */
    byte[] authorityKey();

    /** An ECDSA signature in DER, with SHA-256. The same message always gets the same one. */
    byte[] signAsAuthority(byte[] message);

    /** What an STS meter's key derives from: one of the installation's vending keys, still encrypted, and the rest. */
    record Derivation(
            long vendingSerial,
            byte[] vendingKey,
            MeterNumber meter,
            KeyAttributes attributes,
            EncryptionAlgorithm algorithm) {}
}
