package org.prepago.meter.mqtt;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.pkcs.CertificationRequest;
import org.bouncycastle.asn1.pkcs.CertificationRequestInfo;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.profile.Authorities;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.ClientCertificate;
import org.prepago.meter.profile.Credentials;
import org.prepago.meter.profile.KeptCertificates;
import org.prepago.meter.profile.LaterCertificate;
import org.prepago.protocol.wire.CertificateGrant;
import org.prepago.protocol.wire.CertificateRequest;

/**
 * What a meter signs in with, and its side of a renewal. It keeps what worked last until a server has welcomed it with
 * the new certificate, and meanwhile tries the two in turn, so a renewal that goes wrong never cuts it off.
 */
public final class SignIn {
    private final String meter;
    private final Credentials profile;
    private final Broker started;
    private final Consumer<KeptCertificates> store;

    private KeptCertificates kept;
    private boolean triesNewer = true;
    // A key that is lost before its certificate comes only costs another order, so it is not stored until then.
    private @Nullable KeyPair requested;

    /** @param store must not return until they would survive a power cut */
    public SignIn(
            String meter,
            Credentials profile,
            Broker started,
            KeptCertificates kept,
            Consumer<KeptCertificates> store) {
        this.meter = meter;
        this.profile = profile;
        this.started = started;
        this.kept = kept;
        this.store = store;
    }

    /** For the next connection. */
    Credentials credentials() {
        return kept.untried()
                .filter(untried -> triesNewer)
                .or(kept::proven)
                .map(later -> later.over(profile, started))
                .orElseGet(() -> profile.at(started));
    }

    void onFailure(long certificate) {
        triesNewer = !isUntried(certificate);
    }

    void onWelcome(long certificate) {
        if (isUntried(certificate)) keep(kept.afterWelcome());
    }

    /**
     * Gives the answer to an order. It has none if it holds that certificate already, and should connect with it.
     *
     * @param inUse the certificate of this connection
     */
    Optional<CertificateRequest> onOrder(long ordered, long inUse) {
        CertificateRequest.Builder answer = CertificateRequest.newBuilder().setCertificate(ordered);
        if (ordered == inUse) return Optional.of(answer.build());
        if (isUntried(ordered)) {
            triesNewer = true;
            return Optional.empty();
        }
        return Optional.of(answer.setRequest(ByteString.copyFrom(request())).build());
    }

    /**
     * Stores a certificate that is for the key that it last made, and says whether it did.
     *
     * @throws IllegalArgumentException if the grant cannot be read
     */
    boolean onGrant(CertificateGrant grant, Credentials inUse) {
        KeyPair keys = requested;
        if (keys == null) return false;
        ClientCertificate certificate = new ClientCertificate(
                grant.getCertificate().toByteArray(), keys.getPrivate().getEncoded());
        if (!Arrays.equals(certificate.publicKey(), keys.getPublic().getEncoded())) return false;
        Authorities authorities = Authorities.of(grant.getAuthority().toByteArray());
        keep(kept.trying(
                inUse.certificate().isPresent()
                        ? succeeding(inUse.certificateId(), certificate, authorities)
                        : new LaterCertificate(
                                certificate,
                                authorities,
                                Broker.parse(grant.getBroker()),
                                Optional.of(started).filter(address -> !address.equals(profile.broker())))));
        requested = null;
        triesNewer = true;
        return true;
    }

    /** A renewal changes no address, or one that the meter was started with just once would be its own for good. */
    private LaterCertificate succeeding(long inUse, ClientCertificate next, Authorities authorities) {
        Optional<LaterCertificate> last = isUntried(inUse) ? kept.untried() : kept.proven();
        return new LaterCertificate(
                next,
                authorities,
                last.map(LaterCertificate::broker).orElse(profile.broker()),
                last.flatMap(LaterCertificate::inPlaceOf));
    }

    private boolean isUntried(long certificate) {
        return kept.untried()
                .filter(untried -> untried.certificate().id() == certificate)
                .isPresent();
    }

    private void keep(KeptCertificates next) {
        store.accept(next);
        kept = next;
    }

    private byte[] request() {
        try {
            if (requested == null) {
                KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
                generator.initialize(new ECGenParameterSpec("secp256r1"));
                requested = generator.generateKeyPair();
            }
            CertificationRequestInfo content = new CertificationRequestInfo(
                    new X500Name("CN=" + meter),
                    SubjectPublicKeyInfo.getInstance(requested.getPublic().getEncoded()),
                    new DERSet());
            Signature signature = Signature.getInstance("SHA256withECDSA");
            signature.initSign(requested.getPrivate());
            signature.update(content.getEncoded());
            return new CertificationRequest(
                            content,
                            new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256),
                            new DERBitString(signature.sign()))
                    .getEncoded();
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("every JDK can sign with P-256", e);
        }
    }
}
