package org.prepago.server.api.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.channels.FileChannel;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.prepago.pricing.money.Energy;
import org.prepago.server.accounts.Particulars;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.api.http.Fields;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.lifecycle.imports.RowFormat;
import org.prepago.server.link.firmware.Rollout;
import org.prepago.server.reports.protection.CashierActivity;
import org.prepago.server.reports.protection.FeederLosses;
import org.prepago.server.reports.protection.Suspects;
import org.prepago.server.tokens.SupplyGroups;

/** How the routes read what they are sent. The web console reads its forms through this, so that both take and refuse the same. */
public final class RequestRules {
    /** As {@code POST /v1/meter-imports} takes a row, and answers it. */
    public static final RowFormat IMPORTS = new RowFormat(
            row -> Fields.ofRow(row).as(RegistrationRoutes.Registration.class).toRequest(),
            RegistrationRoutes.RegisteredReply::of);

    private RequestRules() {}

    /** As {@code POST /v1/meters} takes it. */
    public static Registrar.Request registration(JsonNode body) {
        return fields(body).as(RegistrationRoutes.Registration.class).toRequest();
    }

    public static Registrar.NewAccount account(
            String tariff, Map<String, String> inputs, Optional<String> customerId, JsonNode customer) {
        return CustomerDetails.account(
                tariff, inputs, customerId, Optional.of(fields(customer).as(CustomerDetails.class)));
    }

    /** As {@code PUT /v1/accounts/ID} takes it. */
    public static Particulars replacement(JsonNode customer) {
        return fields(customer).as(CustomerDetails.class).toReplacement();
    }

    public static Registrar.Device device(
            Optional<String> number, Optional<Scheme> scheme, JsonNode key, Optional<Energy> opening) {
        return RegistrationRoutes.device(number, scheme, fields(key), opening, Optional.empty());
    }

    /** As {@code POST /v1/supply-groups/SGC/keys} takes it. */
    public static SupplyGroups.NewKey groupKey(JsonNode body) {
        SupplyGroupRoutes.NewGroupKey key = fields(body).as(SupplyGroupRoutes.NewGroupKey.class);
        return SupplyGroupRoutes.key(
                key.vendingKey(), key.generate(), key.krn(), key.baseYear(), key.ken(), key.checkValue());
    }

    public static String tariffText(byte[] file) {
        return TariffRoutes.text(file);
    }

    /** As {@code POST /v1/rollouts} takes it, without its meters. */
    public static Rollout.Plan rolloutPlan(JsonNode body) {
        return fields(body).as(RolloutRoutes.NewRollout.class).toPlan();
    }

    /** @param query gives the parameters of the report's route, as do the next two */
    public static Suspects.Limits suspectLimits(Function<String, Optional<String>> query) {
        return ProtectionRoutes.suspectLimits(query);
    }

    public static FeederLosses.Limits lossLimits(Function<String, Optional<String>> query) {
        return ProtectionRoutes.lossLimits(query);
    }

    public static CashierActivity.Limits cashierLimits(Function<String, Optional<String>> query) {
        return ProtectionRoutes.cashierLimits(query);
    }

    /** Every adjustment of a correction, or of its dry run, as CSV. */
    public static CompletableFuture<FileChannel> correctionReport(Operations on, String id) {
        return CorrectionRoutes.report(on, id);
    }

    private static Fields fields(JsonNode body) {
        return Fields.parse(body.toString().getBytes(UTF_8));
    }
}
