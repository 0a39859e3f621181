package org.prepago.server.api.web.office;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.prepago.server.api.web.site.PageRequest.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.prepago.pricing.wording.Message;
import org.prepago.server.access.IssuedKey;
import org.prepago.server.accounts.wording.StoredSentences;
import org.prepago.server.api.routes.RequestRules;
import org.prepago.server.api.web.site.PageRequest;
import org.prepago.server.api.web.site.View;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.lifecycle.imports.Imports;
import org.prepago.server.store.Code;
import org.prepago.server.store.Json;
import org.prepago.server.store.Refusal;
import org.prepago.server.tokens.StoredToken;

/**
 * The secrets that a form has made, for the person who sent it. It is stored with the change, so a lost reply loses none.
 *
 * @param kind names the phrases {@code handover.KIND} and {@code handover.KIND.about}
 * @param subject fills the first one's blank
 * @param tokens to type into a meter, in order
 * @param keys by the names of their phrases
 * @param files their texts, by their names
 * @param next the page to go on to
 */
public record Handover(
        String kind,
        String subject,
        List<Secret> tokens,
        List<Secret> keys,
        Map<String, String> files,
        List<String> warnings,
        String next) {
    private static final String IMPORT = "import-";

    /** A token or a key, as it is shown. */
    public record Secret(String kind, String text) {
        @Override
        public String toString() {
            return "Secret[" + kind + "]";
        }
    }

    /** A handover is stored, so its warnings are kept as their English. */
    public List<Message> wordedWarnings() {
        return warnings.stream().map(StoredSentences::message).toList();
    }

    /** A meter from stock keeps the secrets that it has, so its profile is of no use. */
    static Handover ofMeters(
            String kind, String subject, List<Registered> meters, List<StoredToken> tokens, String next) {
        Map<String, String> profiles = new TreeMap<>();
        meters.stream()
                .filter(meter -> meter.profile().has("tokens"))
                .forEach(meter -> profiles.put(
                        meter.meter().number() + ".json", meter.profile().toPrettyString() + "\n"));
        return new Handover(
                kind,
                subject,
                tokens.stream()
                        .map(token -> new Secret(token.kind(), token.token().revealGrouped()))
                        .toList(),
                List.of(),
                profiles,
                meters.stream()
                        .flatMap(meter -> meter.warning().stream())
                        .map(Message::toString)
                        .distinct()
                        .toList(),
                next);
    }

    static Handover ofMeter(String kind, Registered meter, List<StoredToken> tokens) {
        return ofMeters(
                kind,
                meter.meter().number(),
                List.of(meter),
                tokens,
                AccountPages.path(meter.meter().account().id()));
    }

    static Handover ofKey(String kind, String holder, IssuedKey key, String next) {
        List<Secret> keys = Stream.concat(
                        Stream.of(new Secret("api", key.bearer())),
                        key.messageKey().map(text -> new Secret("iso8583", text)).stream())
                .toList();
        ObjectNode file = Json.MAPPER.createObjectNode().put("key_id", key.id()).put("key", key.bearer());
        key.messageKey().ifPresent(text -> file.put("iso8583_key", text));
        return new Handover(
                kind,
                holder,
                List.of(),
                keys,
                Map.of(holder + "-key.json", file.toPrettyString() + "\n"),
                List.of(),
                next);
    }

    /** Stores it in the form's own transaction, and leads to its page. */
    View.Redirect give(Operations on, PageRequest visit) {
        String id = visit.changeKey();
        await(on.keptReplies.hold(visit.actor(), id, Json.write(this).getBytes(UTF_8)));
        return View.to("/office/handovers/" + id, "done", "saved");
    }

    /** An import keeps its own profiles. */
    public static String pathOfImport(String id) {
        return "/office/handovers/" + IMPORT + id;
    }

    static Optional<Handover> find(Operations on, PageRequest visit) {
        String id = visit.form.required("id");
        if (id.startsWith(IMPORT)) return ofImport(on, visit.actor(), id.substring(IMPORT.length()));
        return await(on.keptReplies.held(visit.actor(), id)).map(Handover::read);
    }

    private static Optional<Handover> ofImport(Operations on, String actor, String id) {
        Imports.Profiles profiles;
        try {
            profiles = await(on.imports.profiles(id, Optional.of(actor), RequestRules.IMPORTS));
        } catch (Refusal refusal) {
            if (refusal.code() == Code.OUTCOME_UNKNOWN) throw refusal;
            return Optional.empty();
        }
        Map<String, String> files = new TreeMap<>();
        Set<String> warnings = new LinkedHashSet<>();
        profiles.forEach(meter -> {
            JsonNode profile = meter.path("profile");
            if (profile.has("tokens"))
                files.put(meter.path("meter").asText() + ".json", profile.toPrettyString() + "\n");
            if (meter.hasNonNull("warning")) warnings.add(meter.path("warning").asText());
        });
        String count = Integer.toString(profiles.of().meters());
        return Optional.of(new Handover(
                "imported", count, List.of(), List.of(), files, List.copyOf(warnings), "/office/accounts"));
    }

    /** For one that {@link #find} has found, once its file has been made. */
    static void noteDownload(Operations on, PageRequest visit) {
        String id = visit.form.required("id");
        if (id.startsWith(IMPORT)) await(on.imports.noteCollected(id.substring(IMPORT.length())));
    }

    /** For one that {@link #find} has found. */
    static void erase(Operations on, PageRequest visit) {
        String id = visit.form.required("id");
        if (id.startsWith(IMPORT)) on.imports.eraseProfiles(id.substring(IMPORT.length()));
        else await(on.keptReplies.release(visit.actor(), id));
    }

    /** Its only file, or else all of them in one. */
    View.File download() {
        if (files.size() == 1) {
            Map.Entry<String, String> file = files.entrySet().iterator().next();
            return View.download(
                    "application/octet-stream", file.getKey(), file.getValue().getBytes(UTF_8));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return View.download("application/zip", "profiles.zip", bytes.toByteArray());
    }

    private static Handover read(byte[] json) {
        try {
            return Json.MAPPER.readValue(json, Handover.class);
        } catch (IOException e) {
            // Without its cause, whose message may quote a secret.
            throw new IllegalStateException("a handover is damaged");
        }
    }

    @Override
    public String toString() {
        return "Handover[" + kind + " " + subject + "]";
    }
}
