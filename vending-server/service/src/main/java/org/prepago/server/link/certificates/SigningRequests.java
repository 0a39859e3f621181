package org.prepago.server.link.certificates;

import java.io.IOException;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.util.PublicKeyFactory;
import org.bouncycastle.operator.DefaultDigestAlgorithmIdentifierFinder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.bc.BcECContentVerifierProviderBuilder;
import org.bouncycastle.pkcs.PKCS10CertificationRequest;
import org.bouncycastle.pkcs.PKCSException;
import org.prepago.server.audit.keys.P256Key;
import org.prepago.server.store.Refusal;

/** Reads PKCS #10 requests. Only the key is taken from one: the name and the rest are the authority's to say. */
final class SigningRequests {
    private static final int MOST_BYTES = 1024;
    private static final Pattern PEM = Pattern.compile("CERTIFICATE REQUEST-----([A-Za-z0-9+/=\\s]+)-----END");

    private SigningRequests() {}

    /** Empty unless it is for a key on P-256, and is signed with that key. */
    static Optional<byte[]> publicKey(byte[] encoded) {
        if (encoded.length > MOST_BYTES) return Optional.empty();
        try {
            PKCS10CertificationRequest request = new PKCS10CertificationRequest(encoded);
            if (!request.getSubjectPublicKeyInfo().getAlgorithm().equals(P256Key.ALGORITHM)) return Optional.empty();
            ECPublicKeyParameters key =
                    (ECPublicKeyParameters) PublicKeyFactory.createKey(request.getSubjectPublicKeyInfo());
            boolean signed = request.isSignatureValid(
                    new BcECContentVerifierProviderBuilder(new DefaultDigestAlgorithmIdentifierFinder()).build(key));
            return signed ? Optional.of(key.getQ().getEncoded(false)) : Optional.empty();
        } catch (IOException | OperatorCreationException | PKCSException | RuntimeException broken) {
            return Optional.empty();
        }
    }

    static byte[] publicKey(String pem) {
        Matcher block = PEM.matcher(pem);
        return (block.find() ? decode(block.group(1)) : Optional.<byte[]>empty())
                .flatMap(SigningRequests::publicKey)
                .orElseThrow(() -> Refusal.invalid(
                        "{:signing_request} must be a PKCS #10 request in PEM form, signed with its own P-256 key"));
    }

    private static Optional<byte[]> decode(String base64) {
        try {
            return Optional.of(Base64.getMimeDecoder().decode(base64));
        } catch (IllegalArgumentException broken) {
            return Optional.empty();
        }
    }
}
