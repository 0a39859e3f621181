package org.prepago.server.api.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.params.KeyParameter;
import org.prepago.protocol.link.Topics;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.AtomicFiles;
import org.prepago.server.store.Transaction;

/**
 * A whole configuration for Mosquitto 2. Accounts are in its dynamic security plugin, where a running server can add to
 * them. Meters' topics are in an ACL file, because only there can one rule serve every meter by its user name.
 *
 * @param address where it listens
 * @param plugin the file mosquitto_dynamic_security.so
 * @param user whom it runs as, if root starts it
 * @param tls its certificate chain and key
 */
public record MosquittoFiles(InetSocketAddress address, Path plugin, String user, Optional<Tls> tls) {
    public static final String CONFIG = "mosquitto.conf";
    static final String METER_ROLE = "prepago-meter";

    private static final String SERVER_ROLE = "prepago-server";
    private static final String ACCOUNTS = "dynamic-security.json";
    private static final String TOPICS = "topics.acl";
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

    /** Two PEM files. */
    public record Tls(Path certificate, Path key) {}

    /** Replaces the files in a folder, and gives them. */
    public List<Path> write(Path folder, Transaction tx, SecurityModule module, RandomGenerator random)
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
                        .orElse("");
        String anyMeter = "0";
        AtomicFiles.writeLine(
                folder.resolve(ACCOUNTS), accounts(tx, module, random).toString());
        AtomicFiles.writeLine(
                folder.resolve(TOPICS),
                "pattern write " + Topics.uplink(anyMeter).replace("/0/", "/%u/") + "\npattern read "
                        + Topics.downlink(anyMeter).replace("/0/", "/%u/"));
        AtomicFiles.writeLine(folder.resolve(CONFIG), config.strip());
        return Stream.of(ACCOUNTS, TOPICS, CONFIG).map(folder::resolve).toList();
    }

    // Mosquitto's configuration has no quoting.
    private static String setting(String name, Object value) {
        String text =
                value instanceof Path path ? path.toAbsolutePath().normalize().toString() : value.toString();
        if (text.chars().anyMatch(Character::isISOControl))
            throw new IllegalArgumentException("Mosquitto's " + name + " cannot hold a control character");
        return name + " " + text + "\n";
    }

    private static ObjectNode accounts(Transaction tx, SecurityModule module, RandomGenerator random) {
        ObjectNode file = JsonNodeFactory.instance.objectNode();
        // What no role allows or denies falls to the ACL file.
        file.putObject("defaultACLAccess")
                .put("publishClientSend", false)
                .put("publishClientReceive", false)
                .put("subscribe", false)
                .put("unsubscribe", true);
        file.putArray("groups");
        file.putArray("roles").add(serverRole()).add(meterRole());
        ArrayNode clients = file.putArray("clients");
        clients.add(hashed(account(BrokerLink.SERVER_USER, SERVER_ROLE), module, random));
        tx.list("SELECT number FROM meters ORDER BY number", row -> row.text("number"))
                .forEach(meter -> clients.add(hashed(meterAccount(meter), module, random)));
        return file;
    }

    private static ObjectNode serverRole() {
        return role(
                SERVER_ROLE,
                rule("publishClientSend", Topics.EVERY_DOWNLINK, true),
                rule("publishClientReceive", Topics.EVERY_UPLINK, true),
                rule("publishClientSend", ControlChannel.REQUESTS, true),
                rule("publishClientReceive", ControlChannel.ANSWERS, true));
    }

    // An ACL file grants every subscription, and checks only deliveries. A meter that joined the servers' shared
    // subscription would get nothing, but would take its share of the uplinks away from them.
    private static ObjectNode meterRole() {
        return role(
                METER_ROLE,
                rule("subscribeLiteral", Topics.EVERY_DOWNLINK, false),
                rule("subscribePattern", Topics.EVERY_DOWNLINK, true).put("priority", 1),
                rule("subscribePattern", "#", false),
                rule("subscribePattern", "$share/#", false));
    }

    private static ObjectNode role(String name, ObjectNode... rules) {
        ObjectNode role = JsonNodeFactory.instance.objectNode().put("rolename", name);
        role.putArray("acls").addAll(List.of(rules));
        return role;
    }

    private static ObjectNode rule(String type, String topic, boolean allow) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("acltype", type)
                .put("topic", topic)
                .put("allow", allow);
    }

    /** A client id takes over the connection that has it, so a meter may use only its own. */
    static ObjectNode meterAccount(String meter) {
        return account(meter, METER_ROLE).put("clientid", meter);
    }

    private static ObjectNode account(String user, String role) {
        ObjectNode account = JsonNodeFactory.instance.objectNode().put("username", user);
        account.putArray("roles").addObject().put("rolename", role);
        return account;
    }

    private static ObjectNode hashed(ObjectNode account, SecurityModule module, RandomGenerator random) {
        byte[] salt = new byte[SALT_BYTES];
        random.nextBytes(salt);
        PKCS5S2ParametersGenerator pbkdf2 = new PKCS5S2ParametersGenerator(new SHA512Digest());
        pbkdf2.init(module.brokerPassword(account.get("username").asText()).getBytes(UTF_8), salt, ROUNDS);
        byte[] hash = ((KeyParameter) pbkdf2.generateDerivedParameters(HASH_BITS)).getKey();
        return account.put("password", Base64.getEncoder().encodeToString(hash))
                .put("salt", Base64.getEncoder().encodeToString(salt))
                .put("iterations", ROUNDS);
    }
}
