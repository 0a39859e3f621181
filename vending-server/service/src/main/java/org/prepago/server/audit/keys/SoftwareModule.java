package org.prepago.server.audit.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.bouncycastle.crypto.signers.Ed25519Signer;
import org.prepago.protocol.hmac.Hmac;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.protocol.token.Token;
import org.prepago.server.store.Transaction;

/**
 * The security module in software. Its keys derive from one root secret, which the database holds encrypted under the
 * master key. So the database alone gives nothing away, and a new master key has only that one row to encrypt again.
 */
public final class SoftwareModule implements SecurityModule {
    public static final int KEY_BYTES = 32;

    private static final int VENDING_KEY_BYTES = 20;
    private static final int DEVICE_KEY_BYTES = 16;
    private static final int PASSWORD_BYTES = 24;
    private static final int OPENPAYGO_KEY_BYTES = 16;
    private static final String ROOT_PLACE = "root";
    private static final String METER_KEY = "key ";
    private static final String VENDING_KEY = "vending key ";

    private final RandomGenerator random;
    private final Encryptor encryptor;
    private final Hmac linkKeys;
    private final Hmac passwords;
    private final Hmac messageKeys;
    private final Hmac deviceKeys;
    private final Hmac auditMacs;
    private final Ed25519PrivateKeyParameters signingKey;
    private final Supplier<P256Key> authority;

    private SoftwareModule(byte[] root, RandomGenerator random) {
        this.random = random;
        // Each purpose is part of its key, so none may ever be reworded.
        this.encryptor = new Encryptor(subkey(root, "sealing"), random);
        this.linkKeys = new Hmac(subkey(root, "link keys"));
        this.passwords = new Hmac(subkey(root, "broker passwords"));
        this.messageKeys = new Hmac(subkey(root, "message keys"));
        this.deviceKeys = new Hmac(subkey(root, "keys of imported devices"));
        this.auditMacs = new Hmac(subkey(root, "audit entries"));
        this.signingKey = new Ed25519PrivateKeyParameters(subkey(root, "audit checkpoints"));
        byte[] authoritySeed = subkey(root, "certificate authority");
        this.authority = Suppliers.memoize(() -> new P256Key(authoritySeed));
    }

    public static boolean isInstalled(Transaction tx) {
        return tx.number("SELECT COUNT(*) AS n FROM installation") > 0;
    }

    /** Makes the root secret, unless another server has just done so. Says whether it did. */
    public static boolean install(Transaction tx, byte[] masterKey, RandomGenerator random) {
        byte[] root = new byte[KEY_BYTES];
        random.nextBytes(root);
        byte[] encrypted = new Encryptor(masterKey, random).encrypt(root, ROOT_PLACE);
        return tx.update("INSERT INTO installation (id, sealed_root) VALUES (1, ?) ON CONFLICT DO NOTHING", encrypted)
                == 1;
    }

    /** Empty if the master key is not this database's. */
    public static Optional<SecurityModule> unlock(Transaction tx, byte[] masterKey, RandomGenerator random) {
        return tx.first("SELECT sealed_root FROM installation", row -> row.bytes("sealed_root"))
                .flatMap(stored -> new Encryptor(masterKey, random).decrypt(stored, ROOT_PLACE))
                .map(root -> new SoftwareModule(root, random));
    }

    /** Encrypts the root secret under another master key. Nothing else in the database changes. */
    public static void reencrypt(Transaction tx, byte[] oldKey, byte[] newKey, RandomGenerator random) {
        byte[] stored = tx.one("SELECT sealed_root FROM installation", row -> row.bytes("sealed_root"));
        byte[] root = new Encryptor(oldKey, random).decrypt(stored, ROOT_PLACE).orElseThrow();
        tx.update("UPDATE installation SET sealed_root = ?", (Object)
                new Encryptor(newKey, random).encrypt(root, ROOT_PLACE));
    }

    private static byte[] subkey(byte[] root, String purpose) {
        HKDFBytesGenerator hkdf = new HKDFBytesGenerator(new SHA256Digest());
        hkdf.init(new HKDFParameters(root, null, ("prepago " + purpose).getBytes(UTF_8)));
        byte[] key = new byte[KEY_BYTES];
        hkdf.generateBytes(key, 0, key.length);
        return key;
    }

    @Override
    public byte[] encrypt(byte[] secret, String place) {
        return encryptor.encrypt(secret, place);
    }

    @Override
    public byte[] decrypt(byte[] encrypted, String place) {
        if (place.startsWith(METER_KEY) || place.startsWith(VENDING_KEY)) {
            throw new IllegalArgumentException(place + " never leaves the security module");
        }
        return secret(encrypted, place);
    }

    private byte[] secret(byte[] encrypted, String place) {
        return encryptor
                .decrypt(encrypted, place)
                .orElseThrow(() -> new IllegalStateException("the stored secret for " + place + " has been altered"));
    }

    private byte[] secret(EncryptedKey key) {
        return secret(key.bytes(), place(key.meter(), key.serial()));
    }

    private EncryptedKey encryptKey(String meter, long serial, byte[] secret) {
        return new EncryptedKey(meter, serial, encrypt(secret, place(meter, serial)));
    }

    private static String place(String meter, long serial) {
        return METER_KEY + serial + " of meter " + meter;
    }

    @Override
    public byte[] newVendingKey(long serial) {
        byte[] key = new byte[VENDING_KEY_BYTES];
        random.nextBytes(key);
        return encrypt(key, VENDING_KEY + serial);
    }

    @Override
    public byte[] importVendingKey(long serial, VendingKey key) {
        return encrypt(key.reveal(), VENDING_KEY + serial);
    }

    @Override
    public String checkValue(long serial, byte[] vendingKey) {
        return VendingKey.of(secret(vendingKey, VENDING_KEY + serial)).checkValue();
    }

    @Override
    public boolean isDerived(EncryptedKey key, Derivation from) {
        return MessageDigest.isEqual(secret(key), derive(from).reveal());
    }

    @Override
    public EncryptedKey importKey(String meter, DecoderKey key) {
        return encryptKey(meter, 1, key.reveal());
    }

    @Override
    public EncryptedKey importKey(String meter, String keyHex, int startingCode) {
        ByteBuffer secret = ByteBuffer.allocate(OPENPAYGO_KEY_BYTES + Integer.BYTES);
        return encryptKey(
                meter,
                1,
                secret.put(HexFormat.of().parseHex(keyHex)).putInt(startingCode).array());
    }

    @Override
    public DecoderKey exportForProfile(Derivation first) {
        return derive(first);
    }

    @Override
    public EncryptedKey deriveKey(Derivation next, long serial) {
        return encryptKey(next.meter().digits(), serial, derive(next).reveal());
    }

    private DecoderKey derive(Derivation from) {
        return VendingKey.of(secret(from.vendingKey(), VENDING_KEY + from.vendingSerial()))
                .decoderKey(from.meter(), from.attributes(), from.algorithm());
    }

    @Override
    public EncryptedKey repeatKey(EncryptedKey key) {
        return encryptKey(key.meter(), key.serial() + 1, secret(key));
    }

    @Override
    public Token stsToken(EncryptedKey key, StaTables tables, StsMessage message) {
        return codec(key, tables).encode(message);
    }

    @Override
    public List<Token> stsKeyChange(
            EncryptedKey held, StaTables tables, EncryptedKey next, KeyAttributes attributes, boolean rollover) {
        KeyChange change = new KeyChange(DecoderKey.of(secret(next)), attributes, rollover);
        return change.sections().stream().map(codec(held, tables)::encode).toList();
    }

    @Override
    public Optional<Long> stsTidOrSection(EncryptedKey key, StaTables tables, Token token) {
        if (!(codec(key, tables).decode(token) instanceof Decoding.Decoded decoded)) return Optional.empty();
        if (decoded.message() instanceof StsMessage.KeySection section) return Optional.of((long) section.section());
        return decoded.message() instanceof StsMessage.Identified message
                ? Optional.of((long) message.tid())
                : Optional.empty();
    }

    private StsCodec codec(EncryptedKey key, StaTables tables) {
        return StsCodec.of(DecoderKey.of(secret(key)), tables);
    }

    @Override
    public Token openPaygoToken(EncryptedKey key, TokenFormat format, int count, TokenType type, int value) {
        byte[] secret = secret(key);
        return OpenPaygoCodec.of(
                        HexFormat.of().formatHex(secret, 0, OPENPAYGO_KEY_BYTES),
                        ByteBuffer.wrap(secret).getInt(OPENPAYGO_KEY_BYTES))
                .encode(count - 1, type, value, format)
                .token();
    }

    @Override
    public LinkKey linkKey(String meter) {
        return LinkKey.of(linkKeys.of(meter.getBytes(UTF_8)));
    }

    @Override
    public String brokerPassword(String user) {
        return HexFormat.of().formatHex(passwords.of(user.getBytes(UTF_8)), 0, PASSWORD_BYTES);
    }

    @Override
    public byte[] messageKey(String apiKeyId) {
        return messageKeys.of(apiKeyId.getBytes(UTF_8));
    }

    @Override
    public String importedDeviceKey(String importId, int row) {
        return HexFormat.of().formatHex(deviceKeys.of((importId + " " + row).getBytes(UTF_8)), 0, DEVICE_KEY_BYTES);
    }

    @Override
    public byte[] auditMac(byte[] leaf) {
        return auditMacs.of(leaf);
    }

    @Override
    public byte[] sign(byte[] message) {
        Ed25519Signer signer = new Ed25519Signer();
        signer.init(true, signingKey);
        signer.update(message, 0, message.length);
        return signer.generateSignature();
    }

    @Override
    public byte[] publicKey() {
        return signingKey.generatePublicKey().getEncoded();
    }

    @Override
    public byte[] authorityKey() {
        return authority.get().publicKey();
    }

    @Override
    public byte[] signAsAuthority(byte[] message) {
        return authority.get().sign(message);
    }
}
