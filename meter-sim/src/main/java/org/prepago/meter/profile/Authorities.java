package org.prepago.meter.profile;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.stream.Collectors;
import javax.net.ssl.TrustManagerFactory;

/** The certificates that a TLS peer must chain to. */
public final class Authorities {
    private static final String EXPECTED = "it must hold one or more certificates as PEM";

    private final List<Certificate> certificates;

    private Authorities(List<Certificate> certificates) {
        this.certificates = certificates;
    }

    /** @throws IllegalArgumentException if the text holds no certificate */
    public static Authorities ofPem(String pem) {
        return of(pem.replace("\uFEFF", "").getBytes(StandardCharsets.UTF_8));
    }

    /** The same, from DER too. */
    public static Authorities of(byte[] text) {
        try {
            List<Certificate> found = List.copyOf(
                    CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(text)));
            if (found.isEmpty()) {
                throw new IllegalArgumentException(EXPECTED);
            }
            return new Authorities(found);
        } catch (CertificateException e) {
            throw new IllegalArgumentException(EXPECTED, e);
        }
    }

    String pem() {
        return certificates.stream()
                .map(certificate -> ClientCertificate.pem("CERTIFICATE", ClientCertificate.encoded(certificate)))
                .collect(Collectors.joining());
    }

    public TrustManagerFactory trust() {
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate : certificates) {
                store.setCertificateEntry("authority-" + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return trust;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("every JDK can hold certificates in memory", e);
        }
    }
}
