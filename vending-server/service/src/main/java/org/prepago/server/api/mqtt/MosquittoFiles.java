package org.prepago.server.api.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.params.KeyParameter;
import org.prepago.protocol.link.Topics;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.link.BrokerShare;
import org.prepago.server.link.certificates.Authority;
import org.prepago.server.link.certificates.Revocations;
import org.prepago.server.link.certificates.SignIn;
import org.prepago.server.store.AtomicFiles;
import org.prepago.server.store.Json;
import org.prepago.server.store.Transaction;

/**
 * A whole configuration for Mosquitto 2. Accounts are in its dynamic security plugin, where a running server can add to
 * them. Meters' topics are in an ACL file, because only there can one rule serve every meter by its user name.
 *
 * @param address where it listens
 * @param plugin the file mosquitto_dynamic_security.so
 * @param user whom it runs as, if root starts it
 * @param tls its certificate chain and key
 * @param certificates a second port, on which meters sign in with certificates and need no account
 */
public record MosquittoFiles(
        InetSocketAddress address,
        Path plugin,
        String user,
        Optional<Tls> tls,
        Optional<CertificatePort> certificates) {
    public static final String CONFIG = "mosquitto.conf";
    public static final String AUTHORITY = "authority.pem";
    public static final String REVOCATIONS = "revocations.pem";
    public static final String PROCESS_ID = "mosquitto.pid";

    static final String METER_ROLE = "prepago-meter";
    static final String REVOKED_ROLE = "prepago-revoked";

    private static final String SERVER_ROLE = "prepago-server";
    private static final String ACCOUNTS = "dynamic-security.json";
    private static final String TOPICS = "topics.acl";
    private static final String CERTIFICATE = "broker.pem";
    private static final String KEY = "broker.key";
    // The plugin's own sizes. The passwords are random, so more rounds would add nothing.
    private static final int SALT_BYTES = 12;
    private static final int HASH_BITS = 512;
    private static final int ROUNDS = 101;
    private static final String SETTINGS = """
            per_listener_settings false
            allow_anonymous false
            persistence false
            retain_available false
            set_tcp_nodelay true
            max_inflight_messages 256
            max_queued_messages 100000
            """;

    // The certificate's name becomes the user name and the client id, whatever the meter asks for.
    private static final String CERTIFICATE_SETTINGS = """
            tls_version tlsv1.2
            require_certificate true
            use_identity_as_username true
            use_username_as_clientid true
            """;

    /**
     * Where meters sign in with certificates.
     *
     * @param hosts the names and addresses by which they reach it
     * @param realNow decides which revoked certificates have long expired, and need no listing
     */
    public record CertificatePort(int number, List<String> hosts, Instant realNow) {}

    /** Two PEM files. */
    public record Tls(Path certificate, Path key) {}

    /** With the names that the plugin gives its fields. */
    record Account(String username, List<RoleName> roles, Optional<String> clientid) {
        /** A client id takes over the connection that has it, so a meter may use only its own. */
        static Account ofMeter(String meter) {
            return new Account(meter, List.of(new RoleName(METER_ROLE)), Optional.of(meter));
        }
    }

    record RoleName(String rolename) {}

    private record AccountsFile(
            @JsonProperty("defaultACLAccess") Defaults defaults,
            List<String> groups,
            List<Role> roles,
            List<Client> clients) {}

    @JsonNaming(LowerCamelCaseStrategy.class)
    private record Defaults(
            boolean publishClientSend, boolean publishClientReceive, boolean subscribe, boolean unsubscribe) {}

    record Role(String rolename, List<Rule> acls) {}

    record Rule(String acltype, String topic, boolean allow, Optional<Integer> priority) {}

    private record Client(@JsonUnwrapped Account account, byte[] password, byte[] salt, int iterations) {}

    /** Replaces the files in a folder, and gives them. */
    public List<Path> write(
            Path folder, BrokerShare share, Transaction tx, SecurityModule module, RandomGenerator random)
            throws IOException {
        String config = SETTINGS
                + setting("max_packet_size", EmbeddedBroker.MAX_PACKET_BYTES)
                + setting("user", user)
                + setting("acl_file", folder.resolve(TOPICS))
                + setting("plugin", plugin)
                + setting("plugin_opt_config_file", folder.resolve(ACCOUNTS))
                + setting(
                        "listener",
                        address.getPort() + " " + address.getAddress().getHostAddress())
                + tls.map(files -> setting("certfile", files.certificate()) + setting("keyfile", files.key()))
                        .orElse("")
                + certificates.map(port -> certificateListener(folder, port)).orElse("");
        List<Path> written = new ArrayList<>();
        if (certificates.isPresent())
            written.addAll(writeCertificates(folder, certificates.get(), tx, new Authority(module), random));
        String anyMeter = "0";
        AtomicFiles.writeLine(folder.resolve(ACCOUNTS), Json.write(accounts(share, tx, module, random)));
        AtomicFiles.writeLine(
                folder.resolve(TOPICS),
                "pattern write " + Topics.uplink(anyMeter).replace("/0/", "/%u/") + "\npattern read "
                        + Topics.downlink(anyMeter).replace("/0/", "/%u/"));
        AtomicFiles.writeLine(folder.resolve(CONFIG), config.strip());
        Stream.of(ACCOUNTS, TOPICS, CONFIG).map(folder::resolve).forEach(written::add);
        return written;
    }

    private String certificateListener(Path folder, CertificatePort port) {
        return setting("pid_file", folder.resolve(PROCESS_ID))
                + setting("listener", port.number() + " " + address.getAddress().getHostAddress())
                + setting("certfile", folder.resolve(CERTIFICATE))
                + setting("keyfile", folder.resolve(KEY))
                + setting("cafile", folder.resolve(AUTHORITY))
                + setting("crlfile", folder.resolve(REVOCATIONS))
                + CERTIFICATE_SETTINGS;
    }

    private static List<Path> writeCertificates(
            Path folder, CertificatePort port, Transaction tx, Authority authority, RandomGenerator random)
            throws IOException {
        Authority.Pair own = authority.forBroker(port.hosts(), random);
        Map<String, String> texts = Map.of(
                CERTIFICATE, own.certificate(),
                KEY, own.key(),
                AUTHORITY, authority.pem(),
                REVOCATIONS, Revocations.list(tx, authority, port.realNow()),
                // Made here, so that it has the right owner even if root starts the broker.
                PROCESS_ID, "");
        List<Path> written = new ArrayList<>();
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Path file = folder.resolve(text.getKey());
            if (!text.getValue().isEmpty() || !Files.exists(file))
                AtomicFiles.writeLine(file, text.getValue().strip());
            written.add(file);
        }
        return written;
    }

    // Mosquitto's configuration has no quoting.
    private static String setting(String name, Object value) {
        String text =
                value instanceof Path path ? path.toAbsolutePath().normalize().toString() : value.toString();
        if (text.chars().anyMatch(Character::isISOControl))
            throw new IllegalArgumentException("Mosquitto's " + name + " cannot hold a control character");
        return name + " " + text + "\n";
    }

    private static AccountsFile accounts(
            BrokerShare share, Transaction tx, SecurityModule module, RandomGenerator random) {
        Account server = new Account(BrokerLink.SERVER_USER, List.of(new RoleName(SERVER_ROLE)), Optional.empty());
        List<Account> meters = share.keep(tx, SignIn.withPasswords(tx, "", Integer.MAX_VALUE)).stream()
                .map(Account::ofMeter)
                .toList();
        // What no role allows or denies falls to the ACL file.
        return new AccountsFile(
                new Defaults(false, false, false, true),
                List.of(),
                List.of(serverRole(), meterRole()),
                Stream.concat(Stream.of(server), meters.stream())
                        .map(account -> hashed(account, module, random))
                        .toList());
    }

    private static Role serverRole() {
        return new Role(
                SERVER_ROLE,
                List.of(
                        rule("publishClientSend", Topics.EVERY_DOWNLINK, true),
                        rule("publishClientReceive", Topics.EVERY_UPLINK, true),
                        rule("publishClientSend", ControlChannel.REQUESTS, true),
                        rule("publishClientReceive", ControlChannel.ANSWERS, true)));
    }

    // An ACL file grants every subscription, and checks only deliveries. A meter that joined the servers' shared
    // subscription would get nothing, but would take its share of the uplinks away from them.
    private static Role meterRole() {
        return new Role(
                METER_ROLE,
                List.of(
                        rule("subscribeLiteral", Topics.EVERY_DOWNLINK, false),
                        new Rule("subscribePattern", Topics.EVERY_DOWNLINK, true, Optional.of(1)),
                        rule("subscribePattern", "#", false),
                        rule("subscribePattern", "$share/#", false)));
    }

    /** Outranks the ACL file for a revoked meter, whose certificate the broker may not have heard of yet. */
    static Role revokedRole() {
        return new Role(
                REVOKED_ROLE,
                List.of(
                        rule("publishClientSend", "#", false),
                        rule("publishClientReceive", "#", false),
                        rule("subscribePattern", "#", false)));
    }

    private static Rule rule(String type, String topic, boolean allow) {
        return new Rule(type, topic, allow, Optional.empty());
    }

    private static Client hashed(Account account, SecurityModule module, RandomGenerator random) {
        byte[] salt = new byte[SALT_BYTES];
        random.nextBytes(salt);
        PKCS5S2ParametersGenerator pbkdf2 = new PKCS5S2ParametersGenerator(new SHA512Digest());
        pbkdf2.init(module.brokerPassword(account.username()).getBytes(UTF_8), salt, ROUNDS);
        byte[] hash = ((KeyParameter) pbkdf2.generateDerivedParameters(HASH_BITS)).getKey();
        return new Client(account, hash, salt, ROUNDS);
    }
}
