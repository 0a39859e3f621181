package org.prepago.meter.profile;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;

/** A meter's certificate and its private key. They are held as bytes, which take a tenth of the memory in a fleet. */
public final class ClientCertificate {
    private static final char[] NO_PASSWORD = {};

    private final byte[] certificate;
    private final byte[] key;
    private final long id;
    private final String subject;

    /**
     * @param certificate X.509, in DER or PEM
     * @param key PKCS #8, in DER
     * @throws IllegalArgumentException naming the one that cannot be read
     */
    public ClientCertificate(byte[] certificate, byte[] key) {
        X509Certificate read = read(certificate);
        privateKey(key);
        this.certificate = encoded(read);
        this.key = key.clone();
        id = read.getSerialNumber().longValue();
        subject = read.getSubjectX500Principal().getName();
    }

    /** From the fields {@code certificate} and {@code private_key}. */
    static ClientCertificate of(Fields fields) {
        byte[] key = fields.parsed("private_key", pem -> {
            byte[] encoded = Base64.getMimeDecoder().decode(pem.replaceAll("-----[A-Z ]+-----", ""));
            privateKey(encoded);
            return encoded;
        });
        return fields.parsed("certificate", pem -> new ClientCertificate(pem.getBytes(StandardCharsets.UTF_8), key));
    }

    /** What the link calls it: the low 64 bits of its serial number. */
    public long id() {
        return id;
    }

    public boolean names(String meter) {
        return subject.equals("CN=" + meter);
    }

    /** As X.509 describes a key, in DER. */
    public byte[] publicKey() {
        return read(certificate).getPublicKey().getEncoded();
    }

    public KeyManagerFactory keyManagers() {
        try {
            // PKCS #12 would spend longer on encrypting the key than the handshake takes.
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            store.setKeyEntry("meter", privateKey(key), NO_PASSWORD, new Certificate[] {read(certificate)});
            KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            managers.init(store, NO_PASSWORD);
            return managers;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("every JDK can hold a key in memory", e);
        }
    }

    String pem() {
        return pem("CERTIFICATE", certificate);
    }

    String revealKey() {
        return pem("PRIVATE KEY", key);
    }

    static String pem(String kind, byte[] encoded) {
        return "-----BEGIN " + kind + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(encoded) + "\n-----END " + kind
                + "-----\n";
    }

    static byte[] encoded(Certificate certificate) {
        try {
            return certificate.getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("a certificate that was read cannot be written", e);
        }
    }

    private static X509Certificate read(byte[] certificate) {
        try {
            return (X509Certificate)
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(certificate));
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("it must be a certificate as PEM", e);
        }
    }

    private static PrivateKey privateKey(byte[] key) {
        try {
            return KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(key));
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("it must be an unencrypted EC key, as PKCS #8 in PEM");
        }
    }
}
