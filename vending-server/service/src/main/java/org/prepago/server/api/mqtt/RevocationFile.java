package org.prepago.server.api.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.asn1.x509.CRLNumber;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.AtomicFiles;

/**
 * The revocation list in a folder that {@link MosquittoFiles} wrote. Mosquitto reads it only at its start and on
 * SIGHUP, and a broken one would leave it checking nothing, so only a sound and later list is put in its place.
 */
public final class RevocationFile {
    private final Path folder;
    private final Path file;
    private final PublicKey authority;
    /** The list that the broker was last told to read. An earlier run may have ended before it told the broker. */
    private @Nullable String reloaded;

    /** @throws IOException if the folder has no port for certificates */
    public RevocationFile(Path folder) throws IOException {
        this.folder = folder;
        file = folder.resolve(MosquittoFiles.REVOCATIONS);
        Path own = folder.resolve(MosquittoFiles.AUTHORITY);
        try (InputStream in = Files.newInputStream(own)) {
            authority = CertificateFactory.getInstance("X.509")
                    .generateCertificate(in)
                    .getPublicKey();
        } catch (IOException | GeneralSecurityException e) {
            throw new IOException(
                    "cannot read " + own + ", which 'prepago broker-config --certificate-port' writes", e);
        }
    }

    /**
     * Gives the broker a list, and says how many certificates are on it, unless the broker had it already.
     *
     * @throws IOException if the list is not the authority's or is out of date, or the broker cannot be told
     */
    public Optional<Integer> update(String pem) throws IOException {
        if (pem.equals(reloaded)) return Optional.empty();
        X509CRL list = verified(pem)
                .orElseThrow(() -> new IOException(
                        "the server's list is not signed by this broker's authority: is it another installation's?"));
        Optional<X509CRL> present =
                Files.exists(file) ? verified(new String(Files.readAllBytes(file), UTF_8)) : Optional.empty();
        if (present.isPresent() && number(list).compareTo(number(present.get())) < 0) {
            throw new IOException(
                    "the server's list is older than the broker's, which stays. After a restore, revoke again what was revoked since the backup");
        }
        if (!present.equals(Optional.of(list))) {
            AtomicFiles.write(
                    file,
                    // If root runs this, the broker must still be able to read it.
                    draft -> Files.setOwner(
                            Files.writeString(draft, pem), Files.getOwner(folder.resolve(MosquittoFiles.AUTHORITY))),
                    StandardCopyOption.ATOMIC_MOVE);
        }
        hangUp();
        reloaded = pem;
        return Optional.of(Optional.ofNullable(list.getRevokedCertificates())
                .map(Set::size)
                .orElse(0));
    }

    private Optional<X509CRL> verified(String pem) {
        try {
            X509CRL list = (X509CRL)
                    CertificateFactory.getInstance("X.509").generateCRL(new ByteArrayInputStream(pem.getBytes(UTF_8)));
            list.verify(authority);
            return Optional.of(list);
        } catch (GeneralSecurityException unsound) {
            return Optional.empty();
        }
    }

    private static BigInteger number(X509CRL list) throws IOException {
        return CRLNumber.getInstance(
                        JcaX509ExtensionUtils.parseExtensionValue(list.getExtensionValue(Extension.cRLNumber.getId())))
                .getCRLNumber();
    }

    private void hangUp() throws IOException {
        Path pidFile = folder.resolve(MosquittoFiles.PROCESS_ID);
        String id = Files.exists(pidFile) ? Files.readString(pidFile).strip() : "";
        // A broker that was killed leaves its file behind, and the id may be another program's by now.
        boolean running = id.matches("[1-9][0-9]{0,9}")
                && ProcessHandle.of(Long.parseLong(id))
                        .flatMap(process -> process.info().commandLine())
                        .filter(line -> line.matches("\\S*mosquitto( \\(deleted\\))? .*"))
                        .isPresent();
        if (!running)
            throw new IOException(pidFile + " names no running Mosquitto, which will read the list when it starts");
        // Java has no call for this signal. The shell's own kill is there even where no such program is installed.
        Process kill = new ProcessBuilder("sh", "-c", "kill -HUP " + id)
                .redirectErrorStream(true)
                .start();
        String said = new String(kill.getInputStream().readAllBytes(), UTF_8).strip();
        if (kill.onExit().join().exitValue() != 0) throw new IOException("cannot tell Mosquitto to reload: " + said);
    }
}
