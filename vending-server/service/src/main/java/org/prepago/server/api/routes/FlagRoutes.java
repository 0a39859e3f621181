package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.OPERATOR;
import static org.prepago.server.api.http.Access.STAFF;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.installation.Operations;
import org.prepago.server.link.FlagAcknowledgement;
import org.prepago.server.reports.MeterFlags;

/** A meter's flags, and who has seen to them. */
@Section("Meters")
record FlagRoutes(Operations on) {
    private static final String FLAG = """
            METER: The meter's number.
            FLAG: Such as reversed-token-taken.
            """;

    @Route(
            value = "GET /v1/meters/{meter}/flags",
            access = STAFF,
            summary = "Lists a meter's flags, with those that are acknowledged.")
    @Command(value = "meters flags", columns = "flag acknowledged at by reason", takes = "METER: The meter's number.")
    CompletableFuture<List<MeterFlagReply>> list(Request request) {
        return on.flags
                .list(request.path("meter"))
                .thenApply(flags -> flags.stream().map(MeterFlagReply::of).toList());
    }

    @Route(
            value = "POST /v1/meters/{meter}/flag-acknowledgements",
            access = OPERATOR,
            summary = "Takes a flag off the meter and the overview, until it arises anew.")
    @Command(value = "meters acknowledge", takes = FLAG + "--reason TEXT: What was found, or done.")
    CompletableFuture<MeterFlagReply> acknowledge(Request request, FlagToAcknowledge body) {
        return on.flags
                .acknowledge(request.actor(), request.path("meter"), body.flag(), body.reason())
                .thenApply(MeterFlagReply::of);
    }

    @Route(
            value = "DELETE /v1/meters/{meter}/flag-acknowledgements/{flag}",
            access = OPERATOR,
            summary = "Takes an acknowledgement back.")
    @Command(value = "meters raise-flag", takes = FLAG)
    CompletableFuture<MeterFlagReply> raiseAgain(Request request) {
        return on.flags
                .raiseAgain(request.actor(), request.path("meter"), request.path("flag"))
                .thenApply(MeterFlagReply::of);
    }

    record FlagToAcknowledge(String flag, @Words String reason) {}

    record MeterFlagReply(
            String flag, boolean acknowledged, Optional<Instant> at, Optional<String> by, Optional<String> reason) {
        static MeterFlagReply of(MeterFlags.Flag flag) {
            Optional<FlagAcknowledgement> seen = flag.acknowledgement();
            return new MeterFlagReply(
                    flag.name(),
                    seen.isPresent(),
                    seen.map(FlagAcknowledgement::at),
                    seen.map(FlagAcknowledgement::actor),
                    seen.map(FlagAcknowledgement::reason));
        }
    }
}
