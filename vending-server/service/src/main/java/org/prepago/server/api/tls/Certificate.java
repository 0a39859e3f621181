package org.prepago.server.api.tls;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;

/** The certificate chain and private key with which the server speaks TLS, on all three protocols. */
public final class Certificate {
    private static final char[] IN_MEMORY = {};

    private final X509Certificate[] chain;
    private final PrivateKey key;

    private Certificate(X509Certificate[] chain, PrivateKey key) {
        this.chain = chain;
        this.key = key;
    }

    /** @throws IllegalArgumentException naming what is wrong with either text, but holding none of it */
    public static Certificate ofPem(String chainText, String keyText) {
        Certificate certificate = new Certificate(readChain(chainText), readKey(keyText));
        if (!certificate.isPair()) throw new IllegalArgumentException("the key is not that of the first certificate");
        return certificate;
    }

    private static X509Certificate[] readChain(String text) {
        IllegalArgumentException none =
                new IllegalArgumentException("the certificate file holds no certificate in PEM form");
        String certificates = certificatesIn(text);
        if (certificates.isEmpty()) throw none;
        try {
            return CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(certificates.getBytes(US_ASCII)))
                    .stream()
                    .map(X509Certificate.class::cast)
                    .toArray(X509Certificate[]::new);
        } catch (GeneralSecurityException e) {
            throw none;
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
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            for (X509Certificate authority : readChain(authorities))
                store.setCertificateEntry("authority " + store.size(), authority);
            TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            managers.init(store);
            return managers;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("the certificate cannot be trusted for TLS", e);
        }
    }

    private static PrivateKey readKey(String text) {
        IllegalArgumentException none =
                new IllegalArgumentException("the key file holds no unencrypted private key in PEM form");
        JcaPEMKeyConverter converter = new JcaPEMKeyConverter();
        try (PEMParser parser = new PEMParser(new StringReader(text.replace("\ufeff", "")))) {
            for (Object found = parser.readObject(); found != null; found = parser.readObject()) {
                if (found instanceof PEMKeyPair pair) return converter.getPrivateKey(pair.getPrivateKeyInfo());
                if (found instanceof PrivateKeyInfo info) return converter.getPrivateKey(info);
            }
        } catch (IOException | IllegalStateException e) {
            throw none;
        }
        throw none;
    }

    private boolean isPair() {
        try {
            Signature signature = Signature.getInstance(
                    switch (key.getAlgorithm()) {
                        case "RSA" -> "SHA256withRSA";
                        case "EC", "ECDSA" -> "SHA256withECDSA";
                        default -> key.getAlgorithm();
                    });
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(chain[0].getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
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
            KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            managers.init(store(IN_MEMORY), IN_MEMORY);
            return managers;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("the certificate cannot be used for TLS", e);
        }
    }

    /** As a Java key store, for the broker. */
    public byte[] keyStore(char[] password) throws IOException {
        try {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            store(password).store(out, password);
            return out.toByteArray();
        } catch (GeneralSecurityException e) {
            throw new IOException("the certificate cannot be put in a key store", e);
        }
    }

    private KeyStore store(char[] password) throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry("server", key, password, chain);
        return store;
    }
}
