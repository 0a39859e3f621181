package org.prepago.server.api.tls;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.handler.ssl.SslContext;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;

/** The certificate chain and private key with which the server speaks TLS, on all three protocols. */
public final class Certificate {
    private final X509Certificate[] chain;
    private final PrivateKey key;

    private Certificate(X509Certificate[] chain, PrivateKey key) {
        this.chain = chain;
        this.key = key;
    }

    /** @throws IllegalArgumentException naming what is wrong with either text, but holding none of it */
    public static Certificate ofPem(String chainText, String keyText) {
        X509Certificate[] chain = Pem.chain(chainText);
        PKCS8EncodedKeySpec encoded = new PKCS8EncodedKeySpec(Pem.key(keyText).getEncoded());
        String mismatch = "the key is not that of the first certificate";
        try {
            // Netty's key is Bouncy Castle's, which the JDK does not take for a curve.
            PublicKey certified = chain[0].getPublicKey();
            PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm()).generatePrivate(encoded);
            if (!isPair(key, certified)) throw new IllegalArgumentException(mismatch);
            return new Certificate(chain, key);
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException(mismatch, e);
        }
    }

    /** Without any private key that the text may hold too. */
    public static String certificatesIn(String text) {
        return Pattern.compile("(?s)-----BEGIN CERTIFICATE-----.*?-----END CERTIFICATE-----")
                .matcher(text)
                .results()
                .map(block -> block.group() + "\n")
                .collect(Collectors.joining());
    }

    /** @throws IllegalArgumentException if the text holds no certificate */
    public static TrustManagerFactory trusting(String authorities) {
        try {
            return Pem.trust(Pem.chain(authorities));
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("the certificate cannot be trusted for TLS", e);
        }
    }

    private static boolean isPair(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        // Java 17 verifies no EdDSA signature of an empty message.
        signature.initSign(key);
        signature.update((byte) 0);
        byte[] signed = signature.sign();
        signature.initVerify(certified);
        signature.update((byte) 0);
        return signature.verify(signed);
    }

    /** The chain's last certificate, if it is its own issuer: a private authority, which meters must be given. */
    public Optional<String> privateAuthority() {
        X509Certificate last = chain[chain.length - 1];
        if (!last.getSubjectX500Principal().equals(last.getIssuerX500Principal())) return Optional.empty();
        try {
            return Optional.of("-----BEGIN CERTIFICATE-----\n"
                    + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(last.getEncoded())
                    + "\n-----END CERTIFICATE-----\n");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("a certificate that was read cannot be written", e);
        }
    }

    public KeyManagerFactory keyManagers() {
        try {
            return Pem.keyManagers(chain, key);
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("the certificate cannot be used for TLS", e);
        }
    }

    /** As a Java key store, for the broker. */
    public byte[] keyStore(char[] password) throws IOException {
        try {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Pem.store(chain, key, password).store(out, password);
            return out.toByteArray();
        } catch (GeneralSecurityException e) {
            throw new IOException("the certificate cannot be put in a key store", e);
        }
    }

    /** A Java key store that holds one authority, for the broker. */
    public static byte[] trustStore(String authority, char[] password) throws IOException {
        try {
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            store.setCertificateEntry("authority", Pem.chain(authority)[0]);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            store.store(out, password);
            return out.toByteArray();
        } catch (GeneralSecurityException e) {
            throw new IOException("the authority cannot be put in a key store", e);
        }
    }

    /** Netty's readers of PEM, which it offers only to subclasses. Vert.x's take no Ed25519 key. */
    private abstract static class Pem extends SslContext {
        static X509Certificate[] chain(String text) {
            try {
                return toX509Certificates(
                        new ByteArrayInputStream(certificatesIn(text).getBytes(US_ASCII)));
            } catch (GeneralSecurityException | RuntimeException e) {
                throw new IllegalArgumentException("the certificate file holds no certificate in PEM form");
            }
        }

        static PrivateKey key(String text) {
            try {
                return toPrivateKey(
                        new ByteArrayInputStream(text.replace("\ufeff", "").getBytes(US_ASCII)), null);
            } catch (GeneralSecurityException | IOException | RuntimeException e) {
                throw new IllegalArgumentException("the key file holds no unencrypted private key in PEM form");
            }
        }

        static TrustManagerFactory trust(X509Certificate[] authorities) throws GeneralSecurityException, IOException {
            return buildTrustManagerFactory(authorities, null, "JKS");
        }

        static KeyManagerFactory keyManagers(X509Certificate[] chain, PrivateKey key)
                throws GeneralSecurityException, IOException {
            return buildKeyManagerFactory(chain, KeyManagerFactory.getDefaultAlgorithm(), key, null, null, "JKS");
        }

        static KeyStore store(X509Certificate[] chain, PrivateKey key, char[] password)
                throws GeneralSecurityException, IOException {
            return buildKeyStore(chain, key, password, "JKS");
        }
    }
}
