package org.prepago.server.api.tls;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.time.Instant;
import java.util.Date;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PKCS8Generator;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8EncryptorBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateTest {
    @ParameterizedTest
    @Timeout(60)
    @CsvSource({
        "RSA, SHA256withRSA, false",
        "RSA, SHA256withRSA, true",
        "EC, SHA256withECDSA, true",
        "Ed25519, Ed25519, true"
    })
    void eachKindOfKeyServesTlsFromAFileThatWindowsSaved(String kind, String signature, boolean pkcs8)
            throws Exception {
        KeyPair keys = KeyPairGenerator.getInstance(kind).generateKeyPair();
        String chain = selfSigned(keys, signature);
        String key = pem(pkcs8 ? new JcaPKCS8Generator(keys.getPrivate(), null) : keys.getPrivate());
        String both = "\ufeff" + (key + chain).replace("\n", "\r\n");

        Certificate certificate = Certificate.ofPem(both, both);

        assertEquals(Optional.of(chain), certificate.privateAuthority());
        KeyStore forBroker = KeyStore.getInstance("JKS");
        forBroker.load(new ByteArrayInputStream(certificate.keyStore("secret".toCharArray())), "secret".toCharArray());
        assertEquals(
                keys.getPublic(),
                forBroker.getCertificate(forBroker.aliases().nextElement()).getPublicKey());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(
                certificate.keyManagers().getKeyManagers(),
                Certificate.trusting(both).getTrustManagers(),
                null);
        try (ServerSocket port =
                        tls.getServerSocketFactory().createServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Socket client = tls.getSocketFactory().createSocket(port.getInetAddress(), port.getLocalPort());
                Socket server = port.accept()) {
            FutureTask<Integer> heard = new FutureTask<>(server.getInputStream()::read);
            new Thread(heard).start();
            client.getOutputStream().write(7);
            assertEquals(7, heard.get());
        }
    }

    @Test
    void aRefusalNamesTheFileAtFault() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        KeyPair keys = generator.generateKeyPair();
        String chain = selfSigned(keys, "SHA256withECDSA");
        String key = pem(new JcaPKCS8Generator(keys.getPrivate(), null));
        String encrypted = pem(new JcaPKCS8Generator(
                keys.getPrivate(),
                new JceOpenSSLPKCS8EncryptorBuilder(PKCS8Generator.PBE_SHA1_3DES)
                        .setProvider(new BouncyCastleProvider())
                        .setPassword("secret".toCharArray())
                        .build()));

        for (String bad : new String[] {"", key, withoutItsSecondLine(chain)})
            assertEquals("the certificate file holds no certificate in PEM form", refusal(bad, key));
        for (String bad : new String[] {"", chain, encrypted, withoutItsSecondLine(key)})
            assertEquals("the key file holds no unencrypted private key in PEM form", refusal(chain, bad));
        String another = pem(new JcaPKCS8Generator(generator.generateKeyPair().getPrivate(), null));
        assertEquals("the key is not that of the first certificate", refusal(chain, another));
    }

    private static String refusal(String chain, String key) {
        return assertThrows(IllegalArgumentException.class, () -> Certificate.ofPem(chain, key))
                .getMessage();
    }

    private static String withoutItsSecondLine(String text) {
        return text.replaceFirst("\n.*", "");
    }

    private static String selfSigned(KeyPair keys, String signature) throws Exception {
        X500Name name = new X500Name("CN=localhost");
        Date never = Date.from(Instant.parse("9999-01-01T00:00:00Z"));
        return pem(new JcaX509v3CertificateBuilder(
                        name, BigInteger.ONE, Date.from(Instant.EPOCH), never, name, keys.getPublic())
                .build(new JcaContentSignerBuilder(signature).build(keys.getPrivate())));
    }

    private static String pem(Object object) throws IOException {
        StringWriter text = new StringWriter();
        try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
            writer.writeObject(object);
        }
        return text.toString();
    }
}
