package org.prepago.server.audit.keys;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.random.RandomGenerator;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.crypto.signers.StandardDSAEncoding;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;

/** A private key on the curve P-256, which small devices' TLS libraries and secure elements commonly have. */
public final class P256Key {
    public static final AlgorithmIdentifier ALGORITHM =
            new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, X9ObjectIdentifiers.prime256v1);

    // 64 bits more than the curve's order, so that the remainder is as good as even.
    private static final int SEED_BYTES = 40;
    private static final ECDomainParameters CURVE = new ECDomainParameters(CustomNamedCurves.getByName("P-256"));

    private final BigInteger secret;

    P256Key(byte[] seed) {
        secret = new BigInteger(1, seed)
                .mod(CURVE.getN().subtract(BigInteger.ONE))
                .add(BigInteger.ONE);
    }

    public static P256Key generate(RandomGenerator random) {
        byte[] seed = new byte[SEED_BYTES];
        random.nextBytes(seed);
        return new P256Key(seed);
    }

    /** The point, uncompressed. */
    public byte[] publicKey() {
        return new FixedPointCombMultiplier().multiply(CURVE.getG(), secret).getEncoded(false);
    }

    public static SubjectPublicKeyInfo describe(byte[] publicKey) {
        return new SubjectPublicKeyInfo(ALGORITHM, publicKey);
    }

    /** As PKCS #8. */
    public byte[] reveal() {
        try {
            return new PrivateKeyInfo(ALGORITHM, new ECPrivateKey(CURVE.getN().bitLength(), secret)).getEncoded();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** ECDSA with SHA-256, by RFC 6979, so that every server signs a message alike. */
    byte[] sign(byte[] message) {
        ECDSASigner signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
        signer.init(true, new ECPrivateKeyParameters(secret, CURVE));
        BigInteger[] signature = signer.generateSignature(Sha256.of(message));
        try {
            return StandardDSAEncoding.INSTANCE.encode(CURVE.getN(), signature[0], signature[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
