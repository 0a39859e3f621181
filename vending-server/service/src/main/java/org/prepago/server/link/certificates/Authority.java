package org.prepago.server.link.certificates;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.CRLNumber;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectKeyIdentifier;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.util.IPAddress;
import org.prepago.server.audit.keys.P256Key;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.Sha256;

/**
 * The installation's certificate authority. Only a meter's certificate ever expires, and nothing is ever "not yet
 * valid", so no wrong clock and no missed chore can lock a fleet out.
 */
public final class Authority {
    private static final Date ALWAYS = Date.from(Instant.EPOCH);
    // RFC 5280's date for "no well-defined expiration".
    private static final Instant NEVER = Instant.parse("9999-12-31T23:59:59Z");
    private static final int KEY_ID_BYTES = 20;
    private static final int PEM_WIDTH = 64;

    private final SecurityModule module;
    // Made when first needed, since an installation that uses only passwords should not wait for it at each start.
    private final Supplier<Own> own = Suppliers.memoize(this::makeOwn);

    private record Own(X500Name name, AuthorityKeyIdentifier keyId, byte[] certificate) {}

    /** A certificate and its private key, both in PEM form. */
    public record Pair(String certificate, String key) {
        @Override
        public String toString() {
            return "Pair[hidden]";
        }
    }

    /** One line of the revocation list. */
    record Listed(String meter, long certificate, Instant since) {}

    public Authority(SecurityModule module) {
        this.module = module;
    }

    /** The authority's own certificate. */
    public String pem() {
        return pem("CERTIFICATE", encoded());
    }

    byte[] encoded() {
        return own.get().certificate();
    }

    /** The same arguments always give the same bytes. It is good only for a client, so it cannot pass for a broker's. */
    byte[] forMeter(String meter, long id, byte[] publicKey, Instant expiry) {
        return sign(
                start(own.get().name(), serial(meter, id), named(meter), publicKey, expiry),
                KeyPurposeId.id_kp_clientAuth,
                List.of());
    }

    /** @param hosts the names and addresses by which meters reach it */
    public Pair forBroker(Collection<String> hosts, RandomGenerator random) {
        // No meter can have this name, because of its dot.
        String name = "prepago.broker";
        P256Key key = P256Key.generate(random);
        GeneralName[] names = hosts.stream()
                .map(host -> host.replaceAll("^\\[|]$", ""))
                .distinct()
                .map(host ->
                        new GeneralName(IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName, host))
                .toArray(GeneralName[]::new);
        return pair(
                sign(
                        start(own.get().name(), serial(name, random.nextLong()), named(name), key.publicKey(), NEVER),
                        KeyPurposeId.id_kp_serverAuth,
                        List.of(new GeneralNames(names))),
                key);
    }

    /** @param number greater in a later list */
    String revocationList(long number, List<Listed> revoked) {
        X509v2CRLBuilder list = new X509v2CRLBuilder(own.get().name(), ALWAYS, Locale.ENGLISH)
                .setNextUpdate(Date.from(NEVER), Locale.ENGLISH);
        for (Listed each : revoked)
            list.addCRLEntry(serial(each.meter(), each.certificate()), Date.from(each.since()), CRLReason.unspecified);
        try {
            list.addExtension(Extension.authorityKeyIdentifier, false, own.get().keyId())
                    .addExtension(Extension.cRLNumber, false, new CRLNumber(BigInteger.valueOf(number)));
            return pem("X509 CRL", list.build(new Signer()).getEncoded());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** It begins with a hash of the holder, so that no id that a meter claims can get another's certificate revoked. */
    static BigInteger serial(String holder, long id) {
        return new BigInteger(
                1,
                ByteBuffer.allocate(2 * Long.BYTES)
                        .put(Sha256.of(holder), 0, Long.BYTES)
                        .putLong(id)
                        .array());
    }

    static Pair pair(byte[] certificate, P256Key key) {
        return new Pair(pem("CERTIFICATE", certificate), pem("PRIVATE KEY", key.reveal()));
    }

    static String pem(String kind, byte[] encoded) {
        return "-----BEGIN " + kind + "-----\n"
                + Base64.getMimeEncoder(PEM_WIDTH, "\n".getBytes(UTF_8)).encodeToString(encoded)
                + "\n-----END " + kind + "-----\n";
    }

    private Own makeOwn() {
        byte[] publicKey = module.authorityKey();
        byte[] keyId = Arrays.copyOf(Sha256.of(publicKey), KEY_ID_BYTES);
        X500Name name = named("Prepago authority " + HexFormat.of().formatHex(keyId, 0, Long.BYTES));
        try {
            X509v3CertificateBuilder certificate = start(name, BigInteger.ONE, name, publicKey, NEVER)
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                    .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign))
                    .addExtension(Extension.subjectKeyIdentifier, false, new SubjectKeyIdentifier(keyId));
            return new Own(
                    name,
                    new AuthorityKeyIdentifier(keyId),
                    certificate.build(new Signer()).getEncoded());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static X509v3CertificateBuilder start(
            X500Name issuer, BigInteger serial, X500Name subject, byte[] publicKey, Instant expiry) {
        return new X509v3CertificateBuilder(
                issuer, serial, ALWAYS, Date.from(expiry), Locale.ENGLISH, subject, P256Key.describe(publicKey));
    }

    private byte[] sign(X509v3CertificateBuilder certificate, KeyPurposeId purpose, List<ASN1Encodable> hosts) {
        try {
            certificate
                    .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
                    .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purpose))
                    .addExtension(
                            Extension.authorityKeyIdentifier, false, own.get().keyId());
            for (ASN1Encodable names : hosts) certificate.addExtension(Extension.subjectAlternativeName, false, names);
            return certificate.build(new Signer()).getEncoded();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static X500Name named(String name) {
        return new X500NameBuilder().addRDN(BCStyle.CN, name).build();
    }

    private final class Signer implements ContentSigner {
        private final ByteArrayOutputStream content = new ByteArrayOutputStream();

        @Override
        public AlgorithmIdentifier getAlgorithmIdentifier() {
            return new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256);
        }

        @Override
        public OutputStream getOutputStream() {
            return content;
        }

        @Override
        public byte[] getSignature() {
            return module.signAsAuthority(content.toByteArray());
        }
    }
}
