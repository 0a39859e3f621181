package org.prepago.protocol.image;

import java.util.HexFormat;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** A firmware maker's secret Ed25519 key. */
public final class SigningKey {
    private final Ed25519PrivateKeyParameters key;

    /** @param secret the 32 bytes of RFC 8032's private key */
    public SigningKey(byte[] secret) {
        key = new Ed25519PrivateKeyParameters(secret);
    }

    /** In hexadecimal, as a meter's {@code firmware_key} setting holds it. */
    public String publicKey() {
        return HexFormat.of().formatHex(key.generatePublicKey().getEncoded());
    }

    byte[] sign(byte[] message) {
        byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
        key.sign(Ed25519.Algorithm.Ed25519, null, message, 0, message.length, signature, 0);
        return signature;
    }

    @Override
    public String toString() {
        return "SigningKey[of " + publicKey() + "]";
    }
}
