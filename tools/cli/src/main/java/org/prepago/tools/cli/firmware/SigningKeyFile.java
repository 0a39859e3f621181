package org.prepago.tools.cli.firmware;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.edec.EdECObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.bouncycastle.util.encoders.DecoderException;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;
import org.bouncycastle.util.io.pem.PemWriter;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;
import org.prepago.protocol.image.SigningKey;
import org.prepago.tools.client.io.OutputFiles;
import org.prepago.tools.client.io.UsageException;

/** A signing key as PKCS #8 in PEM, which is what {@code openssl genpkey -algorithm ed25519} writes. */
final class SigningKeyFile {
    private static final String TYPE = "PRIVATE KEY";
    private static final int MOST_CHARACTERS = 20_000;

    private SigningKeyFile() {}

    /** It never replaces a file. */
    static void create(Path file, byte[] secret) {
        StringWriter text = new StringWriter();
        try (PemWriter pem = new PemWriter(text)) {
            // Without the public key, which older readers do not expect.
            PrivateKeyInfo key = new PrivateKeyInfo(
                    new AlgorithmIdentifier(EdECObjectIdentifiers.id_Ed25519), new DEROctetString(secret));
            pem.writeObject(new PemObject(TYPE, key.getEncoded()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        OutputFiles.reserve(file);
        try {
            OutputFiles.write(file, text.toString().getBytes(US_ASCII));
        } finally {
            OutputFiles.release(file);
        }
    }

    static SigningKey read(Path file) {
        try (PemReader reader = new PemReader(new StringReader(Texts.read(file, MOST_CHARACTERS)))) {
            PemObject pem = reader.readPemObject();
            if (pem == null) throw unusable(file, "it is not a PEM file");
            if (pem.getType().startsWith("ENCRYPTED"))
                throw unusable(file, "it is encrypted: decrypt it with 'openssl pkey'");
            if (pem.getType().equals("PUBLIC KEY")) throw unusable(file, "it holds only a public key");
            if (pem.getType().equals(TYPE)
                    && PrivateKeyFactory.createKey(pem.getContent()) instanceof Ed25519PrivateKeyParameters key) {
                return new SigningKey(key.getEncoded());
            }
            throw unusable(file, "it holds something other than an Ed25519 key in PKCS #8");
        } catch (TextException e) {
            throw new UsageException(e);
        } catch (IOException | DecoderException | IllegalArgumentException | ClassCastException e) {
            // The library's message could quote the secret.
            throw unusable(file, "it is damaged");
        }
    }

    private static UsageException unusable(Path file, String why) {
        return new UsageException(file + " is no signing key, because " + why);
    }
}
