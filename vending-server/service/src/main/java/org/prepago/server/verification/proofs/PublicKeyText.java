package org.prepago.server.verification.proofs;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Base64;
import org.bouncycastle.crypto.params.Ed25519PublicKeyParameters;
import org.bouncycastle.crypto.util.PublicKeyFactory;
import org.bouncycastle.crypto.util.SubjectPublicKeyInfoFactory;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;

/** The log's Ed25519 public key in PEM form (RFC 8410), which OpenSSL reads too. */
public final class PublicKeyText {
    private PublicKeyText() {}

    public static String of(byte[] key) {
        try {
            byte[] info = SubjectPublicKeyInfoFactory.createSubjectPublicKeyInfo(new Ed25519PublicKeyParameters(key))
                    .getEncoded();
            return "-----BEGIN PUBLIC KEY-----\n" + Base64.getEncoder().encodeToString(info)
                    + "\n-----END PUBLIC KEY-----\n";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** @throws IllegalArgumentException if it holds no such key */
    public static byte[] parse(String pem) {
        String fault = "it is not an Ed25519 public key in PEM form";
        try (PemReader reader = new PemReader(new StringReader(pem.strip()))) {
            PemObject found = reader.readPemObject();
            if (found != null
                    && PublicKeyFactory.createKey(found.getContent()) instanceof Ed25519PublicKeyParameters key) {
                return key.getEncoded();
            }
        } catch (IOException | RuntimeException e) {
            throw new IllegalArgumentException(fault, e);
        }
        throw new IllegalArgumentException(fault);
    }
}
